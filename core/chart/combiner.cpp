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
    : size_(sentence.words.size()), joiner_(joiner), weights_(weights), arena_(arena) {
  glue_.known_shape = &kGlueShape;
  glue_.score = weights[kGlue] + weights[kRulePenalty];
  size_t feature = kChartFeatureCount;
  for (const auto& factors : sentence.factors) {
    const size_t end = feature + factors->feature_count;
    models_.push_back(
        {factors->chart_scorer(weights.slice(feature, end)), feature, ScorerCache(arena)});
    feature = end;
  }
}

Item* Combiner::start(float* features) {
  const float language = size_ == 0 ? joiner_.model.score_sentence("") : 0;
  if (features) {
    features[kWordPenalty] -= kSentenceMarks;
    features[kRulePenalty] += kSentenceMarks;
    features[kLanguageModel] += language;
  }
  uint32_t* states = arena_.allocate<uint32_t>(models_.size());
  std::fill_n(states, models_.size(), ScorerCache::kEmptyState);
  const float score = kSentenceMarks * (weights_[kRulePenalty] - weights_[kWordPenalty]) +
                      weights_[kLanguageModel] * language;
  return arena_.copy(Item{nullptr,
                          nullptr,
                          {},
                          nullptr,
                          score,
                          0,
                          Fragment::closed(joiner_.model.sentence_start()),
                          states});
}

Item* Combiner::combine(const WeightedRule& rule, const NumberedSite& site,
                        std::array<const Item*, 2> gaps, float* features) {
  Item& item =
      *arena_.copy(Item{&rule, &site, gaps, nullptr, rule.score, rule.estimate, {}, nullptr});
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
  return &item;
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
  uint32_t* states = arena_.allocate<uint32_t>(models_.size());
  item.factor_states = states;
  const NumberedSite& site = *item.site;
  for (size_t index = 0; index < models_.size(); ++index) {
    Model& model = models_[index];
    auto state_of = [&](const Item* gap) {
      return gap ? gap->factor_states[index] : ScorerCache::kEmptyState;
    };
    const uint32_t first = state_of(item.gaps[0]), second = state_of(item.gaps[1]);
    const RuleShape& rule = item.rule->shape();
    auto score = [&](std::vector<StateWord>& after) {
      return model.scorer->apply(site, rule, {model.cache.state(first), model.cache.state(second)},
                                 after, features ? features + model.first_feature : nullptr);
    };
    const uint64_t view = model.scorer->view_of(site, rule);
    const ScorerCache::Key key{site.number, first, second, uint32_t(view), uint32_t(view >> 32)};
    const auto result = features ? model.cache.compute(score) : model.cache.find(key, score);
    item.score += result.gain.real;
    item.estimate += result.gain.estimate;
    states[index] = result.state;
  }
}

float Combiner::factor_outlook(Range span) {
  float total = 0;
  for (Model& model : models_)
    total += model.scorer->outlook(span);
  return total;
}

bool Combiner::is_finished(const Item& item) const {
  return item.rule == &glue_ && item.site->span.end == size_;
}

uint64_t Combiner::state_hash(const Item& item) const {
  if (is_finished(item))
    return 0;
  uint64_t hash = mix(0, item.words.bits());
  for (size_t model = 0; model < models_.size(); ++model)
    hash = mix(hash, item.factor_states[model]);
  return hash;
}

bool Combiner::same_state(const Item& a, const Item& b) const {
  // Finished items have nothing left to differ in.
  return is_finished(a) ||
         (a.words.bits() == b.words.bits() &&
          std::equal(a.factor_states, a.factor_states + models_.size(), b.factor_states));
}

} // namespace reorderlab
