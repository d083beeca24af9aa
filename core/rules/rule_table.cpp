#include "rules/rule_table.h"

namespace reorderlab {

float floored_log(float probability) {
  constexpr float kLowest = -100;
  return probability > 0 ? std::clamp(std::log(probability), kLowest, -kLowest) : kLowest;
}

void require_no_gap_symbol(const AlignedCorpus& corpus) {
  for (const Vocabulary* words : {&corpus.source_words(), &corpus.target_words()})
    if (words->find(characters(kGap)) != kAbsent)
      throw UserError("The text has the word " + std::string(kGap) + ". Escape its brackets.");
}

RuleTable::RuleTable(const std::string& path)
    : file_(path, kFormat), longest_source_(file_.read_value<uint32_t>()), source_words_(file_),
      target_words_(file_), sources_(file_), prefixes_(file_.read<uint64_t>()), targets_(file_),
      links_(file_), orientations_(file_), word_pairs_(file_), strengths_(file_.read<float>()),
      first_rules_(file_.read<uint32_t>()), rules_(file_.read<Rule>()),
      source_gap_(source_words_.find(characters(kGap))),
      target_gap_(target_words_.find(characters(kGap))) {
  if (file_.version() > 1)
    structures_.emplace(file_);
  file_.require(longest_source_ > 0 && strengths_.size() == word_pairs_.size() &&
                is_table_size(prefixes_.size()) &&
                first_rules_.size() == sources_.size() + size_t{1});
}

std::vector<WordId> RuleTable::source_ids(const std::vector<std::string>& words) const {
  std::vector<WordId> ids;
  for (const std::string& word : words)
    ids.push_back(word == kGap ? kAbsent : source_words_.find(characters(word)));
  return ids;
}

Span<Rule> RuleTable::rules(uint32_t source) const {
  file_.require(source < sources_.size());
  const size_t first = first_rules_[source], end = first_rules_[source + 1];
  file_.require(first < end && end <= rules_.size());
  return rules_.slice(first, end);
}

SentencePair RuleTable::sides(uint32_t source, const Rule& rule) const {
  const SentencePair pair{sources_[source], target(rule), links_[rule.links]};
  file_.require(is_well_linked(pair, source_gap_, target_gap_));
  return pair;
}

bool is_well_linked(const SentencePair& rule, WordId source_gap, WordId target_gap) {
  if (!std::is_sorted(rule.links.begin(), rule.links.end()))
    return false;
  std::array<Link, 2> gaps{};
  int gap_count = 0;
  for (Link link : rule.links) {
    if (link.source >= rule.source.size() || link.target >= rule.target.size())
      return false;
    const bool is_gap = rule.source[link.source] == source_gap;
    if (is_gap != (rule.target[link.target] == target_gap) || (is_gap && gap_count == 2))
      return false;
    if (is_gap)
      gaps[gap_count++] = link;
  }
  return static_cast<int>(rule.links.size()) > gap_count &&
         std::count(rule.source.begin(), rule.source.end(), source_gap) == gap_count &&
         std::count(rule.target.begin(), rule.target.end(), target_gap) == gap_count &&
         (gap_count < 2 || (gaps[0].source < gaps[1].source && gaps[0].target != gaps[1].target));
}

Orientations RuleTable::orientations(const Rule& rule) const {
  const Span<float> stored = orientations_[has_structures() ? 0 : rule.detail];
  Orientations probabilities;
  file_.require(stored.size() == probabilities.size());
  std::copy(stored.begin(), stored.end(), probabilities.begin());
  return probabilities;
}

Structure RuleTable::structure(const Rule& rule) const {
  if (!has_structures())
    return {};
  const Structure found = numbered_structure(*structures_, rule.detail);
  file_.require(found.heads.size() == target_size(rule) && found.is_valid());
  return found;
}

float RuleTable::strength(WordId source, WordId target) const {
  const WordId pair[] = {source, target};
  const uint32_t id = word_pairs_.find({pair, 2});
  return id == kAbsent ? 0 : strengths_[id];
}

} // namespace reorderlab
