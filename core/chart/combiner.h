#pragma once

#include "chart/item.h"
#include "factors/model_scorers.h"

namespace reorderlab {

// Scores one sentence's items, one rule at a time. Items live in the arena.
class Combiner {
public:
  Combiner(const SourceSentence& sentence, FragmentJoiner& joiner, Span<float> weights,
           Arena& arena);

  // The rule that appends an item to the translation of the words before it.
  const WeightedRule& glue() const { return glue_; }

  // If `features` is not null, these add to it the values behind the score that they add.
  Item* start(float* features = nullptr);
  // An item is complete once its factors have been added.
  Item combine(const WeightedRule& rule, const NumberedSite& site, std::array<const Item*, 2> gaps,
               float* features = nullptr);
  void add_factors(Item& item, float* features = nullptr);

  bool has_factors() const { return models_.size() > 0; }
  // The factors' total gain for a rule on `span` at best.
  float factor_heuristic(Range span);

  uint64_t state_hash(const Item& item) const;
  bool same_state(const Item& a, const Item& b) const;

private:
  FragmentJoiner::Joined join_words(const Item& item) const;
  bool is_finished(const Item& item) const;

  const int size_;
  FragmentJoiner& joiner_;
  const Span<float> weights_;
  Arena& arena_;
  WeightedRule glue_{};
  ModelScorers<ChartScorer> models_;
};

} // namespace reorderlab
