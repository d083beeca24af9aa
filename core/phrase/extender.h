#pragma once

#include "factors/model_scorers.h"
#include "phrase/hypothesis.h"
#include "search/feature_cache.h"

namespace reorderlab {

// Scores one sentence's hypotheses, one phrase at a time. Hypotheses live in the arena.
class Extender {
public:
  Extender(const SourceSentence& sentence, TargetSide& target, Span<float> weights,
           bool lexicalized, size_t first_factor_feature, Arena& arena);

  // Call for all options before extend(), span by span.
  Option make_option(const WeightedRule& rule, int begin, int end);

  // What the target models charge for ending the sentence after this option.
  float ending_score(const Option& option);

  Hypothesis* start(float* features = nullptr) const;
  // If `features` is not null, the values behind the change of score are added to it.
  Hypothesis extend(const Hypothesis& previous, const Option& option, float* features = nullptr);
  // A hypothesis is complete once this has been called.
  void add_factors(Hypothesis& next, float* features = nullptr);
  bool has_factors() const { return models_.size() > 0; }

  // The translation that uses the options of these hypotheses in this order.
  Translation describe(Span<const Hypothesis*> used, float score, bool with_steps);

  uint64_t state_hash(const Hypothesis& hypothesis) const;
  bool same_state(const Hypothesis& a, const Hypothesis& b) const;

  static size_t feature_count(bool lexicalized) {
    return kOrientations + (lexicalized ? 2 * kOrientationCount : 0);
  }

private:
  // The options that a scorer has been told of.
  struct KnownOption {
    uint64_t view;
    uint32_t number;
    float heuristic;
  };
  struct Shown {
    uint32_t count = 0;
    std::vector<KnownOption> of_span;
  };

  void show_to_scorers(Option& option);
  void orient(const Hypothesis& previous, Hypothesis& next, float* features) const;

  const int size_;
  TargetSide& target_;
  const Span<float> weights_;
  const bool lexicalized_;
  Arena& arena_;
  ModelScorers<PhraseScorer> models_;
  std::vector<Shown> shown_; // for each model
  Range last_span_;
  FeatureCache factor_values_;
};

} // namespace reorderlab
