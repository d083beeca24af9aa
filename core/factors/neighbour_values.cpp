#include "factors/neighbour_values.h"

#include <cmath>

namespace reorderlab {
namespace {

using Factors = NeighbourFactors;

Factors::Scores sum(Factors::Scores a, const Factors::Scores& b) {
  for (size_t i = 0; i < a.size(); ++i)
    a[i] += b[i];
  return a;
}

float log_total(const Factors::Scores& scores) {
  const float highest = *std::max_element(scores.begin(), scores.end());
  float total = 0;
  for (float score : scores)
    total += std::exp(score - highest);
  return highest + std::log(total);
}

bool is_possible(const Surroundings& known, Factors::Side side, int orientation) {
  const Surroundings::Neighbour neighbour = known.neighbours[side];
  if (neighbour.stage != Surroundings::kUnseen)
    return orientation == neighbour.orientation;
  const bool may_touch = Surroundings::precedes(side, orientation) ? known.leads : known.trails;
  return (neighbour.orientation == Factors::kNone || neighbour.orientation == orientation % 2) &&
         (may_touch || orientation >= Factors::kMonotoneGap);
}

} // namespace

float NeighbourValues::operator()(const Surroundings& known) {
  StateWord words[2];
  std::memcpy(words, &known, sizeof words);
  const uint32_t number = numbers_.intern(words[0], words[1]);
  if (number == found_.size())
    found_.push_back(evaluate(known, nullptr));
  return found_[number];
}

float NeighbourValues::evaluate(const Surroundings& known, float* features) const {
  const Factors::Part& of_anchor = set_.anchors[known.anchor].parts[known.part];
  const Choice right =
      best_choice(known, Factors::kRight, Factors::kRightRow, of_anchor[Factors::kRightRow]);
  const size_t row = Factors::kLeftRows + right.orientation;
  const Choice left =
      best_choice(known, Factors::kLeft, row,
                  right.end ? sum(of_anchor[row], (*right.end)[row]) : of_anchor[row]);
  if (features) {
    features[Factors::kRightOrder] += right.order;
    features[Factors::kLeftOrder] += left.order;
    if (set_.counts_missing)
      features[set_.feature_count - 1] += left.missing + right.missing;
    if (set_.scores_spans) {
      features[Factors::kRightSpan] += right.span;
      features[Factors::kLeftSpan] += left.span;
    }
  }
  return right.value + left.value;
}

NeighbourValues::Choice NeighbourValues::best_choice(const Surroundings& known, Factors::Side side,
                                                     size_t row,
                                                     const Factors::Scores& scores) const {
  const Surroundings::Neighbour neighbour = known.neighbours[side];
  Choice best;
  const bool left = side == Factors::kLeft;
  if (neighbour.stage == Surroundings::kSettled && neighbour.orientation == Factors::kNone) {
    best.missing = set_.anchors[known.anchor].word != (left ? 0 : set_.sentence_size - 1);
    best.value = best.missing ? missing_weight_ : 0;
    return best;
  }
  const float order_weight = weights_[left ? Factors::kLeftOrder : Factors::kRightOrder],
              span_weight = weights_[left ? Factors::kLeftSpan : Factors::kRightSpan];
  const std::vector<Factors::Part>& ends = set_.anchors[known.anchor].ends[side];
  const size_t furthest = neighbour.stage == Surroundings::kSettled ? neighbour.reach : ends.size();
  for (size_t reach = std::max<size_t>(neighbour.reach, 1); reach <= furthest; ++reach) {
    const Factors::Part& end = ends[reach - 1];
    const Factors::Scores all = sum(scores, end[row]);
    const float total = log_total(all);
    for (int orientation = 0; orientation < Factors::kNone; ++orientation) {
      const float order = all[orientation] - total, span = end[Factors::kSpanRow][orientation];
      const float value = order_weight * order + span_weight * span;
      if ((!best.end || value > best.value) && is_possible(known, side, orientation))
        best = {value, order, span, orientation, &end};
    }
  }
  return best;
}

} // namespace reorderlab
