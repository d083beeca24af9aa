#pragma once

#include <string>

#include "factors/factor_set.h"

namespace reorderlab {

// Factors that observe the largest chunks on either side of an anchor, and their orientations.
// factors/neighbours.py has the definitions, and explains the tables.
class NeighbourFactors : public FactorSet {
public:
  enum Side { kLeft, kRight };
  enum Orientation { kMonotoneAdjacent, kReverseAdjacent, kMonotoneGap, kReverseGap, kNone };
  // A set may lack the two spans. If it counts missing neighbours, that is its last feature.
  enum Feature { kRightOrder, kLeftOrder, kUnlinked, kEntangled, kRightSpan, kLeftSpan, kFeatures };
  // The left classifier's row is kLeftRows plus the right orientation.
  enum Row { kRightRow, kLeftRows, kSpanRow = kLeftRows + kNone + 1, kRows };
  using Scores = std::array<float, kNone>;
  using Part = std::array<Scores, kRows>;

  struct Anchor {
    int word;
    std::vector<std::string> translations;
    std::vector<Part> parts;
    std::array<std::vector<Part>, 2> ends; // for each Side
  };

  static constexpr int kAnchorBits = 20, kTranslationBits = 10, kReachBits = 11;

  NeighbourFactors(int sentence_size, size_t feature_count, std::vector<Anchor> anchors,
                   bool counts_missing);

  std::unique_ptr<PhraseScorer> phrase_scorer(Span<float> weights) const override;
  std::unique_ptr<ChartScorer> chart_scorer(Span<float> weights) const override;

  // Which of the anchor's parts is for this target word.
  uint32_t part_for(uint32_t anchor, std::string_view translation) const {
    const std::vector<std::string>& known = anchors[anchor].translations;
    return std::find(known.begin(), known.end(), translation) - known.begin();
  }

  uint64_t view_of(const Site& site, const RuleShape& rule) const;

  const std::vector<Anchor> anchors;
  std::vector<uint32_t> anchor_at; // for each word; kAbsent for one that is no anchor
  const bool counts_missing, scores_spans;
  bool reads_ends = false;
};

} // namespace reorderlab
