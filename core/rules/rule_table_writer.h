#pragma once

#include "base/parallel.h"
#include "base/spilled_sequences.h"
#include "rules/rule_table.h"

namespace reorderlab {

// Writes a RuleTable. The rules and their sides wait on disk; what is small stays in memory.
class RuleTableWriter {
public:
  explicit RuleTableWriter(const std::string& path)
      : path_(path), sources_(path), targets_(path), ranges_(path), rules_(path) {}

  Vocabulary source_words, target_words;
  SequenceSet<Link> links;
  SequenceSet<float> orientations;
  SequenceSet<Head> structures; // for all rules, or for none

  // Adds the gap to both vocabularies. Rules with gaps have no orientations, and get entry 0.
  void allow_gaps();
  // Call once for each source side, and then add at least one rule.
  void add_source(Span<WordId> source);
  void add_rule(Rule rule, Span<WordId> target) {
    for (float& score : rule.scores)
      score = floored_log(score);
    rules_.append_value(rule);
    targets_.append(target);
  }
  void set_strength(WordId source, WordId target, float strength);
  size_t size() const { return rules_.bytes() / sizeof(Rule); }
  void finish(size_t threads = 1);

private:
  std::vector<uint64_t> prefix_filter();

  const std::string path_;
  uint32_t longest_source_ = 1;
  SequenceSet<WordId> word_pairs_;
  std::vector<float> strengths_;
  SpilledSequences<WordId> sources_, targets_;
  ScratchFile ranges_, rules_;
};

} // namespace reorderlab
