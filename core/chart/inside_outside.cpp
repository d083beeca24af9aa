#include "chart/inside_outside.h"

namespace reorderlab {

InsideOutside::InsideOutside(const std::vector<std::string>& words, const RuleTable& grammar,
                             WeightedRules& rules, int span_limit, float glue_score)
    : size_(words.size()), span_limit_(span_limit), cells_(size_ * span_limit) {
  const std::vector<WordId> ids = grammar.source_ids(words);
  // From right to left, and from short to long, so that a span comes after all spans inside it.
  for (int begin = size_ - 1; begin >= 0; --begin) {
    auto found = match_rules(grammar, Span<WordId>(ids).slice(begin, size_), begin, span_limit);
    if (found[0].empty())
      found[0].push_back(
          {kAbsent, {{begin, begin + 1}}, rules.copy_of(words[begin])[0].priority()});
    for (int length = 1; length <= static_cast<int>(found.size()); ++length) {
      Cell& filled = cell({begin, begin + length});
      filled.matches = std::move(found[length - 1]);
      const auto unfillable = [&](const Match& match) { return std::isinf(inside(match)); };
      filled.matches.erase(std::remove_if(filled.matches.begin(), filled.matches.end(), unfillable),
                           filled.matches.end());
      for (Match& match : filled.matches) {
        if (match.source != kAbsent)
          match.heuristic = rules.heuristic_of(match.source);
        filled.inside = std::max(filled.inside, inside(match));
      }
    }
  }
  glue(glue_score);
  spread_outside();
}

float InsideOutside::inside(const Match& match) {
  float total = match.heuristic;
  for (size_t gap = 0; gap < match.site.gap_count; ++gap)
    total += cell(match.site.gaps[gap]).inside;
  return total;
}

void InsideOutside::glue(float glue_score) {
  std::vector<float> before(size_ + 1, -INFINITY), after = before;
  before[0] = after[size_] = 0;
  for (int begin = 0; begin < size_; ++begin)
    for (int end = begin + 1; end <= std::min(size_, begin + span_limit_); ++end)
      before[end] = std::max(before[end], before[begin] + cell({begin, end}).inside + glue_score);
  for (int begin = size_ - 1; begin >= 0; --begin)
    for (int end = begin + 1; end <= std::min(size_, begin + span_limit_); ++end) {
      after[begin] = std::max(after[begin], cell({begin, end}).inside + glue_score + after[end]);
      cell({begin, end}).outside = before[begin] + glue_score + after[end];
    }
  best_ = before[size_];
}

void InsideOutside::spread_outside() {
  for (int begin = 0; begin < size_; ++begin)
    for (int end = std::min(size_, begin + span_limit_); end > begin; --end)
      for (const Match& match : matches({begin, end})) {
        const float whole = cell({begin, end}).outside + inside(match);
        for (size_t gap = 0; gap < match.site.gap_count; ++gap) {
          Cell& inner = cell(match.site.gaps[gap]);
          inner.outside = std::max(inner.outside, whole - inner.inside);
        }
      }
}

} // namespace reorderlab
