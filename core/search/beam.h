#pragma once

#include <vector>

#include "base/sequence_set.h"

namespace reorderlab {

// Recombines hypotheses as they arrive. Of those with one state, the best is kept, and the others
// hang from it in a list, for the n-best search.
//
// A Hypothesis has a `score` and a pointer `recombined`.
template <class Hypothesis> class Beam {
public:
  void clear() {
    best_.clear();
    hashes_.clear();
    std::fill(slots_.begin(), slots_.end(), kAbsent);
  }

  // same_state(other) says whether `other` has the state of `hypothesis`, which has this `hash`.
  template <class SameState> void add(Hypothesis* hypothesis, uint64_t hash, SameState same_state) {
    size_t slot = hash & (slots_.size() - 1);
    for (; slots_[slot] != kAbsent; slot = (slot + 1) & (slots_.size() - 1))
      if (hashes_[slots_[slot]] == hash && same_state(*best_[slots_[slot]]))
        return recombine(best_[slots_[slot]], hypothesis);
    slots_[slot] = best_.size();
    best_.push_back(hypothesis);
    hashes_.push_back(hash);
    if (2 * best_.size() > slots_.size())
      grow();
  }

  // The best hypothesis of each state, in the order in which the states arrived.
  const std::vector<Hypothesis*>& best() const { return best_; }

private:
  static void recombine(Hypothesis*& best, Hypothesis* arrival) {
    if (arrival->score > best->score) {
      arrival->recombined = best;
      best = arrival;
    } else {
      arrival->recombined = best->recombined;
      best->recombined = arrival;
    }
  }

  void grow() {
    slots_.assign(2 * slots_.size(), kAbsent);
    for (uint32_t index = 0; index < hashes_.size(); ++index) {
      size_t slot = hashes_[index] & (slots_.size() - 1);
      while (slots_[slot] != kAbsent)
        slot = (slot + 1) & (slots_.size() - 1);
      slots_[slot] = index;
    }
  }

  std::vector<Hypothesis*> best_;
  std::vector<uint64_t> hashes_;
  std::vector<uint32_t> slots_ = std::vector<uint32_t>(64, kAbsent);
};

} // namespace reorderlab
