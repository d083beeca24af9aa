#pragma once

#include "base/parallel.h"
#include "base/sequence_set.h"

namespace reorderlab {

// In a text of many sentences, this stands before and after each. It sorts after every word.
constexpr WordId kBoundary = kAbsent;

// The positions of the text's words, sorted by the `depth` words that begin there.
LargeVector<uint32_t> sort_suffixes(Span<WordId> text, size_t vocabulary_size, size_t depth,
                                    size_t threads, const Progress& progress);

// How many words, up to `depth`, are the same at two positions, within their sentences.
inline size_t common_length(Span<WordId> text, uint32_t first, uint32_t second, size_t depth) {
  size_t length = 0;
  while (length < depth && text[first + length] == text[second + length] &&
         text[first + length] != kBoundary)
    ++length;
  return length;
}

} // namespace reorderlab
