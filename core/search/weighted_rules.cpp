#include "search/weighted_rules.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace reorderlab {
namespace {

constexpr float kUnknownWordScore = -100;
constexpr Link kCopyLink{0, 0};
constexpr float kCopyStrength = 1;
constexpr Orientations kNoOrientations{};
// A common source side has thousands of rules, and asking the language model about them all would
// take longer than the search. So it sees a shortlist, for which each word has this probability.
constexpr size_t kShortlistEach = 5, kLeastShortlist = 100;
constexpr float kTypicalLogProbability = -2;

} // namespace

WeightedRules::WeightedRules(const TranslationModel& model, Span<float> weights,
                             size_t first_further_feature, size_t table_limit, bool continues)
    : target(model.target, *model.table, weights, kLanguageModel,
             first_further_feature + (model.provenance ? model.provenance->feature_count() : 0),
             continues),
      model_(model), weights_(weights), provenance_feature_(first_further_feature),
      table_limit_(table_limit),
      shortlist_size_(std::max({kLeastShortlist, table_limit, kShortlistEach * table_limit})) {}

void WeightedRules::count(const WeightedRule& rule, float* features) const {
  if (rule.stored)
    for (size_t i = 0; i < rule.stored->scores.size(); ++i)
      features[kRuleScores + i] += rule.stored->scores[i];
  else
    features[kUnknownPenalty] += kUnknownWordScore;
  for (std::string_view symbol : rule.shape().symbols)
    features[kWordPenalty] -= !symbol.empty();
  features[kRulePenalty] += 1;
  if (rule.stored && model_.provenance)
    model_.provenance->count(*model_.table, model_.table->sides(rule.source, *rule.stored),
                             features + provenance_feature_);
}

WeightedRules::Known& WeightedRules::known(uint32_t source) {
  auto slot_of = [&](uint32_t wanted) -> Known& {
    for (size_t at = mix(0, wanted);; ++at)
      if (Known& slot = known_[at & (known_.size() - 1)];
          slot.source == wanted || slot.source == kAbsent)
        return slot;
  };
  if (Known& slot = slot_of(source); slot.source == source)
    return slot;
  if (2 * ++known_count_ > known_.size())
    for (const Known& entry : std::exchange(known_, std::vector<Known>(2 * known_.size())))
      if (entry.source != kAbsent)
        slot_of(entry.source) = entry;
  return slot_of(source) = {source, {}};
}

Span<WeightedRule> WeightedRules::best_of(uint32_t source) {
  Span<WeightedRule>& best = known(source).best;
  if (!best.empty())
    return best;
  const Span<Ranked> chosen = choose(source);
  WeightedRule* rules = arena_.allocate<WeightedRule>(chosen.size());
  for (size_t i = 0; i < chosen.size(); ++i)
    rules[i] = weigh(source, *chosen[i].rule);
  std::sort(rules, rules + chosen.size(), [](const WeightedRule& a, const WeightedRule& b) {
    return Ranked{a.priority(), a.stored} < Ranked{b.priority(), b.stored};
  });
  return best = {rules, chosen.size()};
}

// The rules that score best with the language model, in no order.
Span<WeightedRules::Ranked> WeightedRules::choose(uint32_t source) {
  const float weight = weights_[kLanguageModel];
  auto keep_best = [&](size_t count) {
    std::nth_element(ranking_.begin(), ranking_.begin() + count - 1, ranking_.end());
    ranking_.resize(count);
    return ranking_.back().score;
  };
  ranking_.clear();
  float needed = -INFINITY;
  for (const Rule& rule : model_.table->rules(source)) {
    const float guess = score_without_language(rule) +
                        weight * kTypicalLogProbability * model_.table->target_size(rule);
    if (!(guess < needed))
      ranking_.push_back({guess, &rule});
    if (ranking_.size() / 2 == shortlist_size_)
      needed = keep_best(shortlist_size_);
  }
  if (ranking_.size() > shortlist_size_)
    keep_best(shortlist_size_);
  if (ranking_.size() > table_limit_) {
    for (auto& [score, rule] : ranking_)
      score = score_without_language(*rule) + weight * target.log_probability(*rule);
    keep_best(table_limit_);
  }
  return ranking_;
}

