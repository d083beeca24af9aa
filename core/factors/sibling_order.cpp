#include "factors/sibling_order.h"

#include <numeric>
#include <stdexcept>

namespace reorderlab {

SiblingOrderFactors::SiblingOrderFactors(int sentence_size, size_t feature_count,
                                         std::vector<Row> given)
    : FactorSet(sentence_size, feature_count), rows(std::move(given)) {
  constexpr size_t kOutcomes = size_t{kTypeOpen} * kStatusOpen * kStatusOpen;
  for (const Row& row : rows) {
    int reached = 0;
    for (Range sibling : row.siblings) {
      if (sibling.begin < reached || sibling.size() <= 0 || sibling.end > sentence_size)
        throw std::invalid_argument("siblings are spans of their sentence, in order and apart");
      reached = sibling.end;
    }
    if (row.siblings.size() < 2 || row.feature >= feature_count ||
        row.table.size() != (row.siblings.size() - 1) * kOutcomes)
      throw std::invalid_argument(
          "a row has two siblings or more, a feature, and a table for each pair");
    const size_t status_outcomes = (row.siblings.size() - 1) * kStatusOpen * kStatusOpen;
    if (row.status_table.size() % status_outcomes || row.status_features() > feature_count)
      throw std::invalid_argument("a row's statuses have values for each pair, or for none");
  }
}

void SiblingOrderFactors::count(size_t row, size_t pair, Type type, Status left, Status right,
                                float* features) const {
  features[rows[row].feature] += value_of(row, pair, type, left, right);
  const Span<float> of_statuses = status_values(row, pair, left, right);
  features += feature_count - of_statuses.size();
  for (float value : of_statuses)
    *features++ += value;
}

SiblingOrderFactors::Values::Values(const SiblingOrderFactors& set, Span<float> weights) {
  for (size_t row = 0; row < set.rows.size(); ++row) {
    starts_.push_back(values_.size());
    for (size_t pair = 0; pair + 1 < set.rows[row].siblings.size(); ++pair) {
      auto& of_pair = values_.emplace_back();
      // What is open comes last on each axis, so the values that it needs are already there.
      auto value = [&](int type, int left, int right) {
        if (type == kTypeOpen)
          return std::max({of_pair[0][left][right], of_pair[1][left][right],
                           of_pair[2][left][right], of_pair[3][left][right]});
        if (left == kStatusOpen)
          return std::max(of_pair[type][kContinuous][right], of_pair[type][kDiscontinuous][right]);
        if (right == kStatusOpen)
          return std::max(of_pair[type][left][kContinuous], of_pair[type][left][kDiscontinuous]);
        const Span<float> of_statuses = set.status_values(row, pair, left, right);
        return std::inner_product(
            of_statuses.begin(), of_statuses.end(), weights.end() - of_statuses.size(),
            weights[set.rows[row].feature] * set.value_of(row, pair, type, left, right));
      };
      for (int type = 0; type <= kTypeOpen; ++type)
        for (int left = 0; left <= kStatusOpen; ++left)
          for (int right = 0; right <= kStatusOpen; ++right)
            of_pair[type][left][right] = value(type, left, right);
    }
  }
}

} // namespace reorderlab
