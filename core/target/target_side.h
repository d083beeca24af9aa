#pragma once

#include <optional>

#include "base/arena.h"
#include "rules/rule_table.h"
#include "target/dependency_model.h"
#include "target/ngram_model.h"

namespace reorderlab {

struct ClassNgrams {
  std::shared_ptr<const LanguageModel> ngrams;
  WordClasses classes;
};

// The stored models of the target side. All but the first may be absent.
struct TargetNgrams {
  std::shared_ptr<const LanguageModel> words;
  std::shared_ptr<const ClassNgrams> classes = nullptr;
  std::shared_ptr<const DependencyNgrams> dependencies = nullptr;

  // Of the optional ones, in this order.
  size_t further_feature_count() const {
    return bool(classes) + (dependencies ? DependencyModel::kFeatureCount : 0);
  }
};

// All of a system's target models as one, which is all that the decoders know of them. While the
// model of words is alone, it is called directly, and its state lies in the hypothesis.
class TargetSide {
public:
  struct Parts {
    TargetModel::Part words;
    const TargetModel::Part* further;
  };
  union State {
    Fragment words{};
    const TargetModel::State* of_models;
  };
  struct Prepared {
    Gain gain;
    Parts parts;
  };
  struct Filled {
    Gain gain;
    State state;
  };

  // With `continues`, every rule begins with a gap, as a phrase does.
  TargetSide(const TargetNgrams& ngrams, const RuleTable& table, Span<float> weights,
             size_t words_feature, size_t first_further_feature, bool continues);
  TargetSide(const TargetSide&) = delete;

  // What these return lasts as long as this object.
  Prepared prepare(const Rule& rule);
  Prepared prepare_copy(std::string_view word);
  Prepared prepare_glue(const Structure& structure);

  // As for a TargetModel. States live in the arena.
  Filled start(bool ends_sentence, Arena& arena, float* features);
  template <class GapAt>
  Filled fill(const Parts& rule, size_t gap_count, GapAt gap_at, bool ends_sentence, Arena& arena,
              float* features) {
    if (is_alone()) {
      const auto [gain, words] = words_.join(
          rule.words, gap_count, [&](size_t gap) { return gap_at(gap).words; }, ends_sentence,
          features);
      return {gain, {words}};
    }
    std::array<State, 2> gaps;
    for (size_t gap = 0; gap < gap_count; ++gap)
      gaps[gap] = gap_at(gap);
    return fill_each(rule, {gaps.data(), gap_count}, ends_sentence, arena, features);
  }

  uint64_t hash(State state) const {
    return is_alone() ? state.words.bits() : detail::hash_of(states_of(state));
  }
  bool same(State a, State b) const {
    return is_alone() ? a.words.bits() == b.words.bits()
                      : std::memcmp(a.of_models, b.of_models,
                                    models_.size() * sizeof(TargetModel::State)) == 0;
  }

  // The sizes of the weights on the models' log probabilities, added up.
  float total_weight() const { return total_weight_; }

  // Of a rule by the model of words, with no history at its start or after a gap.
  float log_probability(const Rule& rule);
  // Words that end in a long n-gram look too good, since the next word often backs off.
  float expected_backoff(State state) const {
    const Fragment words = is_alone() ? state.words : state.of_models[0].as<Fragment>();
    return kShareThatBacksOff * words_.weight * words_.joiner.model.backoffs_beyond(words.right, 0);
  }

private:
  static constexpr float kShareThatBacksOff = 0.3;
  static constexpr WordId kNotLookedUp = kAbsent - 1;

  struct Model {
    TargetModel* scorer;
    std::vector<WordId> ids; // for each of the table's words
  };

  bool is_alone() const { return is_alone_; }
  Span<TargetModel::State> states_of(State state) const {
    return {state.of_models, models_.size()};
  }
  WordId id(size_t model, WordId of_table) {
    WordId& known = models_[model].ids[of_table];
    return known != kNotLookedUp ? known
                                 : known = models_[model].scorer->id(table_.target_word(of_table));
  }
  template <class Spell> Prepared prepare_each(const Structure& structure, Spell spell);
  template <class Score> Filled score_each(Arena& arena, Score score);
  Filled fill_each(const Parts& rule, Span<State> gaps, bool ends_sentence, Arena& arena,
                   float* features);

  const bool is_alone_, continues_;
  NgramModel words_;
  std::optional<NgramModel> classes_;
  std::optional<DependencyModel> dependencies_;
  std::vector<Model> models_;
  const RuleTable& table_;
  float total_weight_ = 0;
  std::vector<WordId> symbols_;
  Arena parts_;
};

} // namespace reorderlab
