#pragma once

#include <cstring>
#include <string>

#include "base/span.h"

namespace reorderlab {

// An array that grows on disk. Its file has no name, so not even a killed process leaves it behind.
class ScratchFile {
public:
  // The file is made beside `neighbour`, since /tmp is often small, or held in memory.
  explicit ScratchFile(const std::string& neighbour);
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  template <class T> void append(Span<T> items) {
    for (const T& item : items)
      append_value(item);
  }
  template <class T> void append_value(const T& value) {
    if (buffered_ + sizeof value > kBufferBytes)
      flush();
    std::memcpy(buffer_ + buffered_, &value, sizeof value);
    buffered_ += sizeof value;
    size_ += sizeof value;
  }
  size_t bytes() const { return size_; }

  // All that was appended. Nothing can be appended afterwards.
  template <class T> Span<T> map() { return {static_cast<const T*>(mapped()), size_ / sizeof(T)}; }

  // In place of appending: writable memory that outlives this object. The caller unmaps it.
  void* as_memory(size_t bytes);

private:
  // Small, since hundreds of these files are open at once.
  static constexpr size_t kBufferBytes = 1 << 15;

  void flush();
  const void* mapped();
  [[noreturn]] void fail() const;

  std::string name_;
  int descriptor_;
  char buffer_[kBufferBytes];
  size_t buffered_ = 0, size_ = 0;
  void* mapping_ = nullptr;
};

} // namespace reorderlab
