#pragma once

#include <cstdint>
#include <cstring>

namespace reorderlab {

// Stored tables are laid out by these functions: changing one needs a new format version.

inline uint64_t mix(uint64_t seed, uint64_t value) {
  uint64_t product = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  product ^= product >> 32;
  product *= 0xD6E8FEB86659FD93ULL;
  return product ^ (product >> 32);
}

inline uint64_t hash_bytes(const void* data, size_t size) {
  const auto* bytes = static_cast<const unsigned char*>(data);
  uint64_t hash = size << 56;
  for (; size >= 8; size -= 8, bytes += 8) {
    uint64_t chunk;
    std::memcpy(&chunk, bytes, 8);
    hash = mix(hash, chunk);
  }
  uint64_t rest = 1;
  for (size_t i = 0; i < size; ++i)
    rest = rest << 8 | bytes[i];
  return mix(hash, rest);
}

// The size of a probing table for `entries`: a power of two, at most half full.
inline size_t table_size_for(size_t entries) {
  size_t size = 8;
  while (size < 2 * entries)
    size *= 2;
  return size;
}

inline bool is_table_size(size_t size) { return size != 0 && (size & (size - 1)) == 0; }

} // namespace reorderlab
