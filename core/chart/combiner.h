#pragma once

#include "chart/item.h"

namespace reorderlab {

// Scores one sentence's items, one rule at a time. Items live in the arena.
class Combiner {
public:
  Combiner(const SourceSentence& sentence, const LanguageModel& language_model, Span<float> weights,
           Arena& arena);

  // The rule that appends an item to the translation of the words before it.
  const WeightedRule& glue() const { return glue_; }

  // If `features` is not null, these add to it the values behind the score that they add.
  Item* start(float* features = nullptr);
  Item* combine(const WeightedRule& rule, const Site& site, std::array<const Item*, 2> gaps,
                float* features = nullptr);

  // Results are reused only within a span. Call between spans, to keep their table small.
  void forget_results();

  uint64_t state_hash(const Item& item) const;
  bool same_state(const Item& a, const Item& b) const;

private:
  struct Result {
    Gain gain;
    uint32_t state;
  };
  // Many items share a model's state, and many rules their links, so states are numbered and each
  // combination is scored once.
  struct Model {
    std::unique_ptr<ChartScorer> scorer;
    size_t first_feature;
    SequenceSet<StateWord> states;
    SequenceSet<uint64_t> combinations;
    std::vector<Result> results;
  };

  float read_words(Item& item) const;
  Result score_factors(size_t model, const Item& item, float* features);
  bool is_finished(const Item& item) const;

  const int size_;
  const LanguageModel& language_model_;
  const Span<float> weights_;
  Arena& arena_;
  WeightedRule glue_{};
  std::vector<Model> models_;
  std::vector<StateWord> new_state_;
};

} // namespace reorderlab
