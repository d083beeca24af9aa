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
    size_t feature;
    std::vector<float> table; // its values, by [pair][type][left status][right status]
    // What the statuses add to the set's last features, by [pair][left status][right status].
    std::vector<float> status_table;

    size_t status_features() const {
      return status_table.size() / ((siblings.size() - 1) * kStatusOpen * kStatusOpen);
    }
    Range extent() const { return {siblings.front().begin, siblings.back().end}; }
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

  float value_of(size_t row, size_t pair, int type, int left, int right) const {
    return rows[row].table[((pair * kTypeOpen + type) * kStatusOpen + left) * kStatusOpen + right];
  }

  Span<float> status_values(size_t row, size_t pair, int left, int right) const {
    const size_t count = rows[row].status_features();
    const size_t outcome = (pair * kStatusOpen + left) * kStatusOpen + right;
    return {rows[row].status_table.data() + outcome * count, count};
  }

  // Adds the feature values of one pair's outcome.
  void count(size_t row, size_t pair, Type type, Status left, Status right, float* features) const;

  const std::vector<Row> rows;
};

} // namespace reorderlab
