#pragma once

#include <cstdint>
#include <cstring>

#include "base/binary_file.h"
#include "base/hash.h"
#include "base/large_vector.h"

namespace reorderlab {

constexpr uint32_t kAbsent = UINT32_MAX;

namespace detail {

template <class T> uint64_t hash_of(Span<T> sequence) {
  return hash_bytes(sequence.begin(), sequence.size() * sizeof(T));
}

inline uint32_t checked_offset(size_t offset) {
  if (offset >= kAbsent)
    throw UserError("A table has outgrown 2^32 items. Use less text or shorter rules.");
  return offset;
}

// A probing table of `size` slots over distinct sequences.
template <class Sequences> LargeVector<uint32_t> make_slots(Sequences& sequences, size_t size) {
  LargeVector<uint32_t> slots(size, kAbsent);
  for (uint32_t id = 0; id < sequences.size(); ++id) {
    size_t slot = hash_of(sequences[id]) & (size - 1);
    while (slots[slot] != kAbsent)
      slot = (slot + 1) & (size - 1);
    slots[slot] = id;
  }
  return slots;
}

// The slot that holds `sequence`, or the free slot where it belongs; slots.size() if neither.
template <class Set, class T> size_t probe(const Set& set, Span<uint32_t> slots, Span<T> sequence) {
  size_t slot = hash_of(sequence);
  for (size_t tries = 0; tries < slots.size(); ++tries, ++slot) {
    slot &= slots.size() - 1;
    if (slots[slot] == kAbsent)
      return slot;
    if (set[slots[slot]] == sequence)
      return slot;
  }
  return slots.size();
}

} // namespace detail

// Numbers distinct sequences in the order they arrive: words, n-grams, phrases, sets of links.
// Sequences are hashed by their bytes, so T has no padding. intern() invalidates earlier views.
template <class T> class SequenceSet {
public:
  uint32_t size() const { return offsets_.size() - 1; }

  Span<T> operator[](uint32_t id) const {
    return Span<T>(items_).slice(offsets_[id], offsets_[id + 1]);
  }

  uint32_t find(Span<T> sequence) const { return slots_[detail::probe(*this, slots_, sequence)]; }

  uint32_t intern(Span<T> sequence) {
    uint32_t& slot = slots_[detail::probe(*this, slots_, sequence)];
    if (slot != kAbsent)
      return slot;
    const uint32_t id = slot = size();
    items_.insert(items_.end(), sequence.begin(), sequence.end());
    offsets_.push_back(detail::checked_offset(items_.size()));
    if (2 * size_t{size()} > slots_.size())
      slots_ = detail::make_slots(*this, 2 * slots_.size());
    return id;
  }

  void clear() {
    items_.clear();
    offsets_.resize(1);
    slots_.assign(kFirstSlots, kAbsent);
  }

  void save(BinaryWriter& file) const {
    file.write(items_);
    file.write(offsets_);
    file.write(slots_);
  }

private:
  static constexpr size_t kFirstSlots = 8;

  LargeVector<T> items_;
  LargeVector<uint32_t> offsets_{0};
  LargeVector<uint32_t> slots_ = LargeVector<uint32_t>(kFirstSlots, kAbsent);
};

// Saved sequences, used in place. The reader must outlive them.
template <class T> class StoredSequences {
public:
  explicit StoredSequences(BinaryReader& file)
      : file_(file), items_(file.read<T>()), offsets_(file.read<uint32_t>()) {
    file.require(!offsets_.empty());
  }

  uint32_t size() const { return offsets_.size() - 1; }

  Span<T> operator[](uint32_t id) const {
    file_.require(id < size() && offsets_[id] <= offsets_[id + 1] &&
                  offsets_[id + 1] <= items_.size());
    return items_.slice(offsets_[id], offsets_[id + 1]);
  }

protected:
  const BinaryReader& file_;

private:
  Span<T> items_;
  Span<uint32_t> offsets_;
};

// A saved SequenceSet: its sequences, then its slots.
template <class T> class StoredSequenceSet : public StoredSequences<T> {
public:
  explicit StoredSequenceSet(BinaryReader& file)
      : StoredSequences<T>(file), slots_(file.read<uint32_t>()) {
    file.require(is_table_size(slots_.size()));
  }

  uint32_t find(Span<T> sequence) const {
    size_t slot = detail::probe(*this, slots_, sequence);
    this->file_.require(slot < slots_.size());
    return slots_[slot];
  }

private:
  Span<uint32_t> slots_;
};

using WordId = uint32_t;
using Vocabulary = SequenceSet<char>;
using StoredVocabulary = StoredSequenceSet<char>;

} // namespace reorderlab
