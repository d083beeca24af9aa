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
    if (row.siblings.size() < 2 ||
        row.table.size() != (row.siblings.size() - 1) * kOutcomes * feature_count)
      throw std::invalid_argument("a row has two siblings or more, and a table for each pair");
  }
}

std::unique_ptr<PhraseScorer> SiblingOrderFactors::phrase_scorer(Span<float>) const {
  throw UserError("Sibling-order factors work only in the chart decoder. Set `decoder: chart`.");
}

void SiblingOrderFactors::find_types(Span<Visit> visits, std::vector<Type>& types) {
  // A sibling without a link takes the place of the one before it, and ties keep source order.
  thread_local std::vector<std::pair<uint32_t, size_t>> places;
  places.clear();
  for (const Visit& visit : visits)
    places.emplace_back(visit.rank || places.empty() ? visit.rank : places.back().first,
                        places.size());
  types.clear();
  for (size_t left = 0; left + 1 < places.size(); ++left) {
    const auto [first, second] = std::minmax(places[left], places[left + 1]);
    const bool apart = std::any_of(places.begin(), places.end(),
                                   [&, a = first, b = second](auto p) { return a < p && p < b; });
    if (places[left] == first)
      types.push_back(apart ? kDiscontinuousMonotone : kMonotone);
    else
      types.push_back(apart ? kDiscontinuousSwap : kSwap);
  }
}

SiblingOrderFactors::Values::Values(const SiblingOrderFactors& set, Span<float> weights) {
  for (size_t row = 0; row < set.rows.size(); ++row) {
    starts_.push_back(values_.size());
    for (size_t pair = 0; pair + 1 < set.rows[row].siblings.size(); ++pair) {
      auto& own = values_.emplace_back();
      // What is open comes last on each axis, so the values that it needs are already there.
      auto value = [&](int type, int left, int right) {
        if (type == kTypeOpen)
          return std::max(
              {own[0][left][right], own[1][left][right], own[2][left][right], own[3][left][right]});
        if (left == kStatusOpen)
          return std::max(own[type][kContinuous][right], own[type][kDiscontinuous][right]);
        if (right == kStatusOpen)
          return std::max(own[type][left][kContinuous], own[type][left][kDiscontinuous]);
        const Span<float> features =
            set.features_of(row, pair, Type(type), Status(left), Status(right));
        return std::inner_product(features.begin(), features.end(), weights.begin(), 0.0f);
      };
      for (int type = 0; type <= kTypeOpen; ++type)
        for (int left = 0; left <= kStatusOpen; ++left)
          for (int right = 0; right <= kStatusOpen; ++right)
            own[type][left][right] = value(type, left, right);
    }
  }
}

} // namespace reorderlab
