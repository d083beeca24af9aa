#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>
#include <vector>

namespace reorderlab {

// Memory for one sentence's search. reset() frees everything at once and keeps the blocks.
class Arena {
public:
  // The values are not initialised.
  template <class T> T* allocate(size_t count = 1) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
    size_t bytes = (count * sizeof(T) + kAlignment - 1) / kAlignment * kAlignment;
    if (bytes > left_)
      open_block(bytes);
    void* memory = free_;
    free_ += bytes;
    left_ -= bytes;
    return static_cast<T*>(memory);
  }

  template <class T> T* copy(const T& value) { return new (allocate<T>()) T(value); }

  void reset() { used_blocks_ = left_ = 0; }

private:
  static constexpr size_t kAlignment = 8;
  // Large enough that a sentence needs few blocks.
  static constexpr size_t kBlockBytes = 1 << 20;

  struct Block {
    std::unique_ptr<std::byte[]> memory;
    size_t size = 0;
  };

  void open_block(size_t bytes) {
    if (used_blocks_ == blocks_.size())
      blocks_.emplace_back();
    Block& block = blocks_[used_blocks_++];
    if (block.size < bytes) {
      block.size = std::max(bytes, kBlockBytes);
      block.memory.reset(new std::byte[block.size]);
    }
    free_ = block.memory.get();
    left_ = block.size;
  }

  std::vector<Block> blocks_;
  size_t used_blocks_ = 0;
  std::byte* free_ = nullptr;
  size_t left_ = 0;
};

} // namespace reorderlab
