#pragma once

#include "search/weighted_rules.h"

namespace reorderlab {

enum ChartFeature { kGlue = kSharedFeatureCount, kChartFeatureCount };

// A site with a number of its own within the sentence, under which factor scores are cached.
struct NumberedSite : Site {
  uint32_t number;
};

// The chart decoder's hypothesis: a translation of one span, or of the sentence's first words.
struct Item {
  const WeightedRule* rule; // null for the sentence's start, which covers no word
  const NumberedSite* site;
  std::array<const Item*, 2> gaps; // in source order, null when absent
  Item* recombined;
  float score;
  float estimate; // what open factors, and a history for the first words, may add

  // The state: all that can change a later score.
  TargetSide::State target;
  const uint32_t* factor_states; // for each model, the number of its state
  float backoff = 0;             // what the next word may pay

  float priority() const { return score + estimate + backoff; }
  std::array<const Item*, 2> tails() const { return gaps; }

  template <class OnWord, class OnTail> void spell(OnWord on_word, OnTail on_tail) const {
    if (!rule)
      return;
    const RuleShape& shape = rule->shape();
    for (size_t symbol = 0; symbol < shape.symbols.size(); ++symbol)
      if (shape.symbols[symbol].empty())
        on_tail(shape.gap_at(symbol));
      else
        on_word(shape.symbols[symbol]);
  }
};

} // namespace reorderlab
