#include "base/scratch_file.h"

#include <cerrno>
#include <cstring>
#include <sys/mman.h>
#include <unistd.h>

#include "base/error.h"

namespace reorderlab {
namespace {

constexpr size_t kBufferBytes = 1 << 16;

} // namespace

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

void ScratchFile::write(const void* data, size_t size) {
  buffer_.append(static_cast<const char*>(data), size);
  size_ += size;
  if (buffer_.size() >= kBufferBytes)
    flush();
}

void ScratchFile::flush() {
  for (size_t done = 0; done < buffer_.size();) {
    const ssize_t written = ::write(descriptor_, buffer_.data() + done, buffer_.size() - done);
    if (written < 0 && errno != EINTR)
      fail();
    done += std::max<ssize_t>(written, 0);
  }
  buffer_.clear();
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

void ScratchFile::fail() const {
  throw UserError("Cannot write the scratch file " + name_ + ": " + std::strerror(errno) + ".");
}

} // namespace reorderlab
