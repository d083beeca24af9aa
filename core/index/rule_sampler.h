#pragma once

#include "index/target_reader.h"

namespace reorderlab {

// Source sides with their scored rules, in the words of a CorpusIndex.
struct SampledRules {
  struct Source {
    std::vector<WordId> symbols;
    size_t rule_count;
  };
  struct Entry {
    RuleScores scores;
    float count;
    uint32_t target_size, link_count, head_count;
    bool is_well_formed;
  };

  std::vector<Source> sources;
  // Each of these follows the order of the one before.
  std::vector<Entry> rules;
  std::vector<WordId> targets;
  std::vector<Link> links;
  std::vector<Head> heads;
};

// Scores the rules of a pattern's source sides from a sample of its occurrences.
//
// The readings of one occurrence share a count of 1. p(target|source) is taken over all
// occurrences, with those that allow no rule (Lopez 2008).
class RuleSampler {
public:
  // Of each source side's rules, the `most` likeliest are kept.
  RuleSampler(const CorpusIndex& index, size_t most) : index_(index), most_(most), reader_(index) {}

  void add_rules(const Pattern& pattern, const Sample& sample, SampledRules& found);

private:
  struct Instance {
    // Their numbers. A target side ends with whether it swaps its gaps.
    uint32_t target, links, structure;
    float count;
  };
  struct Scored {
    RuleScores scores;
    float count;
    uint32_t target, links, structure;
  };

  void collect(const Pattern& pattern, OuterGaps outer, const Sample& sample);
  Scored score(Span<Instance> of_rule, const Sample& sample) const;
  void keep_likeliest(SampledRules& found);

  const CorpusIndex& index_;
  const size_t most_;
  TargetReader reader_;
  // For one source side.
  std::vector<WordId> source_, key_;
  SequenceSet<WordId> targets_;
  std::vector<double> target_counts_;
  SequenceSet<Link> links_;
  SequenceSet<Head> structures_;
  std::vector<Instance> instances_;
  std::vector<Scored> scored_;
};

} // namespace reorderlab
