#pragma once

#include <string>
#include <string_view>

namespace reorderlab {

// A file's bytes, mapped read-only for as long as this object lives.
class MappedFile {
public:
  explicit MappedFile(const std::string& path);
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  std::string_view bytes() const { return {static_cast<const char*>(data_), size_}; }
  // For a file that is read once: its first bytes no longer count as this process's memory.
  void release(size_t bytes) const;

private:
  void* data_ = nullptr;
  size_t size_ = 0;
};

} // namespace reorderlab
