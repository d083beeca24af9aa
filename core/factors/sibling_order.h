#pragma once

#include "factors/factor_set.h"

namespace reorderlab {

// Factors that observe the order in which a row of spans is visited, and whether each is translated
// in one piece. factors/sibling_order.py has the definitions.
class SiblingOrderFactors : public FactorSet {
public:
  enum Type { kMonotone, kDiscontinuousMonotone, kSwap, kDiscontinuousSwap, kTypeOpen };
  enum Status { kUntranslated, kContinuous, kDiscontinuous, kStatusOpen };

  struct Row {
    std::vector<Range> siblings; // in source order, without overlaps
    bool by_rightmost;           // which of a sibling's links gives its place
    // Feature values, indexed by [pair][type][left status][right status][feature].
    std::vector<float> table;

    Range extent() const { return {siblings.front().begin, siblings.back().end}; }
  };

  // What the target so far shows of one sibling.
  struct Visit {
    uint32_t rank = 0; // of the link that counts, growing with the target order; 0 without a link
    bool broken = false;
    // Whether a linked word that is not the sibling's comes before its first link, or after its
    // last.
    bool preceded = false, followed = false;

    Status status() const { return !rank ? kUntranslated : broken ? kDiscontinuous : kContinuous; }
  };

  // The weighted score of each pair's outcomes. What is open counts at its best, among the outcomes
  // in which open siblings are translated.
  class Values {
  public:
    Values(const SiblingOrderFactors& set, Span<float> weights);
    float operator()(size_t row, size_t pair, Type type, Status left, Status right) const {
      return values_[starts_[row] + pair][type][left][right];
    }

  private:
    std::vector<size_t> starts_;
    std::vector<std::array<std::array<std::array<float, 4>, 4>, 5>> values_;
  };

  SiblingOrderFactors(int sentence_size, size_t feature_count, std::vector<Row> rows);

  std::unique_ptr<PhraseScorer> phrase_scorer(Span<float> weights) const override;
  std::unique_ptr<ChartScorer> chart_scorer(Span<float> weights) const override;

  // The type of each adjacent pair among `visits`.
  static void find_types(Span<Visit> visits, std::vector<Type>& types);

  Span<float> features_of(size_t row, size_t pair, Type type, Status left, Status right) const {
    const size_t outcome = ((pair * kTypeOpen + type) * kStatusOpen + left) * kStatusOpen + right;
    return {rows[row].table.data() + outcome * feature_count, feature_count};
  }

  const std::vector<Row> rows;
};

} // namespace reorderlab
