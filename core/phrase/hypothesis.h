#pragma once

#include "search/weighted_rules.h"

namespace reorderlab {

enum PhraseFeature {
  kDistance = kSharedFeatureCount,
  kOrientations, // six of them, only with lexicalized reordering
};

// One way to translate the source words [begin, end).
struct Option {
  const WeightedRule* rule;
  int begin, end;
  const uint32_t* numbers; // as each factor scorer knows it
  float estimate;          // the best case of all that it adds, but for distance
  float factor_heuristic;  // the factors' share of that
  Orientations weighted_orientations;

  // What an orientation to the previous phrase, or to the next, loses against the best case.
  float loss_before(Orientation orientation) const { return loss(0, orientation); }
  float loss_after(Orientation orientation) const { return loss(kOrientationCount, orientation); }

private:
  float loss(size_t first, Orientation orientation) const {
    const float* weighted = weighted_orientations.data() + first;
    return *std::max_element(weighted, weighted + kOrientationCount) - weighted[orientation];
  }
};

struct Hypothesis {
  const Hypothesis* previous; // null for the empty hypothesis, which has no option either
  const Option* option;
  Hypothesis* recombined;
  float score;
  float estimate; // what open factors and orientations gain at best

  // The state: all that can change a later score.
  Coverage coverage;
  int last_end;
  int last_begin; // -1 once no phrase can swap with the last one
  TargetSide::State target;
  float backoff; // what the next word may pay
  // The last phrase has been scored as if the next were discontinuous. These are the corrections.
  float if_monotone, if_swap;
  const uint32_t* factor_states; // for each model, the number of its state

  float priority() const { return score + estimate + backoff; }
  std::array<const Hypothesis*, 2> tails() const { return {previous, nullptr}; }

  Orientation orientation_to(const Option& next) const {
    return next.begin == last_end ? kMonotone : next.end == last_begin ? kSwap : kDiscontinuous;
  }
  float correction(Orientation orientation) const {
    return orientation == kMonotone ? if_monotone : orientation == kSwap ? if_swap : 0;
  }
  float best_correction() const { return std::max({0.0f, if_monotone, if_swap}); }
  float loss_after(Orientation orientation) const {
    return best_correction() - correction(orientation);
  }

  template <class OnWord, class OnTail> void spell(OnWord on_word, OnTail on_tail) const {
    if (!previous)
      return;
    on_tail(0);
    for (std::string_view word : option->rule->shape().symbols)
      on_word(word);
  }
};

} // namespace reorderlab
