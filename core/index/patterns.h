#pragma once

#include "index/corpus_index.h"

namespace reorderlab {

// A source side without the gaps at its ends: up to three runs of words, with a gap between each
// two.
struct Pattern {
  std::array<Span<WordId>, 3> runs;
  size_t run_count;
  size_t anchor; // the rarest run, at whose places the pattern is looked for

  int word_count() const { return runs[0].size() + runs[1].size() + runs[2].size(); }
};

// The distinct patterns of a text whose runs all occur in the corpus, grouped by their anchors.
class Patterns {
public:
  // In the text, a pattern spans at most `span_limit` words.
  Patterns(const CorpusIndex& index, const std::vector<std::vector<std::string>>& sentences,
           int span_limit);

  size_t anchor_count() const { return runs_.size(); }
  Span<uint32_t> places_of(size_t anchor) const { return places_[anchor]; }
  std::vector<Pattern> anchored_at(size_t anchor) const;

private:
  using Runs = std::array<uint32_t, 3>; // kAbsent for those that a pattern lacks

  void find_runs(const std::vector<std::string>& words);
  void extend(Runs runs, size_t count, int begin, int limit, int symbols);
  size_t anchor_of(const Runs& runs) const;

  const CorpusIndex& index_;
  SequenceSet<WordId> runs_;
  std::vector<Span<uint32_t>> places_;           // for each run
  std::vector<std::vector<Runs>> by_anchor_;     // for each run
  std::vector<std::vector<uint32_t>> beginning_; // the runs at each word of a sentence, by size
};

} // namespace reorderlab
