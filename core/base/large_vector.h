#pragma once

#include <memory>
#include <string>
#include <vector>

namespace reorderlab {

// While one lives, large vectors that would take more than `bytes` between them move to nameless
// files beside `neighbour`. The system then keeps in memory what it has room for. It holds for all
// threads.
class MemoryLimit {
public:
  MemoryLimit(size_t bytes, std::string neighbour);
  MemoryLimit(const MemoryLimit&) = delete;
  MemoryLimit& operator=(const MemoryLimit&) = delete;
  ~MemoryLimit();

  const size_t bytes;
  const std::string neighbour;

private:
  const MemoryLimit* outer_;
};

namespace detail {

constexpr size_t kLargeBytes = 1 << 20;

void* map_large(size_t bytes);
void unmap_large(void* memory, size_t bytes);

template <class T> struct LargeAllocator {
  using value_type = T;

  LargeAllocator() = default;
  template <class Other> LargeAllocator(LargeAllocator<Other>) {}

  T* allocate(size_t count) {
    return count * sizeof(T) < kLargeBytes ? std::allocator<T>().allocate(count)
                                           : static_cast<T*>(map_large(count * sizeof(T)));
  }
  void deallocate(T* items, size_t count) {
    if (count * sizeof(T) < kLargeBytes)
      std::allocator<T>().deallocate(items, count);
    else
      unmap_large(items, count * sizeof(T));
  }

  bool operator==(LargeAllocator) const { return true; }
  bool operator!=(LargeAllocator) const { return false; }
};

} // namespace detail

// For whatever grows with the corpus.
template <class T> using LargeVector = std::vector<T, detail::LargeAllocator<T>>;

} // namespace reorderlab
