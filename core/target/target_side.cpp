#include "target/target_side.h"

namespace reorderlab {

TargetSide::TargetSide(const TargetNgrams& ngrams, const RuleTable& table, Span<float> weights,
                       size_t words_feature, size_t feature, bool continues)
    : is_alone_(ngrams.further_feature_count() == 0), continues_(continues),
      words_(*ngrams.words, nullptr, weights, words_feature), table_(table) {
  auto add = [&](TargetModel& scorer, size_t log_probability) {
    models_.push_back({&scorer, std::vector<WordId>(table.target_words().size(), kNotLookedUp)});
    if (table.target_gap() != kAbsent)
      models_.back().ids[table.target_gap()] = kAbsent;
    total_weight_ += std::abs(weights[log_probability]);
  };
  add(words_, words_feature);
  if (const auto& classes = ngrams.classes)
    add(classes_.emplace(*classes->ngrams, &classes->classes, weights, feature), feature),
        ++feature;
  if (ngrams.dependencies)
    add(dependencies_.emplace(*ngrams.dependencies, weights, feature), feature);
}

// spell(model) appends that model's ids to symbols_.
template <class Spell>
TargetSide::Prepared TargetSide::prepare_each(const Structure& structure, Spell spell) {
  TargetModel::Part* further = parts_.allocate<TargetModel::Part>(models_.size() - 1);
  Prepared all{{}, {{}, further}};
  for (size_t model = 0; model < models_.size(); ++model) {
    symbols_.assign(continues_, kAbsent);
    spell(model);
    const auto [gain, part] = models_[model].scorer->prepare(symbols_, structure);
    all.gain += gain;
    (model == 0 ? all.parts.words : further[model - 1]) = part;
  }
  return all;
}

TargetSide::Prepared TargetSide::prepare(const Rule& rule) {
  const Span<WordId> target = table_.target(rule);
  return prepare_each(dependencies_ ? table_.structure(rule) : Structure(), [&](size_t model) {
    for (WordId word : target)
      symbols_.push_back(id(model, word));
  });
}

float TargetSide::log_probability(const Rule& rule) {
  float total = 0;
  LanguageModel::State state = LanguageModel::kNoHistory;
  for (WordId of_table : table_.target(rule)) {
    const WordId word = id(0, of_table);
    const auto step =
        word == kAbsent ? LanguageModel::Step{} : words_.joiner.step(state, word).step;
    total += step.score;
    state = step.next;
  }
  return total;
}

TargetSide::Prepared TargetSide::prepare_copy(std::string_view word) {
  return prepare_each({},
                      [&](size_t model) { symbols_.push_back(models_[model].scorer->id(word)); });
}

TargetSide::Prepared TargetSide::prepare_glue(const Structure& structure) {
  return prepare_each(structure, [&](size_t) { symbols_.assign(2, kAbsent); });
}

template <class Score> TargetSide::Filled TargetSide::score_each(Arena& arena, Score score) {
  TargetModel::State* states = arena.allocate<TargetModel::State>(models_.size());
  Filled all;
  for (size_t model = 0; model < models_.size(); ++model) {
    const TargetModel::Filled filled = score(model, *models_[model].scorer);
    all.gain += filled.gain;
    states[model] = filled.state;
  }
  if (is_alone())
    all.state.words = states[0].as<Fragment>();
  else
    all.state.of_models = states;
  return all;
}

TargetSide::Filled TargetSide::start(bool ends_sentence, Arena& arena, float* features) {
  return score_each(
      arena, [&](size_t, TargetModel& scorer) { return scorer.start(ends_sentence, features); });
}

TargetSide::Filled TargetSide::fill_each(const Parts& rule, Span<State> gaps, bool ends_sentence,
                                         Arena& arena, float* features) {
  return score_each(arena, [&](size_t model, TargetModel& scorer) {
    std::array<TargetModel::State, 2> states;
    for (size_t gap = 0; gap < gaps.size(); ++gap)
      states[gap] = gaps[gap].of_models[model];
    return scorer.fill(model == 0 ? rule.words : rule.further[model - 1],
                       {states.data(), gaps.size()}, ends_sentence, features);
  });
}

} // namespace reorderlab
