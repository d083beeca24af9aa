#pragma once

#include "index/pattern_finder.h"

namespace reorderlab {

// Whether a source side has a gap before its pattern, and one after it.
struct OuterGaps {
  bool before, after;
};

// Reads what a source side is translated as at one of its occurrences. An outer gap takes as few
// words as it can, or with trees as few as make the rule well-formed. Unlinked target words beside
// a gap or the rule's ends may be in or out, so there can be several readings.
class TargetReader {
public:
  struct Reading {
    Span<WordId> target;
    Span<Link> links; // gaps are linked to each other like words
    bool swaps_gaps;
    Structure structure;
  };

  explicit TargetReader(const CorpusIndex& index)
      : index_(index), limits_(index.settings().limits) {}

  // Returns the number of readings, which is 0 if the links allow no rule here.
  size_t start(const Pattern& pattern, OuterGaps outer, const Sample::Occurrence& occurrence);
  // Lasts until the next call.
  Reading read(size_t number);
  // About how often the last reading's target side occurs in the corpus.
  double target_count() const;

private:
  struct Words {
    uint32_t begin, end;

    int size() const { return end - begin; }
  };
  struct Gap {
    Words source, target;
  };
  // The target words of the rule, and those of its gaps in target order, as their ends.
  using Borders = std::array<uint32_t, 6>;

  size_t grow_outer_gaps(OuterGaps outer, Words inner, bool until_well_formed);
  void list_readings();
  Structure structure_of(const Borders& borders);
  Words target_of(Words source) const;
  void widen(Borders borders, size_t border);

  const CorpusIndex& index_;
  const GrammarLimits limits_;
  Words source_{}, tight_target_{};
  std::vector<Gap> inner_gaps_, gaps_; // in source order
  bool swaps_gaps_ = false;
  std::vector<Borders> readings_;
  const Borders* last_ = nullptr;
  std::vector<WordId> target_;
  std::vector<Link> links_;
  StructureReader structures_;
};

} // namespace reorderlab
