#pragma once

#include "chart/item.h"
#include "factors/model_scorers.h"

namespace reorderlab {

// Scores one sentence's items, one rule at a time. Items live in the arena.
class Combiner {
public:
  Combiner(const SourceSentence& sentence, TargetSide& target, bool with_dependencies,
           Span<float> weights, size_t first_factor_feature, Arena& arena);

  // The rules that append an item to the translation of the words before it. With dependencies,
  // there is one for each way to join the two. They differ in nothing else.
  Span<WeightedRule> glue() const { return glue_; }
  Span<Head> heads_of_glue(const WeightedRule& rule) const;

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
  bool is_finished(const Item& item) const;

  const int size_;
  TargetSide& target_;
  const Span<float> weights_;
  Arena& arena_;
  std::vector<WeightedRule> glue_;
  ModelScorers<ChartScorer> models_;
};

} // namespace reorderlab
