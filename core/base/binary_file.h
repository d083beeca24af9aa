#pragma once

#include <cstdint>
#include <string>
#include <type_traits>

#include "base/mapped_file.h"
#include "base/output_file.h"
#include "base/span.h"

namespace reorderlab {

// Our binary files are a header, then arrays. The header is the format version (8 bytes) and the
// format's name (24 bytes). An array is its size in bytes, then its bytes, padded to a multiple of
// 8. Numbers are little-endian.
struct Format {
  uint64_t version;
  char name[24];
};

// By the name alone, whatever the version.
bool has_format(const std::string& path, const Format& format);

class BinaryWriter {
public:
  BinaryWriter(const std::string& path, const Format& format);

  template <class T> void write(Span<T> array) {
    static_assert(std::is_trivially_copyable_v<T>);
    write_bytes({reinterpret_cast<const char*>(array.begin()), array.size() * sizeof(T)});
  }
  template <class T, class Allocator> void write(const std::vector<T, Allocator>& array) {
    write(Span<T>(array));
  }
  template <class T> void write_value(const T& value) { write(Span<T>(&value, 1)); }
  // For an array that need not be in memory at once. make_parts(write) passes on each part.
  template <class T, class MakeParts> void write_in_parts(size_t count, MakeParts make_parts) {
    static_assert(std::is_trivially_copyable_v<T> && sizeof(T) % 8 == 0);
    write_size(count * sizeof(T));
    make_parts([&](Span<T> part) {
      file_.write({reinterpret_cast<const char*>(part.begin()), part.size() * sizeof(T)});
    });
  }
  void close() { file_.close(); }

private:
  void write_size(uint64_t bytes);
  void write_bytes(std::string_view bytes);

  OutputFile file_;
};

// Hands out the arrays in the order they were written. They live as long as the reader.
class BinaryReader {
public:
  // Opens any version up to that of `format`.
  BinaryReader(const std::string& path, const Format& format);

  uint64_t version() const { return version_; }

  template <class T> Span<T> read() {
    std::string_view bytes = read_bytes();
    require(bytes.size() % sizeof(T) == 0);
    return {reinterpret_cast<const T*>(bytes.data()), bytes.size() / sizeof(T)};
  }

  template <class T> T read_value() {
    Span<T> array = read<T>();
    require(array.size() == 1);
    return array[0];
  }

  // Every index taken from the file passes through this before it is used.
  void require(bool intact) const {
    if (!intact)
      refuse();
  }

private:
  std::string_view read_bytes();
  [[noreturn]] void refuse() const;

  std::string path_;
  MappedFile file_;
  std::string_view unread_;
  uint64_t version_;
};

} // namespace reorderlab
