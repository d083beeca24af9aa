#include "chart/rule_matcher.h"

namespace reorderlab {

RuleMatcher::RuleMatcher(const std::vector<std::string>& words, const RuleTable& grammar,
                         int span_limit, Heuristic heuristic_of)
    : ids_(grammar.source_ids(words)), grammar_(grammar), heuristic_of_(std::move(heuristic_of)),
      matches_(span_limit) {}

std::vector<std::vector<Match>>& RuleMatcher::matches_from(int begin) {
  for (std::vector<Match>& of_length : matches_)
    of_length.clear();
  limit_ = std::min(begin + matches_.size(), ids_.size());
  grow(kAbsent, {{begin, begin}});
  return matches_;
}

void RuleMatcher::grow(uint32_t prefix, const Site& site) {
  const int end = site.span.end;
  if (end == limit_)
    return;
  if (ids_[end] != kAbsent)
    try_symbol(prefix, ids_[end], site, end + 1);
  if (grammar_.source_gap() != kAbsent && site.gap_count < site.gaps.size())
    try_symbol(prefix, grammar_.source_gap(), site, limit_);
}

// The symbol takes the words from the end of `before` up to any place not after `last_end`.
void RuleMatcher::try_symbol(uint32_t prefix, WordId symbol, const Site& before, int last_end) {
  symbols_.push_back(symbol);
  prefix = longer_prefix(prefix);
  const auto [source, heuristic, may_grow] = prefixes_[prefix];
  for (int end = before.span.end + 1; end <= last_end && (may_grow || source != kAbsent); ++end) {
    Site site = before;
    site.span.end = end;
    if (symbol == grammar_.source_gap())
      site.gaps[site.gap_count++] = {before.span.end, end};
    if (source != kAbsent)
      matches_[site.span.size() - 1].push_back({source, heuristic, site});
    if (may_grow)
      grow(prefix, site);
  }
  symbols_.pop_back();
}

uint32_t RuleMatcher::longer_prefix(uint32_t prefix) {
  const uint32_t number = prefix_numbers_.intern(prefix, symbols_.back());
  if (number < prefixes_.size())
    return number;
  // A gap alone would rewrite a span as itself.
  const bool is_only_gap = symbols_.size() == 1 && symbols_[0] == grammar_.source_gap();
  const uint32_t source = is_only_gap ? kAbsent : grammar_.sources().find(symbols_);
  prefixes_.push_back(
      {source, source == kAbsent ? 0 : heuristic_of_(source),
       symbols_.size() < grammar_.longest_source() && grammar_.may_begin(symbols_)});
  return number;
}

} // namespace reorderlab
