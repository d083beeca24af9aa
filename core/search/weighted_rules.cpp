#include "search/weighted_rules.h"

#include <cmath>
#include <numeric>

namespace reorderlab {
namespace {

constexpr float kLowestLog = -100;
constexpr float kUnknownWordScore = -100;
constexpr Link kCopyLink{0, 0};
constexpr float kCopyStrength = 1;

} // namespace

float floored_log(float probability) {
  return probability > 0 ? std::clamp(std::log(probability), kLowestLog, -kLowestLog) : kLowestLog;
}

void WeightedRule::count(float* features) const {
  if (stored)
    for (size_t i = 0; i < stored->scores.size(); ++i)
      features[kRuleScores + i] += floored_log(stored->scores[i]);
  else
    features[kUnknownPenalty] += kUnknownWordScore;
  features[kWordPenalty] -= std::count_if(target.begin(), target.end(),
                                          [](const TargetWord& word) { return !word.is_gap(); });
  features[kRulePenalty] += 1;
}

TranslationModel::TranslationModel(std::shared_ptr<const RuleTable> rules,
                                   std::shared_ptr<const LanguageModel> ngrams)
    : table(std::move(rules)), language_model(std::move(ngrams)) {
  for (WordId word = 0; word < table->target_words().size(); ++word)
    lm_ids.push_back(word == table->target_gap()
                         ? kAbsent
                         : language_model->id(as_text(table->target_words()[word])));
}

Span<WeightedRule> WeightedRules::best_of(uint32_t source) {
  Span<WeightedRule>& cached = cache_[source];
  if (!cached.empty())
    return cached;
  const RuleTable& table = *model_.table;
  std::vector<std::pair<float, const Rule*>> ranking;
  std::vector<TargetWord> scratch;
  for (const Rule& rule : table.rules(source)) {
    scratch.resize(table.sides(source, rule).target.size());
    ranking.emplace_back(-weigh(source, rule, scratch.data()).estimate, &rule);
  }
  const size_t kept = std::min(ranking.size(), table_limit_);
  std::partial_sort(ranking.begin(), ranking.begin() + kept, ranking.end());

  WeightedRule* best = arena_.allocate<WeightedRule>(kept);
  for (size_t rank = 0; rank < kept; ++rank) {
    const Rule& rule = *ranking[rank].second;
    const SentencePair sides = table.sides(source, rule);
    best[rank] = weigh(source, rule, arena_.allocate<TargetWord>(sides.target.size()));
    best[rank].shape = shape_of(sides, best[rank].target);
  }
  return cached = {best, kept};
}

RuleShape WeightedRules::shape_of(const SentencePair& sides, Span<TargetWord> target) {
  Link* links = arena_.allocate<Link>(sides.links.size());
  float* strengths = arena_.allocate<float>(sides.links.size());
  std::array<uint16_t, 2> gap_targets{};
  size_t count = 0, gaps = 0;
  for (Link link : sides.links) {
    const WordId source = sides.source[link.source];
    if (source == model_.table->source_gap()) {
      gap_targets[gaps++] = link.target;
      continue;
    }
    strengths[count] = model_.table->strength(source, sides.target[link.target]);
    links[count++] = {static_cast<uint16_t>(link.source - gaps), link.target};
  }
  auto* symbols = arena_.allocate<std::string_view>(target.size());
  for (size_t i = 0; i < target.size(); ++i)
    symbols[i] = target[i].text;
  RuleShape shape{{links, count}, strengths, symbols, gap_targets, 0, 0};
  number_patterns(sides.links, shape);
  return shape;
}

void WeightedRules::number_patterns(Span<Link> links, RuleShape& shape) {
  pattern_.clear();
  for (Link link : links) {
    pattern_.push_back(link.source);
    pattern_.push_back(std::count_if(links.begin(), links.end(),
                                     [&](Link other) { return other.target < link.target; }));
  }
  shape.pattern = patterns_.intern(pattern_);
  pattern_.push_back(UINT16_MAX);
  const Span<float> strengths(shape.strengths, shape.links.size());
  for (float strength : strengths)
    pattern_.push_back(std::count_if(strengths.begin(), strengths.end(),
                                     [&](float other) { return other < strength; }));
  shape.ranked_pattern = patterns_.intern(pattern_);
}

Span<WeightedRule> WeightedRules::copy_of(std::string_view word) {
  TargetWord* target = arena_.copy(TargetWord{word, model_.language_model->id(word), 0, 0});
  const RuleShape shape{{&kCopyLink, 1}, &kCopyStrength, &target->text, {}, 0, 0};
  WeightedRule* rule = arena_.copy(WeightedRule{nullptr, {target, 1}, shape, 0, 0, 0});
  number_patterns(shape.links, rule->shape);
  score(*rule, target);
  return {rule, 1};
}

WeightedRule WeightedRules::weigh(uint32_t source, const Rule& rule, TargetWord* target) const {
  const SentencePair sides = model_.table->sides(source, rule);
  for (size_t i = 0; i < sides.target.size(); ++i) {
    const WordId word = sides.target[i];
    target[i] = {as_text(model_.table->target_words()[word]), model_.lm_ids[word], 0, 0};
  }
  WeightedRule weighted{&rule, {target, sides.target.size()}, {}, 0, 0, 0};
  score(weighted, target);
  return weighted;
}

void WeightedRules::score(WeightedRule& rule, TargetWord* target) const {
  rule.final_state = LanguageModel::kNoHistory;
  for (size_t i = 0; i < rule.target.size(); ++i) {
    const LanguageModel::Step step =
        target[i].is_gap() ? LanguageModel::Step{0, LanguageModel::kNoHistory}
                           : model_.language_model->score(rule.final_state, target[i].lm_id);
    target[i].state_before = rule.final_state;
    target[i].remaining_score = step.score;
    rule.final_state = step.next;
  }
  float lm_score = 0;
  for (size_t i = rule.target.size(); i-- > 0;)
    lm_score = target[i].remaining_score += lm_score;

  std::array<float, kSharedFeatureCount> features{};
  rule.count(features.data());
  rule.score = std::inner_product(features.begin(), features.end(), weights_.begin(), 0.0f);
  rule.estimate = rule.score + weights_[kLanguageModel] * lm_score;
}

} // namespace reorderlab
