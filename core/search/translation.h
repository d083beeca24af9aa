#pragma once

#include <memory>
#include <string>
#include <tuple>
#include <vector>

#include "factors/factor_set.h"
#include "rules/dependencies.h"

namespace reorderlab {

// A feature vector holds these, then the decoder's own, then those of the translation model's
// optional parts, then those of each factor set in turn.
enum SharedFeature {
  kRuleScores = 0, // the logarithms of the four RuleScores
  kLanguageModel = 4,
  kWordPenalty,
  kRulePenalty,
  kUnknownPenalty,
  kSharedFeatureCount
};

struct SourceSentence {
  std::vector<std::string> words;
  std::vector<std::shared_ptr<const FactorSet>> factors; // one set for each model
};

// One rule of a derivation. Spans are half-open, and positions count from the sentences' starts.
struct Step {
  using Words = std::pair<int, int>;

  Words source, target;
  std::vector<std::tuple<int, int, float>> links; // source, target, strength
  std::vector<std::pair<Words, Words>> gaps;      // source and target, in source order
  // With dependencies: its structure, and that of the glue that joins it to the words before it.
  std::vector<Head> heads, glue_heads;
};

// `starts` has the position of each target symbol, and then where the last one ends.
inline Step make_step(const Site& site, const RuleShape& rule, const std::vector<int>& starts) {
  Step step{{site.span.begin, site.span.end}, {starts.front(), starts.back()}, {}, {}, {}, {}};
  step.links.reserve(rule.links.size());
  for (size_t i = 0; i < rule.links.size(); ++i)
    step.links.emplace_back(site.position_of(rule.links[i].source), starts[rule.links[i].target],
                            rule.strengths[i]);
  for (size_t gap = 0; gap < site.gap_count; ++gap)
    step.gaps.push_back({{site.gaps[gap].begin, site.gaps[gap].end},
                         {starts[rule.gap_targets[gap]], starts[rule.gap_targets[gap] + 1]}});
  return step;
}

struct Translation {
  std::string text;
  float score;
  std::vector<float> features;
  std::vector<Step> steps; // by target order, a rule before those in its gaps, and without glue
};

} // namespace reorderlab
