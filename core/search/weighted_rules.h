#pragma once

#include <unordered_map>

#include "base/arena.h"
#include "lm/language_model.h"
#include "rules/rule_table.h"
#include "search/translation.h"

namespace reorderlab {

struct TargetWord {
  std::string_view text;
  WordId lm_id; // kAbsent for a gap
  // From reading the rule with no history: the state before this word, and the score from here on.
  // A hypothesis that reaches the same state needs no more look-ups.
  LanguageModel::State state_before;
  float remaining_score;

  bool is_gap() const { return lm_id == kAbsent; }
};

// A rule with all that can be worked out before knowing where it lands.
struct WeightedRule {
  const Rule* stored; // null for an unknown word that is copied through
  Span<TargetWord> target;
  RuleShape shape;
  LanguageModel::State final_state;
  float score;    // the rule scores and penalties, weighted
  float estimate; // that, and the weighted language model score with no history

  // Which gap, in source order, the target has at `symbol`.
  size_t gap_at(size_t symbol) const { return symbol != shape.gap_targets[0]; }

  // Adds the feature values behind `score`.
  void count(float* features) const;

  // For a rule without gaps.
  LanguageModel::Step read(const LanguageModel& model, LanguageModel::State state) const {
    float total = 0;
    for (const TargetWord& word : target) {
      if (state == word.state_before)
        return {total + word.remaining_score, final_state};
      const LanguageModel::Step step = model.score(state, word.lm_id);
      total += step.score;
      state = step.next;
    }
    return {total, state};
  }
};

// A rule table and a language model that are used together.
struct TranslationModel {
  TranslationModel(std::shared_ptr<const RuleTable> table,
                   std::shared_ptr<const LanguageModel> language_model);

  const std::shared_ptr<const RuleTable> table;
  const std::shared_ptr<const LanguageModel> language_model;
  std::vector<WordId> lm_ids; // for each of the table's target words
};

// One thread's view of the table under one set of weights. What it returns lives as long as it.
class WeightedRules {
public:
  WeightedRules(const TranslationModel& model, Span<float> weights, size_t table_limit)
      : model_(model), weights_(weights), table_limit_(table_limit) {}

  // The best translations of a source side, best estimate first.
  Span<WeightedRule> best_of(uint32_t source);
  // The rule that copies `word`, which must outlive it.
  Span<WeightedRule> copy_of(std::string_view word);

private:
  WeightedRule weigh(uint32_t source, const Rule& rule, TargetWord* target) const;
  RuleShape shape_of(const SentencePair& sides, Span<TargetWord> target);
  void number_patterns(Span<Link> links, RuleShape& shape);
  void score(WeightedRule& rule, TargetWord* target) const;

  const TranslationModel& model_;
  Span<float> weights_;
  size_t table_limit_;
  std::unordered_map<uint32_t, Span<WeightedRule>> cache_;
  SequenceSet<uint16_t> patterns_;
  std::vector<uint16_t> pattern_;
  Arena arena_;
};

// A logarithm that stays finite, as in Moses.
float floored_log(float probability);

} // namespace reorderlab
