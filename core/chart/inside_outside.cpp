#include "chart/inside_outside.h"

namespace reorderlab {

InsideOutside::InsideOutside(const std::vector<std::string>& words, const RuleTable& grammar,
                             WeightedRules& rules, int span_limit, float glue_score, Arena& arena)
    : size_(words.size()), span_limit_(span_limit), cells_(size_ * span_limit) {
  RuleMatcher matcher(words, grammar, span_limit,
                      [&](uint32_t source) { return rules.best_of(source)[0].priority(); });
  // From right to left, and from short to long, so that a span comes after all spans inside it.
  for (int begin = size_ - 1; begin >= 0; --begin) {
    auto& found = matcher.matches_from(begin);
    if (found[0].empty())
      found[0].push_back(
          {kAbsent, rules.copy_of(words[begin])[0].priority(), {{begin, begin + 1}}});
    for (int length = 1; length <= std::min(span_limit, size_ - begin); ++length)
      fill({begin, begin + length}, found[length - 1], arena);
  }
  glue(glue_score);
  spread_outside();
}

// Keeps the matches whose gaps can be filled.
void InsideOutside::fill(Range span, Span<Match> found, Arena& arena) {
  Cell& filled = cell(span);
  Match* kept = arena.allocate<Match>(found.size());
  size_t count = 0;
  for (const Match& match : found)
    if (const float score = inside(match); !std::isinf(score)) {
      kept[count++] = match;
      filled.inside = std::max(filled.inside, score);
    }
  filled.matches = {kept, count};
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
