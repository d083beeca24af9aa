#pragma once

#include "base/pair_set.h"
#include "factors/neighbours.h"

namespace reorderlab {

// What is known of one anchor's neighbours. It takes two StateWords.
struct Surroundings {
  using Factors = NeighbourFactors;

  enum Stage { kUnseen, kGrowing, kSettled };
  struct Neighbour {
    uint16_t stage : 2;
    uint16_t orientation : 3; // while unseen: kNone, or an adjacent one if the direction is known
    uint16_t reach : Factors::kReachBits; // which of the anchor's ends, from 1
  };

  uint32_t anchor : Factors::kAnchorBits;
  uint32_t part : Factors::kTranslationBits;
  // While a side is unseen: whether the anchor is the first linked word of its chunk's target, and
  // whether it is the last.
  uint32_t leads : 1, trails : 1;
  std::array<Neighbour, 2> neighbours;

  // Whether a neighbour on this side with this orientation precedes the anchor in the target.
  static bool precedes(int side, int orientation) { return side == orientation % 2; }
};
static_assert(sizeof(Surroundings) == 2 * sizeof(StateWord));

// The weighted score of an anchor. What is open counts at its best: first the right side, and then
// the left side given that.
class NeighbourValues {
public:
  using Factors = NeighbourFactors;

  NeighbourValues(const Factors& set, Span<float> weights)
      : set_(set), missing_weight_(set.counts_missing ? weights.back() : 0) {
    std::copy(weights.begin(), weights.end() - set.counts_missing, weights_.begin());
  }

  float operator()(const Surroundings& known);
  // Adds the feature values of an anchor that is settled.
  void count(const Surroundings& known, float* features) const { evaluate(known, features); }

  float weight(Factors::Feature feature) const { return weights_[feature]; }

private:
  struct Choice {
    float value = 0, order = 0, span = 0;
    int orientation = Factors::kNone;
    const Factors::Part* end = nullptr;
    bool missing = false;
  };

  float evaluate(const Surroundings& known, float* features) const;
  Choice best_choice(const Surroundings& known, Factors::Side side, size_t row,
                     const Factors::Scores& scores) const;

  const Factors& set_;
  const float missing_weight_;
  std::array<float, Factors::kFeatures> weights_{};
  PairSet numbers_; // of the Surroundings that have been evaluated
  std::vector<float> found_;
};

} // namespace reorderlab
