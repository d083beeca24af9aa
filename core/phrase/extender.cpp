#include "phrase/extender.h"

#include "base/text.h"

namespace reorderlab {
namespace {

// Where Orientations holds those to the next phrase.
constexpr size_t kToNext = kOrientationCount;

} // namespace

Extender::Extender(const SourceSentence& sentence, TargetSide& target, Span<float> weights,
                   bool lexicalized, size_t first_factor_feature, Arena& arena)
    : size_(sentence.words.size()), target_(target), weights_(weights), lexicalized_(lexicalized),
      arena_(arena),
      models_(sentence.factors, &FactorSet::phrase_scorer, weights, first_factor_feature, arena),
      shown_(models_.size()) {}

Option Extender::make_option(const WeightedRule& rule, int begin, int end) {
  Option option{&rule, begin, end, nullptr, rule.priority(), 0, {}};
  if (lexicalized_) {
    Orientations& weighted = option.weighted_orientations = rule.log_orientations();
    for (size_t i = 0; i < weighted.size(); ++i)
      weighted[i] *= weights_[kOrientations + i];
    option.estimate += *std::max_element(weighted.begin(), weighted.begin() + kToNext) +
                       *std::max_element(weighted.begin() + kToNext, weighted.end());
  }
  if (has_factors())
    show_to_scorers(option);
  return option;
}

void Extender::show_to_scorers(Option& option) {
  const Range span{option.begin, option.end};
  uint32_t* numbers = arena_.allocate<uint32_t>(models_.size());
  option.numbers = numbers;
  for (size_t model = 0; model < models_.size(); ++model) {
    auto& [count, of_span] = shown_[model];
    if (span.begin != last_span_.begin || span.end != last_span_.end)
      of_span.clear();
    const uint64_t view = models_[model].view_of({span}, option.rule->shape());
    auto known = std::find_if(of_span.begin(), of_span.end(),
                              [&](const KnownOption& other) { return other.view == view; });
    if (known == of_span.end())
      known = of_span.insert(
          known, {view, count++, models_[model].add_option(span, option.rule->shape())});
    *numbers++ = known->number;
    option.factor_heuristic += known->heuristic;
  }
  option.estimate += option.factor_heuristic;
  last_span_ = span;
}

float Extender::ending_score(const Option& option) {
  const TargetSide::State before = target_.start(false, arena_, nullptr).state;
  auto score = [&](bool ends) {
    return target_
        .fill(
            option.rule->target, 1, [&](size_t) { return before; }, ends, arena_, nullptr)
        .gain.real;
  };
  return score(true) - score(false);
}

Hypothesis* Extender::start(float* features) const {
  const auto [gain, state] = target_.start(size_ == 0, arena_, features);
  Hypothesis* empty = arena_.copy(Hypothesis{});
  empty->score = gain.real;
  empty->last_begin = -1;
  empty->target = state;
  empty->factor_states = models_.empty_states();
  return empty;
}

Hypothesis Extender::extend(const Hypothesis& previous, const Option& option, float* features) {
  Hypothesis next = previous;
  next.previous = &previous;
  next.option = &option;
  next.recombined = nullptr;
  next.coverage = previous.coverage.with(option.begin, option.end);
  next.last_end = option.end;

  const bool is_finished = next.coverage.first_gap() == size_;
  // Every word has its history here, so nothing is left of the target models' estimates.
  const auto [gain, state] = target_.fill(
      option.rule->target, 1, [&](size_t) { return previous.target; }, is_finished, arena_,
      features);
  next.target = state;
  next.backoff = is_finished ? 0 : target_.expected_backoff(state);
  const int distance = -std::abs(option.begin - previous.last_end);
  next.score += option.rule->score + gain.real + weights_[kDistance] * distance;
  if (features) {
    option.rule->count(features);
    features[kDistance] += distance;
  }
  if (lexicalized_)
    orient(previous, next, features);
  return next;
}

void Extender::add_factors(Hypothesis& next, float* features) {
  const Hypothesis& previous = *next.previous;
  const Coverage& covered = previous.coverage;
  const uint32_t *options = next.option->numbers, *states = previous.factor_states;
  models_.add_to(
      next, features,
      [&](size_t model) {
        return ScorerCache::Key{options[model], states[model], uint32_t(covered.first_gap()),
                                uint32_t(covered.window()), uint32_t(covered.window() >> 32)};
      },
      [&](size_t model, std::vector<StateWord>& after, float* values) {
        return models_[model].extend(covered, options[model], models_.state(model, states[model]),
                                     after, values);
      });
}

void Extender::orient(const Hypothesis& previous, Hypothesis& next, float* features) const {
  const Option& option = *next.option;
  const Orientations& weighted = option.weighted_orientations;
  const Orientation orientation = previous.orientation_to(option);
  next.score += weighted[orientation] + previous.correction(orientation);

  const float discontinuous = weighted[kToNext + kDiscontinuous];
  if (next.coverage.first_gap() < size_)
    next.score += discontinuous;
  const bool can_continue = option.end < size_ && !next.coverage.covers(option.end);
  const bool can_swap = !next.coverage.covers(option.begin - 1);
  next.if_monotone = can_continue ? weighted[kToNext + kMonotone] - discontinuous : 0;
  next.if_swap = can_swap ? weighted[kToNext + kSwap] - discontinuous : 0;
  next.last_begin = can_swap ? option.begin : -1;
  next.estimate += next.best_correction() - previous.best_correction();

  if (!features)
    return;
  features[kOrientations + size_t{orientation}] += option.rule->log_orientations()[orientation];
  if (const size_t index = kToNext + orientation; previous.option)
    features[kOrientations + index] += previous.option->rule->log_orientations()[index];
}

Translation Extender::describe(Span<const Hypothesis*> used, float score, bool with_steps) {
  Translation translation{{}, score, std::vector<float>(weights_.size()), {}};
  const Hypothesis* again = start(translation.features.data());
  std::vector<int> starts{0};
  for (const Hypothesis* hypothesis : used) {
    const Option& option = *hypothesis->option;
    // Hypotheses that recombine can differ in their last phrase's orientations, so this is not
    // cached.
    again = arena_.copy(extend(*again, option, translation.features.data()));
    if (has_factors())
      factor_values_.add(hypothesis, translation.features, [&](float* features) {
        add_factors(*arena_.copy(*hypothesis), features);
      });
    starts.erase(starts.begin(), starts.end() - 1);
    for (std::string_view word : option.rule->shape().symbols) {
      append_word(translation.text, word);
      starts.push_back(starts.back() + 1);
    }
    if (with_steps)
      translation.steps.push_back(
          make_step({{option.begin, option.end}}, option.rule->shape(), starts));
  }
  return translation;
}

uint64_t Extender::state_hash(const Hypothesis& hypothesis) const {
  if (hypothesis.coverage.first_gap() == size_)
    return 0;
  const uint64_t hash = hypothesis.coverage.hash(target_.hash(hypothesis.target) ^
                                                 static_cast<uint32_t>(hypothesis.last_end << 16));
  return models_.hash(hash, hypothesis.factor_states);
}

bool Extender::same_state(const Hypothesis& a, const Hypothesis& b) const {
  // Finished hypotheses have nothing left to differ in.
  return a.coverage == b.coverage &&
         (a.coverage.first_gap() == size_ ||
          (a.last_end == b.last_end && a.last_begin == b.last_begin &&
           target_.same(a.target, b.target) && a.if_monotone == b.if_monotone &&
           a.if_swap == b.if_swap && models_.same(a.factor_states, b.factor_states)));
}

} // namespace reorderlab
