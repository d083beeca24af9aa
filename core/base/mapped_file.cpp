#include "base/mapped_file.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"

namespace reorderlab {

MappedFile::MappedFile(const std::string& path) {
  int descriptor = open(path.c_str(), O_RDONLY);
  struct stat status;
  bool opened = descriptor >= 0 && fstat(descriptor, &status) == 0;
  if (opened && status.st_size > 0) {
    size_ = status.st_size;
    data_ = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, descriptor, 0);
  }
  int cause = errno;
  if (descriptor >= 0)
    close(descriptor);
  if (!opened || data_ == MAP_FAILED)
    throw UserError("Cannot read " + path + ": " + std::strerror(cause) + ".");
}

void MappedFile::release(size_t bytes) const { madvise(data_, bytes, MADV_DONTNEED); }

MappedFile::~MappedFile() {
  if (data_)
    munmap(data_, size_);
}

} // namespace reorderlab
