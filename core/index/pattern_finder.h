#pragma once

#include "index/patterns.h"

namespace reorderlab {

// Some of the places at which a pattern occurs in the corpus.
struct Sample {
  using Occurrence = std::array<uint32_t, 3>; // where each run begins

  std::vector<Occurrence> occurrences;
  double scale; // how many of the corpus's each stands for
};

// Samples the patterns of one anchor at a time. The words around the anchor's places are read once,
// into a set of places for each word and side. A pattern can be only where its words' sets meet.
//
// The work for a pattern is bounded, whatever the size of the corpus. The price is that a pattern
// of very common words, which seldom come together, may be missed.
class PatternFinder {
public:
  explicit PatternFinder(const CorpusIndex& index);

  void look_around(Span<uint32_t> anchor_places, Span<Pattern> patterns);
  // For one of those patterns. The sample depends on nothing but the pattern and the corpus.
  const Sample& sample(const Pattern& pattern);

private:
  enum Side { kBefore, kAfter };

  uint64_t* places_with(WordId word, Side side) {
    return &sets_[(2 * numbers_[word] + side) * blocks_];
  }
  void note_words(size_t place, size_t position, Side side);
  void match(const Pattern& pattern, Sample::Occurrence found, size_t first, size_t last);
  bool is_at(Span<WordId> run, size_t position) const;

  const CorpusIndex& index_;
  const GrammarLimits limits_;
  std::vector<uint32_t> places_;
  double scale_ = 1;
  std::vector<WordId> wanted_;
  std::vector<uint32_t> numbers_; // for each word, its place in wanted_ or kAbsent
  size_t blocks_ = 0;             // of 64 places, in one set
  std::vector<uint64_t> sets_, common_;
  std::vector<uint32_t> candidates_;
  Sample sample_;
};

} // namespace reorderlab
