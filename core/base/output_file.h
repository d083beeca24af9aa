#pragma once

#include <cerrno>
#include <cstring>
#include <fstream>
#include <string>
#include <string_view>

#include "base/error.h"

namespace reorderlab {

// A file whose failed writes are errors. Call close(): a full disk may show only then.
class OutputFile {
public:
  explicit OutputFile(const std::string& path) : path_(path), stream_(path, std::ios::binary) {
    check();
  }

  void write(std::string_view bytes) {
    stream_.write(bytes.data(), bytes.size());
    check();
  }

  void close() {
    stream_.close();
    check();
  }

private:
  void check() const {
    if (!stream_)
      throw UserError("Cannot write " + path_ + ": " + std::strerror(errno) + ".");
  }

  std::string path_;
  std::ofstream stream_;
};

} // namespace reorderlab
