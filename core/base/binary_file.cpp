#include "base/binary_file.h"

namespace reorderlab {
namespace {

size_t padding_after(size_t size) { return (8 - size % 8) % 8; }

template <class T> std::string_view bytes_of(const T& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

Format header_of(std::string_view bytes) {
  Format found{};
  if (bytes.size() >= sizeof found)
    std::memcpy(&found, bytes.data(), sizeof found);
  return found;
}

} // namespace

bool has_format(const std::string& path, const Format& format) {
  return bytes_of(header_of(MappedFile(path).bytes()).name) == bytes_of(format.name);
}

BinaryWriter::BinaryWriter(const std::string& path, const Format& format) : file_(path) {
  file_.write(bytes_of(format));
}

void BinaryWriter::write_size(uint64_t bytes) { file_.write(bytes_of(bytes)); }

void BinaryWriter::write_bytes(std::string_view bytes) {
  write_size(bytes.size());
  file_.write(bytes);
  file_.write(std::string(padding_after(bytes.size()), '\0'));
}

BinaryReader::BinaryReader(const std::string& path, const Format& format)
    : path_(path), file_(path), unread_(file_.bytes()) {
  const Format found = header_of(unread_);
  if (bytes_of(found.name) != bytes_of(format.name))
    throw UserError(path + " is not a " + format.name +
                    " file. Delete it and run the workflow again.");
  version_ = found.version;
  require(version_ > 0);
  if (version_ > format.version)
    throw UserError(path + " has format version " + std::to_string(found.version) +
                    ", and this release reads up to version " + std::to_string(format.version) +
                    ". Upgrade reorderlab.");
  unread_.remove_prefix(sizeof found);
}

std::string_view BinaryReader::read_bytes() {
  uint64_t size;
  require(unread_.size() >= sizeof size);
  std::memcpy(&size, unread_.data(), sizeof size);
  unread_.remove_prefix(sizeof size);
  require(size <= unread_.size() && size + padding_after(size) <= unread_.size());
  std::string_view bytes = unread_.substr(0, size);
  unread_.remove_prefix(size + padding_after(size));
  return bytes;
}

void BinaryReader::refuse() const {
  throw UserError(path_ + " is truncated or damaged. Delete it and run the workflow again.");
}

} // namespace reorderlab
