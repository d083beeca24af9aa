#pragma once

#include <vector>

#include "factors/factor_set.h"

namespace reorderlab {

// How a word-order model finds a source word's place. factors/placement.py defines each choice.
struct Placement {
  enum class Link { kFirst, kLast, kLikeliest };
  enum class Unlinked { kUnplaced, kFollows, kBorrows, kFollowsAcrossRules };
  enum class Ties { kMonotone, kSwapped };

  Link link;
  Unlinked unlinked;
  Ties ties;
  bool anchors_only;

  bool follows_across_rules() const { return unlinked == Unlinked::kFollowsAcrossRules; }
};

struct Place {
  // Grows with the target order, from 0. Words of one rank are tied.
  int rank;
  bool placed;
  // With anchors_only, true only for a target word's anchor.
  bool linked;
  // Unlike `linked`, whatever the anchors are.
  bool has_link = true;
};

// Rank 0 is for unlinked words that lead their rule.
inline int rank_of_symbol(int target_symbol) { return target_symbol + 1; }

// Appends the place of each of the rule's own source words.
void place_words(const Placement& placement, int word_count, const RuleShape& rule,
                 std::vector<Place>& places);

} // namespace reorderlab
