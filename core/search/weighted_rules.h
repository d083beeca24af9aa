#pragma once

#include "base/arena.h"
#include "lm/fragment.h"
#include "rules/rule_table.h"
#include "search/translation.h"

namespace reorderlab {

class WeightedRules;

// A rule with all that can be worked out before knowing where it lands.
struct WeightedRule {
  float score;    // the rule scores, the penalties and the language model with no history, weighted
  float estimate; // what a history may add to that
  // The target side: the words before, between and after its gaps.
  std::array<Fragment, 3> runs;
  bool swaps_gaps;

  const Rule* stored; // null for glue, and for an unknown word that is copied through
  uint32_t source;
  float language; // unweighted
  WeightedRules* owner;
  mutable const RuleShape* known_shape;
  mutable const Orientations* known_orientations;

  float priority() const { return score + estimate; }

  // Worked out on first use: without factors, only the rules of finished translations need it.
  const RuleShape& shape() const;
  // Likewise. They are 0 for a copied word.
  const Orientations& log_orientations() const;
  // Adds the feature values behind `score`.
  void count(float* features) const;
};

// A rule table and a language model that are used together.
struct TranslationModel {
  TranslationModel(std::shared_ptr<const RuleTable> table,
                   std::shared_ptr<const LanguageModel> language_model);

  const std::shared_ptr<const RuleTable> table;
  const std::shared_ptr<const LanguageModel> language_model;
  std::vector<WordId> lm_ids; // for each of the table's target words; kAbsent for the gap
};

// One thread's view of the table under one set of weights. What it returns lives as long as it.
class WeightedRules {
public:
  WeightedRules(const TranslationModel& model, Span<float> weights, size_t table_limit)
      : joiner(*model.language_model), model_(model), weights_(weights), table_limit_(table_limit) {
  }

  // The translations of a source side that score best, in the order of their priority.
  Span<WeightedRule> best_of(uint32_t source);
  // The priority of the one that scores best, which is cheaper to find.
  float heuristic_of(uint32_t source);
  // The rule that copies `word`, which must outlive it.
  Span<WeightedRule> copy_of(std::string_view word);

  const RuleShape* shape_of(const WeightedRule& rule);
  const Orientations* log_orientations_of(const WeightedRule& rule);

  FragmentJoiner joiner;

private:
  struct Known {
    uint32_t source = kAbsent;
    float heuristic;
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
  Span<Ranked> choose(uint32_t source, size_t count);
  float score_without_language(const Rule& rule) const;
  WeightedRule weigh(uint32_t source, const Rule& rule);
  void add_run(WeightedRule& rule, size_t run, const FragmentJoiner::Joined& words) const;
  void number_patterns(Span<Link> links, RuleShape& shape);

  const TranslationModel& model_;
  const Span<float> weights_;
  const size_t table_limit_;
  std::vector<Known> known_ = std::vector<Known>(1024); // a probing table
  size_t known_count_ = 0;
  std::vector<Ranked> ranking_, chosen_;
  SequenceSet<uint16_t> patterns_;
  std::vector<uint16_t> pattern_;
  Arena arena_;
};

inline const RuleShape& WeightedRule::shape() const {
  return *(known_shape ? known_shape : known_shape = owner->shape_of(*this));
}

inline const Orientations& WeightedRule::log_orientations() const {
  return *(known_orientations ? known_orientations
                              : known_orientations = owner->log_orientations_of(*this));
}

} // namespace reorderlab
