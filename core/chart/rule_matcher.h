#pragma once

#include "search/weighted_rules.h"

namespace reorderlab {

// A source side of the grammar, and where in the sentence it fits.
struct Match {
  uint32_t source;
  Site site;
  float heuristic = 0; // the priority of its best rule
};

// All matches of up to `span_limit` words that begin at the first of `words`, which is at position
// `begin` of its sentence. They are listed by their length, from 1.
std::vector<std::vector<Match>> match_rules(const RuleTable& grammar, Span<WordId> words, int begin,
                                            int span_limit);

} // namespace reorderlab
