#include "index/rule_sampler.h"

#include <tuple>

#include "base/runs.h"

namespace reorderlab {

void RuleSampler::add_rules(const Pattern& pattern, const Sample& sample, SampledRules& found) {
  const GrammarLimits& limits = index_.settings().limits;
  for (OuterGaps outer : {OuterGaps{false, false}, {true, false}, {false, true}, {true, true}}) {
    const int gaps = pattern.run_count - 1 + outer.before + outer.after;
    if (gaps > limits.max_gaps || pattern.word_count() + gaps > limits.max_symbols)
      continue;
    collect(pattern, outer, sample);
    if (instances_.empty())
      continue;
    source_.clear();
    for (size_t run = 0; run < pattern.run_count; ++run) {
      source_.insert(source_.end(), run > 0 || outer.before, index_.source_gap());
      source_.insert(source_.end(), pattern.runs[run].begin(), pattern.runs[run].end());
    }
    source_.insert(source_.end(), outer.after, index_.source_gap());

    std::sort(instances_.begin(), instances_.end(), [](const Instance& a, const Instance& b) {
      return std::tie(a.target, a.links, a.count, a.structure) <
             std::tie(b.target, b.links, b.count, b.structure);
    });
    scored_.clear();
    for_each_run(
        Span<Instance>(instances_), [](const Instance& instance) { return instance.target; },
        [&](Span<Instance> of_rule) { scored_.push_back(score(of_rule, sample)); });
    keep_likeliest(found);
  }
}

void RuleSampler::collect(const Pattern& pattern, OuterGaps outer, const Sample& sample) {
  targets_.clear();
  target_counts_.clear();
  links_.clear();
  structures_.clear();
  instances_.clear();
  for (const Sample::Occurrence& occurrence : sample.occurrences) {
    const size_t readings = reader_.start(pattern, outer, occurrence);
    for (size_t number = 0; number < readings; ++number) {
      const TargetReader::Reading reading = reader_.read(number);
      key_.assign(reading.target.begin(), reading.target.end());
      key_.push_back(reading.swaps_gaps);
      instances_.push_back({targets_.intern(key_), links_.intern(reading.links),
                            intern_structure(structures_, reading.structure), 1.0f / readings});
      if (target_counts_.size() < targets_.size())
        target_counts_.push_back(reader_.target_count());
    }
  }
}

RuleSampler::Scored RuleSampler::score(Span<Instance> of_rule, const Sample& sample) const {
  Scored rule{{}, 0, of_rule[0].target, of_rule[0].links, commonest_structure(of_rule)};
  double commonest = 0;
  for_each_run(
      of_rule, [](const Instance& instance) { return instance.links; },
      [&](Span<Instance> run) {
        if (const double count = total_count(run); count > commonest)
          commonest = count, rule.links = run[0].links;
      });
  const SentencePair sides{source_, targets_[rule.target].without_last(), links_[rule.links]};
  index_.require(is_well_linked(sides, index_.source_gap(), index_.target_gap()));
  const Lexicon::Weights lexical = index_.lexicon().weigh(sides);

  // Most rules that a sample has once occur nowhere else, so only further instances are scaled up.
  const double share = total_count(of_rule) / of_rule.size(),
               instances = 1 + (of_rule.size() - 1) * sample.scale,
               discounted = share * (instances - index_.settings().discount);
  rule.count = share * instances;
  rule.scores = {
      float(discounted / std::max(instances, target_counts_[rule.target])), float(lexical.inverse),
      float(discounted / (sample.occurrences.size() * sample.scale)), float(lexical.direct)};
  index_.require(!std::isnan(rule.scores[3]));
  return rule;
}

void RuleSampler::keep_likeliest(SampledRules& found) {
  if (scored_.size() > most_) {
    std::partial_sort(scored_.begin(), scored_.begin() + most_, scored_.end(),
                      [](const Scored& a, const Scored& b) {
                        return std::tie(b.scores[2], b.scores[3], a.target) <
                               std::tie(a.scores[2], a.scores[3], b.target);
                      });
    scored_.resize(most_);
  }
  found.sources.push_back({source_, scored_.size()});
  for (const Scored& rule : scored_) {
    const Span<WordId> target = targets_[rule.target].without_last();
    const Span<Link> links = links_[rule.links];
    const auto [heads, is_well_formed] = numbered_structure(structures_, rule.structure);
    found.rules.push_back({rule.scores, rule.count, uint32_t(target.size()), uint32_t(links.size()),
                           uint32_t(heads.size()), is_well_formed});
    found.heads.insert(found.heads.end(), heads.begin(), heads.end());
    found.targets.insert(found.targets.end(), target.begin(), target.end());
    found.links.insert(found.links.end(), links.begin(), links.end());
  }
}

} // namespace reorderlab
