#pragma once

#include <functional>

#include "base/pair_set.h"
#include "factors/factor_set.h"
#include "rules/rule_table.h"

namespace reorderlab {

// A source side of the grammar, and where in the sentence it fits.
struct Match {
  uint32_t source; // kAbsent for an unknown word
  float heuristic; // the priority of its best rule
  Site site;
};

// Finds one sentence's matches. It grows a source side symbol by symbol, for as long as some rule
// may begin with it.
class RuleMatcher {
public:
  // Called once for each source side that fits somewhere.
  using Heuristic = std::function<float(uint32_t source)>;

  RuleMatcher(const std::vector<std::string>& words, const RuleTable& grammar, int span_limit,
              Heuristic heuristic_of);

  // The matches that begin at this word, listed by their length, from 1. They last until the next
  // call.
  std::vector<std::vector<Match>>& matches_from(int begin);

private:
  // The symbols so far. With gaps, the same ones fit in many places, and are looked up only once.
  struct Prefix {
    uint32_t source;
    float heuristic;
    bool may_grow;
  };

  void grow(uint32_t prefix, const Site& site);
  void try_symbol(uint32_t prefix, WordId symbol, const Site& before, int last_end);
  uint32_t longer_prefix(uint32_t prefix);

  const std::vector<WordId> ids_;
  const RuleTable& grammar_;
  const Heuristic heuristic_of_;
  int limit_ = 0; // where matches from the current word end at the latest
  std::vector<WordId> symbols_;
  PairSet prefix_numbers_; // by the shorter prefix and the last symbol
  std::vector<Prefix> prefixes_;
  std::vector<std::vector<Match>> matches_;
};

} // namespace reorderlab
