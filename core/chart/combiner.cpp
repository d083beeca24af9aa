#include "chart/combiner.h"

namespace reorderlab {
namespace {

constexpr std::string_view kTwoGaps[2];
const RuleShape kGlueShape{{}, nullptr, {kTwoGaps, 2}, {0, 1}, 0, 0};
// Right adjoining, left adjoining and left concatenation. No head can come before the sentence's
// first words, so right concatenation would be of no use.
constexpr Head kGlueHeads[][2] = {{kFixed, 0}, {1, kFixed}, {kHeadOnRight, kHeadOnRight}};
// As in Moses, <s> and </s> count as words, each with a rule of its own.
constexpr float kSentenceMarks = 2;

bool is_glue(const WeightedRule& rule) { return rule.known_shape == &kGlueShape; }

} // namespace

Combiner::Combiner(const SourceSentence& sentence, TargetSide& target, bool with_dependencies,
                   Span<float> weights, size_t first_factor_feature, Arena& arena)
    : size_(sentence.words.size()), target_(target), weights_(weights), arena_(arena),
      glue_(with_dependencies ? std::size(kGlueHeads) : 1),
      models_(sentence.factors, &FactorSet::chart_scorer, weights, first_factor_feature, arena) {
  for (WeightedRule& rule : glue_) {
    const auto [gain, parts] = target.prepare_glue({heads_of_glue(rule)});
    rule.score = weights[kGlue] + weights[kRulePenalty] + gain.real;
    rule.estimate = gain.estimate;
    rule.target = parts;
    rule.known_shape = &kGlueShape;
  }
}

Span<Head> Combiner::heads_of_glue(const WeightedRule& rule) const {
  return glue_.size() > 1 ? Span<Head>(kGlueHeads[&rule - glue_.data()], 2) : Span<Head>();
}

Item* Combiner::start(float* features) {
  const auto [gain, state] = target_.start(size_ == 0, arena_, features);
  if (features) {
    features[kWordPenalty] -= kSentenceMarks;
    features[kRulePenalty] += kSentenceMarks;
  }
  const float score =
      kSentenceMarks * (weights_[kRulePenalty] - weights_[kWordPenalty]) + gain.real;
  return arena_.copy(Item{nullptr, nullptr, {}, nullptr, score, 0, state, models_.empty_states()});
}

Item Combiner::combine(const WeightedRule& rule, const NumberedSite& site,
                       std::array<const Item*, 2> gaps, float* features) {
  Item item{&rule, &site, gaps, nullptr, rule.score, rule.estimate, {}, nullptr};
  for (const Item* gap : gaps)
    if (gap)
      item.score += gap->score, item.estimate += gap->estimate;
  const auto [gain, state] = target_.fill(
      rule.target, site.gap_count, [&](size_t gap) { return gaps[gap ^ rule.swaps_gaps]->target; },
      is_finished(item), arena_, features);
  item.target = state;
  item.backoff = site.span.end < size_ ? target_.expected_backoff(state) : 0;
  item.score += gain.real;
  item.estimate += gain.estimate;
  if (features && is_glue(rule))
    ++features[kGlue], ++features[kRulePenalty];
  else if (features)
    rule.count(features);
  return item;
}

void Combiner::add_factors(Item& item, float* features) {
  if (!has_factors())
    return; // and leave the rule's shape unread
  const NumberedSite& site = *item.site;
  const RuleShape& rule = item.rule->shape();
  auto state_of = [&](size_t gap, size_t model) {
    return item.gaps[gap] ? item.gaps[gap]->factor_states[model] : ScorerCache::kEmptyState;
  };
  models_.add_to(
      item, features,
      [&](size_t model) {
        const uint64_t view = models_[model].view_of(site, rule);
        return ScorerCache::Key{site.number, state_of(0, model), state_of(1, model), uint32_t(view),
                                uint32_t(view >> 32)};
      },
      [&](size_t model, std::vector<StateWord>& after, float* values) {
        const std::array<State, 2> gaps{models_.state(model, state_of(0, model)),
                                        models_.state(model, state_of(1, model))};
        return models_[model].apply(site, rule, gaps, after, values);
      });
}

float Combiner::factor_heuristic(Range span) {
  float total = 0;
  for (size_t model = 0; model < models_.size(); ++model)
    total += models_[model].heuristic(span);
  return total;
}

bool Combiner::is_finished(const Item& item) const {
  return item.site->span.end == size_ && is_glue(*item.rule);
}

uint64_t Combiner::state_hash(const Item& item) const {
  if (is_finished(item))
    return 0;
  return models_.hash(mix(0, target_.hash(item.target)), item.factor_states);
}

bool Combiner::same_state(const Item& a, const Item& b) const {
  // Finished items have nothing left to differ in.
  return is_finished(a) ||
         (target_.same(a.target, b.target) && models_.same(a.factor_states, b.factor_states));
}

} // namespace reorderlab
