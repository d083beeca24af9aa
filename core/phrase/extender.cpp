#include "phrase/extender.h"

#include "base/text.h"

namespace reorderlab {
namespace {

// Where Orientations holds those to the next phrase.
constexpr size_t kToNext = kOrientationCount;

} // namespace

Extender::Extender(const SourceSentence& sentence, const TranslationModel& model,
                   Span<float> weights, bool lexicalized, Arena& arena)
    : size_(sentence.words.size()), table_(*model.table), language_model_(*model.language_model),
      weights_(weights), lexicalized_(lexicalized), arena_(arena) {
  size_t feature = own_feature_count(lexicalized);
  for (const auto& factors : sentence.factors) {
    const size_t end = feature + factors->feature_count;
    models_.push_back({factors->phrase_scorer(weights.slice(feature, end)), feature, state_size_});
    state_size_ += models_.back().scorer->state_size();
    feature = end;
  }
}

float Extender::log_orientation(const WeightedRule& rule, size_t index) const {
  return rule.stored ? floored_log(table_.orientations(*rule.stored)[index]) : 0;
}

Option Extender::make_option(const WeightedRule& rule, int begin, int end) {
  Option option{&rule, begin, end, option_count_++, rule.estimate, {}};
  if (lexicalized_) {
    Orientations& weighted = option.weighted_orientations;
    for (size_t i = 0; i < weighted.size(); ++i)
      weighted[i] = weights_[kOrientations + i] * log_orientation(rule, i);
    option.estimate += *std::max_element(weighted.begin(), weighted.begin() + kToNext) +
                       *std::max_element(weighted.begin() + kToNext, weighted.end());
  }
  for (Model& model : models_)
    option.estimate += model.scorer->add_option({begin, end}, rule.shape);
  return option;
}

Hypothesis* Extender::start() const {
  Hypothesis* empty = arena_.copy(Hypothesis{});
  empty->last_begin = -1;
  empty->lm_state = language_model_.sentence_start();
  empty->factor_state = arena_.allocate<StateWord>(state_size_);
  std::fill_n(empty->factor_state, state_size_, 0);
  if (size_ == 0)
    empty->score = weights_[kLanguageModel] * language_model_.score_sentence("");
  return empty;
}

Hypothesis* Extender::extend(const Hypothesis& previous, const Option& option,
                             float* features) const {
  Hypothesis& next = *arena_.copy(previous);
  next.previous = &previous;
  next.option = &option;
  next.rival = nullptr;
  next.coverage = previous.coverage.with(option.begin, option.end);
  next.last_end = option.end;

  LanguageModel::Step language = option.rule->read(language_model_, previous.lm_state);
  if (next.coverage.first_gap() == size_)
    language.score += language_model_.score(language.next, kSentenceEnd).score;
  next.lm_state = language.next;
  const int distance = -std::abs(option.begin - previous.last_end);
  next.score += option.rule->score + weights_[kLanguageModel] * language.score +
                weights_[kDistance] * distance;
  if (features) {
    option.rule->count(features);
    features[kLanguageModel] += language.score;
    features[kDistance] += distance;
  }
  if (lexicalized_)
    orient(previous, next, features);

  next.factor_state = arena_.allocate<StateWord>(state_size_);
  std::copy_n(previous.factor_state, state_size_, next.factor_state);
  for (const Model& model : models_) {
    const Gain gain = model.scorer->extend(previous.coverage, option.number,
                                           next.factor_state + model.first_state,
                                           features ? features + model.first_feature : nullptr);
    next.score += gain.real;
    next.estimate += gain.estimate;
  }
  return &next;
}

void Extender::orient(const Hypothesis& previous, Hypothesis& next, float* features) const {
  const Option& option = *next.option;
  const Orientations& weighted = option.weighted_orientations;
  const Orientation orientation = option.begin == previous.last_end   ? kMonotone
                                  : option.end == previous.last_begin ? kSwap
                                                                      : kDiscontinuous;
  const float corrections[] = {previous.if_monotone, previous.if_swap, 0};
  next.score += weighted[orientation] + corrections[orientation];

  const float discontinuous = weighted[kToNext + kDiscontinuous];
  if (next.coverage.first_gap() < size_)
    next.score += discontinuous;
  const bool can_continue = option.end < size_ && !next.coverage.covers(option.end);
  const bool can_swap = !next.coverage.covers(option.begin - 1);
  next.if_monotone = can_continue ? weighted[kToNext + kMonotone] - discontinuous : 0;
  next.if_swap = can_swap ? weighted[kToNext + kSwap] - discontinuous : 0;
  next.last_begin = can_swap ? option.begin : -1;
  next.estimate += std::max({0.0f, next.if_monotone, next.if_swap}) -
                   std::max({0.0f, previous.if_monotone, previous.if_swap});

  if (!features)
    return;
  features[kOrientations + size_t{orientation}] += log_orientation(*option.rule, orientation);
  if (const size_t index = kToNext + orientation; previous.option)
    features[kOrientations + index] += log_orientation(*previous.option->rule, index);
}

Translation Extender::describe(const std::vector<const Option*>& options, float score) const {
  Translation translation{{}, score, std::vector<float>(weights_.size()), {}};
  if (options.empty())
    translation.features[kLanguageModel] = language_model_.score_sentence("");
  const Hypothesis* hypothesis = start();
  std::vector<int> starts{0};
  for (const Option* option : options) {
    hypothesis = extend(*hypothesis, *option, translation.features.data());
    starts.erase(starts.begin(), starts.end() - 1);
    for (const TargetWord& word : option->rule->target) {
      append_word(translation.text, word.text);
      starts.push_back(starts.back() + 1);
    }
    translation.steps.push_back(
        make_step({{option->begin, option->end}}, option->rule->shape, starts));
  }
  return translation;
}

uint64_t Extender::state_hash(const Hypothesis& hypothesis) const {
  if (hypothesis.coverage.first_gap() == size_)
    return 0;
  uint64_t hash = hypothesis.coverage.hash(uint64_t{hypothesis.lm_state} << 32 |
                                           static_cast<uint32_t>(hypothesis.last_end << 16));
  for (size_t i = 0; i < state_size_; ++i)
    hash = mix(hash, hypothesis.factor_state[i]);
  return hash;
}

bool Extender::same_state(const Hypothesis& a, const Hypothesis& b) const {
  // Finished hypotheses have nothing left to differ in.
  return a.coverage == b.coverage &&
         (a.coverage.first_gap() == size_ ||
          (a.last_end == b.last_end && a.last_begin == b.last_begin && a.lm_state == b.lm_state &&
           a.if_monotone == b.if_monotone && a.if_swap == b.if_swap &&
           std::equal(a.factor_state, a.factor_state + state_size_, b.factor_state)));
}

} // namespace reorderlab
