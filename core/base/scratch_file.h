#pragma once

#include <algorithm>
#include <string>
#include <utility>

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
    append_bytes(items.begin(), items.size() * sizeof(T));
  }
  template <class T> void append_value(const T& value) { append_bytes(&value, sizeof value); }
  size_t bytes() const { return size_; }

  // All that was appended. Nothing can be appended afterwards.
  template <class T> Span<T> map() { return {static_cast<const T*>(mapped()), size_ / sizeof(T)}; }

  // In place of appending: writable memory that outlives this object. The caller unmaps it.
  void* as_memory(size_t bytes);

private:
  // Small, since hundreds of these files are open at once.
  static constexpr size_t kBufferBytes = 1 << 15;

  void append_bytes(const void* bytes, size_t count) {
    size_ += count;
    if (buffered_ + count > kBufferBytes)
      flush();
    if (count > kBufferBytes)
      return write(bytes, count);
    std::copy_n(static_cast<const char*>(bytes), count, buffer_ + buffered_);
    buffered_ += count;
  }
  void flush() { write(buffer_, std::exchange(buffered_, 0)); }
  void write(const void* bytes, size_t count);
  const void* mapped();
  [[noreturn]] void fail() const;

  std::string name_;
  int descriptor_;
  char buffer_[kBufferBytes];
  size_t buffered_ = 0, size_ = 0;
  void* mapping_ = nullptr;
};

} // namespace reorderlab
