#include "chart/combiner.h"

namespace reorderlab {
namespace {

constexpr TargetWord kTwoGaps[] = {{{}, kAbsent, 0, 0}, {{}, kAbsent, 0, 0}};
// As in Moses, <s> and </s> count as words, each with a rule of its own.
constexpr float kSentenceMarks = 2;

} // namespace

Combiner::Combiner(const SourceSentence& sentence, const LanguageModel& language_model,
                   Span<float> weights, Arena& arena)
    : size_(sentence.words.size()), language_model_(language_model), weights_(weights),
      arena_(arena) {
  glue_.target = {kTwoGaps, 2};
  glue_.shape = {{}, nullptr, {0, 1}, true};
  glue_.score = glue_.estimate = weights[kGlue] + weights[kRulePenalty];
  size_t feature = kChartFeatureCount;
  for (const auto& factors : sentence.factors) {
    Model& model = models_.emplace_back();
    model.first_feature = feature;
    feature += factors->feature_count;
    model.scorer = factors->chart_scorer(weights.slice(model.first_feature, feature));
    model.states.intern({});
  }
}

Item* Combiner::start(float* features) {
  const float language = size_ == 0 ? language_model_.score_sentence("") : 0;
  if (features) {
    features[kWordPenalty] -= kSentenceMarks;
    features[kRulePenalty] += kSentenceMarks;
    features[kLanguageModel] += language;
  }
  uint32_t* states = arena_.allocate<uint32_t>(models_.size());
  std::fill_n(states, models_.size(), 0);
  const float score = kSentenceMarks * (weights_[kRulePenalty] - weights_[kWordPenalty]) +
                      weights_[kLanguageModel] * language;
  return arena_.copy(Item{nullptr,
                          nullptr,
                          {},
                          nullptr,
                          score,
                          0,
                          FragmentBuilder::sentence_start(language_model_),
                          states});
}

Item* Combiner::combine(const WeightedRule& rule, const Site& site, std::array<const Item*, 2> gaps,
                        float* features) {
  uint32_t* states = arena_.allocate<uint32_t>(models_.size());
  Item& item = *arena_.copy(Item{&rule, &site, gaps, nullptr, rule.score, 0, {}, states});
  for (const Item* gap : gaps)
    item.score += gap ? gap->score : 0;
  const float language = read_words(item);
  item.score += weights_[kLanguageModel] * language;
  if (features) {
    features[kLanguageModel] += language;
    if (rule.shape.is_glue)
      ++features[kGlue], ++features[kRulePenalty];
    else
      rule.count(features);
  }
  for (size_t model = 0; model < models_.size(); ++model) {
    const Result result = score_factors(model, item, features);
    item.score += result.gain.real;
    item.estimate += result.gain.estimate;
    states[model] = result.state;
  }
  return &item;
}

float Combiner::read_words(Item& item) const {
  FragmentBuilder words(language_model_, arena_);
  const WeightedRule& rule = *item.rule;
  for (size_t symbol = 0; symbol < rule.target.size(); ++symbol)
    if (rule.target[symbol].is_gap())
      words.append(item.gaps[rule.gap_at(symbol)]->words);
    else
      words.append(rule.target[symbol].lm_id);
  if (is_finished(item))
    words.append(kSentenceEnd);
  item.words = words.fragment();
  return words.score();
}

Combiner::Result Combiner::score_factors(size_t index, const Item& item, float* features) {
  Model& model = models_[index];
  auto state_of = [&](const Item* gap) { return gap ? gap->factor_states[index] : 0; };
  const uint32_t first = state_of(item.gaps[0]), second = state_of(item.gaps[1]);
  if (!features) {
    const bool by_links = item.rule->stored && !model.scorer->reads_strengths();
    const uint64_t key[] = {reinterpret_cast<uintptr_t>(item.site), uint64_t{first} << 32 | second,
                            by_links ? item.rule->stored->links
                                     : reinterpret_cast<uintptr_t>(item.rule)};
    if (const uint32_t known = model.combinations.intern({key, 3}); known < model.results.size())
      return model.results[known];
  }
  new_state_.clear();
  const Gain gain =
      model.scorer->apply(*item.site, item.rule->shape, {model.states[first], model.states[second]},
                          new_state_, features ? features + model.first_feature : nullptr);
  const Result result{gain, model.states.intern(new_state_)};
  if (!features)
    model.results.push_back(result);
  return result;
}

void Combiner::forget_results() {
  for (Model& model : models_) {
    model.combinations.clear();
    model.results.clear();
  }
}

bool Combiner::is_finished(const Item& item) const {
  return item.rule->shape.is_glue && item.site->span.end == size_;
}

uint64_t Combiner::state_hash(const Item& item) const {
  if (is_finished(item))
    return 0;
  uint64_t hash = item.words.hash();
  for (size_t model = 0; model < models_.size(); ++model)
    hash = mix(hash, item.factor_states[model]);
  return hash;
}

bool Combiner::same_state(const Item& a, const Item& b) const {
  // Finished items have nothing left to differ in.
  return is_finished(a) ||
         (a.words == b.words &&
          std::equal(a.factor_states, a.factor_states + models_.size(), b.factor_states));
}

} // namespace reorderlab
