#pragma once

#include <cmath>

#include "chart/rule_matcher.h"
#include "search/weighted_rules.h"

namespace reorderlab {

// A first pass over a sentence, with each source side's best rule and no n-grams across rules. It
// finds the rules that match, and each span's Viterbi inside and outside score, so that the search
// spends its effort on spans that matter.
class InsideOutside {
public:
  struct Cell {
    Span<Match> matches;
    float inside = -INFINITY, outside = -INFINITY;
  };

  InsideOutside(const std::vector<std::string>& words, const RuleTable& grammar,
                WeightedRules& rules, int span_limit, float glue_score, Arena& arena);

  size_t index(Range span) const { return span.begin * span_limit_ + span.size() - 1; }
  Span<Match> matches(Range span) const { return cells_[index(span)].matches; }

  // How far the best derivation with this span is behind the best of all. Infinite if there is
  // none.
  float distance_from_best(Range span) const {
    const Cell& scores = cells_[index(span)];
    return best_ - scores.inside - scores.outside;
  }

private:
  Cell& cell(Range span) { return cells_[index(span)]; }
  void fill(Range span, Span<Match> found, Arena& arena);
  float inside(const Match& match);
  void glue(float glue_score);
  void spread_outside();

  const int size_, span_limit_;
  std::vector<Cell> cells_;
  float best_ = 0;
};

} // namespace reorderlab
