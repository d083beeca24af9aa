#include "base/scratch_file.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/error.h"

namespace reorderlab {

ScratchFile::ScratchFile(const std::string& neighbour)
    : name_(neighbour + ".XXXXXX"), descriptor_(mkstemp(name_.data())) {
  if (descriptor_ < 0)
    fail();
  unlink(name_.c_str());
}

ScratchFile::~ScratchFile() {
  if (mapping_)
    munmap(mapping_, size_);
  close(descriptor_);
}

void ScratchFile::write(const void* bytes, size_t count) {
  for (size_t done = 0; done < count;) {
    const char* rest = static_cast<const char*>(bytes) + done;
    const ssize_t written = ::write(descriptor_, rest, count - done);
    if (written < 0 && errno != EINTR)
      fail();
    done += std::max<ssize_t>(written, 0);
  }
}

const void* ScratchFile::mapped() {
  if (!mapping_ && size_ > 0) {
    flush();
    void* mapping = mmap(nullptr, size_, PROT_READ, MAP_SHARED, descriptor_, 0);
    if (mapping == MAP_FAILED)
      fail();
    mapping_ = mapping;
  }
  return mapping_;
}

void* ScratchFile::as_memory(size_t bytes) {
  // Reserved now, since a full disk would later show only as a bus error.
  if ((errno = posix_fallocate(descriptor_, 0, bytes)))
    fail();
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor_, 0);
  if (memory == MAP_FAILED)
    fail();
  return memory;
}

void ScratchFile::fail() const {
  throw UserError("Cannot write the scratch file " + name_ + ": " + std::strerror(errno) + ".");
}

} // namespace reorderlab
