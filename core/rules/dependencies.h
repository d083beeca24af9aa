#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/sequence_set.h"

namespace reorderlab {

// A word of a dependency tree. Its neighbours are named by their distance, so any slice makes
// sense.
struct TreeWord {
  int16_t head; // 0 for a root
  uint16_t depth;
  int16_t first_dependent, last_dependent; // 0 if it has none on that side
};

// `heads` count from 1, and a root's is 0. False unless they form one or more trees.
bool append_tree(Span<uint32_t> heads, LargeVector<TreeWord>& words);

// For each target symbol of a rule: the symbol that it depends on, or one of these.
using Head = int16_t;
enum : Head {
  kFixed = -1,       // the one head of all others
  kHeadOnLeft = -2,  // one of a floating row of siblings, whose head is outside
  kHeadOnRight = -3, // likewise
};

// The dependencies of a rule's target side (Shen, Xu and Weischedel 2008).
struct Structure {
  Span<Head> heads; // empty for a rule without dependencies
  bool is_well_formed = true;

  // Whether the heads are those of one tree, or of a row of trees that float in one direction.
  bool is_valid() const;
};

// A structure's number is twice that of its heads in a set, plus 1 if it is well-formed.
inline uint32_t intern_structure(SequenceSet<Head>& heads, const Structure& structure) {
  return structure.heads.empty() ? 0 : 2 * heads.intern(structure.heads) + structure.is_well_formed;
}
template <class Set> Structure numbered_structure(const Set& heads, uint32_t number) {
  return heads.size() == 0 ? Structure() : Structure{heads[number / 2], number % 2 == 1};
}

// Reads rules' structures off a tree.
class StructureReader {
public:
  // `borders` has the start and the end of each gap within `words`, in order. The heads last until
  // the next call.
  Structure read(Span<TreeWord> words, Span<int> borders);

private:
  void fix_on_highest(Span<TreeWord> words);

  std::vector<Head> symbol_of_, heads_;
  std::vector<int> highest_; // for each symbol, its word that is nearest to the root
};

// Whether these words are fixed on one head, or are a floating row of complete siblings.
bool is_well_formed(Span<TreeWord> words);

// Of instances with a `structure` and a `count`: their commonest heads, or of equally common ones
// the first. They are well-formed if they are so in any instance.
template <class Instance> uint32_t commonest_structure(Span<Instance> instances) {
  struct Total {
    uint32_t structure;
    double count;
  };
  thread_local std::vector<Total> totals;
  totals.clear();
  for (const Instance& instance : instances) {
    const auto known = std::find_if(totals.begin(), totals.end(), [&](const Total& total) {
      return total.structure / 2 == instance.structure / 2;
    });
    Total& total = known == totals.end() ? totals.emplace_back() : *known;
    total = {total.structure | instance.structure, total.count + instance.count};
  }
  return std::max_element(totals.begin(), totals.end(),
                          [](const Total& a, const Total& b) { return a.count < b.count; })
      ->structure;
}

} // namespace reorderlab
