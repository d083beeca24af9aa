#pragma once

#include "base/arena.h"
#include "rules/provenance.h"
#include "search/translation.h"
#include "target/target_side.h"

namespace reorderlab {

class WeightedRules;

// A rule with all that can be worked out before knowing where it lands.
struct WeightedRule {
  float score;    // its own features, and the target models with no history, weighted
  float estimate; // what a history may add to that
  TargetSide::Parts target;
  bool swaps_gaps;

  uint32_t source;
  const Rule* stored; // null for glue, and for an unknown word that is copied through
  WeightedRules* owner;
  mutable const RuleShape* known_shape;
  mutable const Orientations* known_orientations;

  float priority() const { return score + estimate; }

  // Worked out on first use: without factors, only the rules of finished translations need it.
  const RuleShape& shape() const;
  // Likewise. They are 0 for a copied word.
  const Orientations& log_orientations() const;
  // Adds the values of its own features, which are all but the target models'.
  void count(float* features) const;
};

// The stored models that are used together.
struct TranslationModel {
  std::shared_ptr<const RuleTable> table;
  TargetNgrams target;
  std::shared_ptr<const Provenance> provenance = nullptr;

  // The features of the optional parts. They follow the decoder's own: first those of provenance.
  size_t further_feature_count() const {
    return (provenance ? provenance->feature_count() : 0) + target.further_feature_count();
  }
};

// One thread's view of the table under one set of weights. What it returns lives as long as it.
class WeightedRules {
public:
  // With `continues`, rules are phrases, which follow the translation so far.
  WeightedRules(const TranslationModel& model, Span<float> weights, size_t first_further_feature,
                size_t table_limit, bool continues);

  // The translations of a source side that score best, in the order of their priority.
  Span<WeightedRule> best_of(uint32_t source);
  // The rule that copies `word`, which must outlive it.
  Span<WeightedRule> copy_of(std::string_view word);

  const RuleShape* shape_of(const WeightedRule& rule);
  const Orientations* log_orientations_of(const WeightedRule& rule);

  Structure structure_of(const WeightedRule& rule) const;
  void count(const WeightedRule& rule, float* features) const;

  TargetSide target;

private:
  struct Known {
    uint32_t source = kAbsent;
    Span<WeightedRule> best;
  };
  struct Ranked {
    float score;
    const Rule* rule;

    bool operator<(const Ranked& other) const {
      return score != other.score ? score > other.score : rule < other.rule;
    }
  };

  Known& known(uint32_t source);
  Span<Ranked> choose(uint32_t source);
  float score_without_language(const Rule& rule) const;
  WeightedRule weigh(uint32_t source, const Rule& rule);
  float provenance_score(uint32_t source, const Rule& rule);
  void number_patterns(Span<Link> links, RuleShape& shape);

  const TranslationModel& model_;
  const Span<float> weights_;
  const size_t provenance_feature_, table_limit_, shortlist_size_;
  std::vector<float> provenance_values_;
  std::vector<Known> known_ = std::vector<Known>(1024); // a probing table
  size_t known_count_ = 0;
  std::vector<Ranked> ranking_;
  SequenceSet<uint16_t> patterns_;
  std::vector<uint16_t> pattern_;
  Arena arena_;
};

inline const RuleShape& WeightedRule::shape() const {
  return *(known_shape ? known_shape : known_shape = owner->shape_of(*this));
}

inline void WeightedRule::count(float* features) const { owner->count(*this, features); }

inline const Orientations& WeightedRule::log_orientations() const {
  return *(known_orientations ? known_orientations
                              : known_orientations = owner->log_orientations_of(*this));
}

} // namespace reorderlab