// Gaps count as words here.
float WeightedRules::score_without_language(const Rule& rule) const {
  float total = weights_[kRulePenalty] - weights_[kWordPenalty] * model_.table->target_size(rule);
  for (size_t i = 0; i < rule.scores.size(); ++i)
    total += weights_[kRuleScores + i] * rule.scores[i];
  model_.table->require_finite(total);
  return total;
}

WeightedRule WeightedRules::weigh(uint32_t source, const Rule& stored) {
  const Span<WordId> symbols = model_.table->target(stored);
  const WordId gap = model_.table->target_gap();
  const int gaps = std::count(symbols.begin(), symbols.end(), gap);
  const auto [gain, parts] = target.prepare(stored);
  float score = score_without_language(stored) + gain.real + weights_[kWordPenalty] * gaps;
  if (model_.provenance)
    score += provenance_score(source, stored);
  WeightedRule rule{score, gain.estimate, parts, false, source, &stored, this, nullptr, nullptr};
  // Links are in source order, so the first one to a gap is the first gap's.
  for (Link link : gaps == 2 ? model_.table->sides(source, stored).links : Span<Link>())
    if (symbols[link.target] == gap) {
      rule.swaps_gaps = std::count(symbols.begin(), symbols.begin() + link.target, gap);
      break;
    }
  return rule;
}

float WeightedRules::provenance_score(uint32_t source, const Rule& rule) {
  std::vector<float>& values = provenance_values_;
  values.assign(model_.provenance->feature_count(), 0);
  model_.provenance->count(*model_.table, model_.table->sides(source, rule), values.data());
  return std::inner_product(values.begin(), values.end(), &weights_[provenance_feature_], 0.0f);
}

Span<WeightedRule> WeightedRules::copy_of(std::string_view word) {
  RuleShape* shape =
      arena_.copy(RuleShape{{&kCopyLink, 1}, &kCopyStrength, {arena_.copy(word), 1}, {}, 0, 0});
  number_patterns(shape->links, *shape);
  const auto [gain, parts] = target.prepare_copy(word);
  const float score = weights_[kUnknownPenalty] * kUnknownWordScore - weights_[kWordPenalty] +
                      weights_[kRulePenalty] + gain.real;
  return {arena_.copy(WeightedRule{score, gain.estimate, parts, false, kAbsent, nullptr, this,
                                   shape, &kNoOrientations}),
          1};
}

Structure WeightedRules::structure_of(const WeightedRule& rule) const {
  static constexpr Head kCopy = kFixed;
  if (!model_.target.dependencies)
    return {};
  return rule.stored ? model_.table->structure(*rule.stored) : Structure{{&kCopy, 1}};
}

const RuleShape* WeightedRules::shape_of(const WeightedRule& rule) {
  const RuleTable& table = *model_.table;
  const SentencePair sides = table.sides(rule.source, *rule.stored);
  Link* links = arena_.allocate<Link>(sides.links.size());
  float* strengths = arena_.allocate<float>(sides.links.size());
  auto* symbols = arena_.allocate<std::string_view>(sides.target.size());
  for (size_t i = 0; i < sides.target.size(); ++i)
    symbols[i] = table.target_word(sides.target[i]);
  std::array<uint16_t, 2> gap_targets{};
  size_t count = 0, gaps = 0;
  for (Link link : sides.links) {
    const WordId source = sides.source[link.source];
    if (source == table.source_gap()) {
      gap_targets[gaps++] = link.target;
      symbols[link.target] = {};
      continue;
    }
    strengths[count] = table.strength(source, sides.target[link.target]);
    links[count++] = {static_cast<uint16_t>(link.source - gaps), link.target};
  }
  RuleShape* shape = arena_.copy(
      RuleShape{{links, count}, strengths, {symbols, sides.target.size()}, gap_targets, 0, 0});
  number_patterns(sides.links, *shape);
  return shape;
}

const Orientations* WeightedRules::log_orientations_of(const WeightedRule& rule) {
  Orientations logs = model_.table->orientations(*rule.stored);
  std::transform(logs.begin(), logs.end(), logs.begin(), floored_log);
  return arena_.copy(logs);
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

} // namespace reorderlab
