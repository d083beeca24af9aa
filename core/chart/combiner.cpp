#include "chart/combiner.h"

namespace reorderlab {
namespace {

constexpr std::string_view kTwoGaps[2];
const RuleShape kGlueShape{{}, nullptr, {kTwoGaps, 2}, {0, 1}, 0, 0};
// As in Moses, <s> and </s> count as words, each with a rule of its own.
constexpr float kSentenceMarks = 2;

} // namespace

Combiner::Combiner(const SourceSentence& sentence, FragmentJoiner& joiner, Span<float> weights,
                   Arena& arena)
    : size_(sentence.words.size()), joiner_(joiner), weights_(weights), arena_(arena),
      models_(sentence.factors, &FactorSet::chart_scorer, weights, kChartFeatureCount, arena) {
  glue_.known_shape = &kGlueShape;
  glue_.score = weights[kGlue] + weights[kRulePenalty];
}

Item* Combiner::start(float* features) {
  const float language = size_ == 0 ? joiner_.model.score_sentence("") : 0;
  if (features) {
    features[kWordPenalty] -= kSentenceMarks;
    features[kRulePenalty] += kSentenceMarks;
    features[kLanguageModel] += language;
  }
  const float score = kSentenceMarks * (weights_[kRulePenalty] - weights_[kWordPenalty]) +
                      weights_[kLanguageModel] * language;
  return arena_.copy(Item{nullptr,
                          nullptr,
                          {},
                          nullptr,
                          score,
                          0,
                          Fragment::closed(joiner_.model.sentence_start()),
                          models_.empty_states()});
}

Item Combiner::combine(const WeightedRule& rule, const NumberedSite& site,
                       std::array<const Item*, 2> gaps, float* features) {
  Item item{&rule, &site, gaps, nullptr, rule.score, rule.estimate, {}, nullptr};
  for (const Item* gap : gaps)
    if (gap)
      item.score += gap->score, item.estimate += gap->estimate;
  const FragmentJoiner::Joined language = join_words(item);
  item.words = language.fragment;
  item.score += weights_[kLanguageModel] * language.score;
  item.estimate += weights_[kLanguageModel] * language.estimate;
  if (features) {
    features[kLanguageModel] += language.score;
    if (&rule == &glue_)
      ++features[kGlue], ++features[kRulePenalty];
    else
      rule.count(features);
  }
  return item;
}

FragmentJoiner::Joined Combiner::join_words(const Item& item) const {
  const WeightedRule& rule = *item.rule;
  FragmentJoiner::Joined words{rule.runs[0]};
  for (size_t gap = 0; gap < item.site->gap_count; ++gap) {
    joiner_.append(words, item.gaps[gap ^ rule.swaps_gaps]->words);
    joiner_.append(words, rule.runs[gap + 1]);
  }
  if (is_finished(item))
    joiner_.append(words, kSentenceEnd);
  return words;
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
  return item.rule == &glue_ && item.site->span.end == size_;
}

uint64_t Combiner::state_hash(const Item& item) const {
  if (is_finished(item))
    return 0;
  return models_.hash(mix(0, item.words.bits()), item.factor_states);
}

bool Combiner::same_state(const Item& a, const Item& b) const {
  // Finished items have nothing left to differ in.
  return is_finished(a) ||
         (a.words.bits() == b.words.bits() && models_.same(a.factor_states, b.factor_states));
}

} // namespace reorderlab
