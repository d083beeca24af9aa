#pragma once

#include "base/sequence_set.h"

namespace reorderlab {

// Counts the edits of the translation edit rate (Snover et al. 2006) against one reference: greedy
// shifts of word sequences, and then insertions, deletions and substitutions.
class EditCounter {
public:
  // Words are numbered below `vocabulary_size`. In a translation, any other number matches nothing.
  EditCounter(std::vector<WordId> reference, size_t vocabulary_size);

  int edits(std::vector<WordId> translation) const;

private:
  struct Alignment;

  int distance(Span<WordId> translation) const;
  int align(Span<WordId> translation, Alignment& alignment) const;

  std::vector<WordId> reference_;
  size_t vocabulary_size_, blocks_;
  std::vector<uint64_t> positions_; // of each word in the reference, as bits
};

} // namespace reorderlab
