#pragma once

#include "base/scratch_file.h"
#include "base/sequence_set.h"

namespace reorderlab {

// A list of sequences that is too large for memory. Saved, it is read as StoredSequences.
template <class T> class SpilledSequences {
public:
  explicit SpilledSequences(const std::string& neighbour) : items_(neighbour), offsets_(neighbour) {
    offsets_.append_value(uint32_t{0});
  }

  uint32_t size() const { return offsets_.bytes() / sizeof(uint32_t) - 1; }

  uint32_t append(Span<T> sequence) {
    items_.append(sequence);
    offsets_.append_value(detail::checked_offset(items_.bytes() / sizeof(T)));
    return size() - 1;
  }

  // Nothing can be appended after these two.
  Span<T> operator[](uint32_t id) {
    const Span<uint32_t> offsets = offsets_.map<uint32_t>();
    return items_.map<T>().slice(offsets[id], offsets[id + 1]);
  }
  void save(BinaryWriter& file) {
    file.write(items_.map<T>());
    file.write(offsets_.map<uint32_t>());
  }

private:
  ScratchFile items_, offsets_;
};

} // namespace reorderlab
