#pragma once

#include "base/arena.h"
#include "factors/factor_set.h"

namespace reorderlab {

// Numbers one scorer's states, and remembers its latest results: many hypotheses share a state, and
// many rules a view.
class ScorerCache {
public:
  static constexpr uint32_t kEmptyState = 0;

  // All that a result depends on. The first number is never kAbsent.
  using Key = std::array<uint32_t, 5>;
  struct Result {
    Gain gain;
    uint32_t state;
  };

  explicit ScorerCache(Arena& arena) : entries_(arena.allocate<Entry>(kSize)) {
    states_.intern({});
    for (size_t slot = 0; slot < kSize; ++slot)
      entries_[slot].key[0] = kAbsent;
  }

  State state(uint32_t number) const { return states_[number]; }

  // score(after) fills an empty state and returns the gain.
  template <class Score> Result compute(Score score) {
    after_.clear();
    const Gain gain = score(after_);
    return {gain, after_.empty() ? kEmptyState : states_.intern(after_)};
  }

  template <class Score> Result find(const Key& key, Score score) {
    uint64_t hash = 0;
    for (uint32_t part : key)
      hash = (hash + part) * 0x9E3779B97F4A7C15ULL;
    Entry& entry = entries_[hash >> (64 - kBits)];
    if (std::memcmp(&entry.key, &key, sizeof key) != 0)
      entry = {key, compute(score)};
    return entry.result;
  }

private:
  // Each sentence clears the cache, so it is kept small enough for the processor's own.
  static constexpr int kBits = 9;
  static constexpr size_t kSize = size_t{1} << kBits;

  struct Entry {
    Key key;
    Result result;
  };

  SequenceSet<StateWord> states_;
  std::vector<StateWord> after_;
  Entry* entries_;
};

} // namespace reorderlab
