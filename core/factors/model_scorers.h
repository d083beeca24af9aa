#pragma once

#include "factors/scorer_cache.h"

namespace reorderlab {

// A scorer for each of a sentence's models, with its cache. A hypothesis holds `factor_states`: for
// each model, the number of its state.
template <class DecoderScorer> class ModelScorers {
public:
  struct Model {
    std::unique_ptr<DecoderScorer> scorer;
    size_t first_feature;
    ScorerCache cache;
  };
  using MakeScorer = std::unique_ptr<DecoderScorer> (FactorSet::*)(Span<float>) const;

  // The models' weights follow each other, from `feature` on.
  ModelScorers(const std::vector<std::shared_ptr<const FactorSet>>& sets, MakeScorer make,
               Span<float> weights, size_t feature, Arena& arena)
      : arena_(arena) {
    for (const auto& set : sets) {
      const size_t end = feature + set->feature_count;
      models_.push_back({((*set).*make)(weights.slice(feature, end)), feature, ScorerCache(arena)});
      feature = end;
    }
  }

  size_t size() const { return models_.size(); }
  DecoderScorer& operator[](size_t model) { return *models_[model].scorer; }
  State state(size_t model, uint32_t number) const { return models_[model].cache.state(number); }

  const uint32_t* empty_states() const {
    uint32_t* states = arena_.allocate<uint32_t>(size());
    std::fill_n(states, size(), ScorerCache::kEmptyState);
    return states;
  }

  // Adds each model's gain to the hypothesis, and sets its states. key_of(model) is all that
  // score(model, after, features) depends on. Feature values are not cached.
  template <class Hypothesis, class KeyOf, class Score>
  void add_to(Hypothesis& hypothesis, float* features, KeyOf key_of, Score score) {
    uint32_t* states = arena_.allocate<uint32_t>(size());
    for (size_t index = 0; index < size(); ++index) {
      Model& model = models_[index];
      auto compute = [&](std::vector<StateWord>& after) {
        return score(index, after, features ? features + model.first_feature : nullptr);
      };
      const auto result =
          features ? model.cache.compute(compute) : model.cache.find(key_of(index), compute);
      hypothesis.score += result.gain.real;
      hypothesis.estimate += result.gain.estimate;
      states[index] = result.state;
    }
    hypothesis.factor_states = states;
  }

  uint64_t hash(uint64_t seed, const uint32_t* states) const {
    for (size_t model = 0; model < size(); ++model)
      seed = mix(seed, states[model]);
    return seed;
  }
  bool same(const uint32_t* first, const uint32_t* second) const {
    return std::equal(first, first + size(), second);
  }

private:
  Arena& arena_;
  std::vector<Model> models_;
};

} // namespace reorderlab
