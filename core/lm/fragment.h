#pragma once

#include "lm/language_model.h"

namespace reorderlab {

// What the language model must remember of a piece of a sentence that can still grow on both sides
// (Heafield et al. 2011). Its left edge is its first words, as far as words to the left can change
// their scores.
struct Fragment {
  enum Rest : uint32_t {
    kNone,     // there are no words beyond the edge
    kSettled,  // words to the left cannot change the scores of those beyond it
    kBacksOff, // the same, but that the next word pays the back-offs of a longer history
  };

  uint32_t left = 0; // the edge's number in its FragmentJoiner, then two bits of Rest
  LanguageModel::State right = LanguageModel::kNoHistory;

  // For words that have all their history.
  static Fragment closed(LanguageModel::State right) { return {kSettled, right}; }

  uint32_t edge() const { return left >> 2; }
  Rest rest() const { return Rest(left & 3); }
  bool is_empty() const { return left == 0; }
  uint64_t bits() const { return uint64_t{left} << 32 | right; }
};

// One thread's way to join words and fragments. Search joins the same few again and again, so the
// latest results are kept, and a join is then one look-up in a table that fits the cache.
class FragmentJoiner {
public:
  struct Joined {
    Fragment fragment;
    float score = 0;
    // Scores on a left edge lack their history, and are too low. This is what they may gain yet.
    float estimate = 0;
  };

  explicit FragmentJoiner(const LanguageModel& model);

  struct KnownStep {
    LanguageModel::State from = kAbsent;
    WordId word : 31;
    WordId follows : 1;
    LanguageModel::Step step;
  };
  const KnownStep& step(LanguageModel::State from, WordId word) {
    KnownStep& known =
        steps_[(uint64_t{from} << 32 | word) * 0x9E3779B97F4A7C15ULL >> (64 - kStepBits)];
    if (known.from != from || known.word != word) {
      const auto [step, follows] = model.look_up(from, word);
      known = {from, word, follows, step};
    }
    return known;
  }

  void append(Joined& joined, WordId word);

  // Adds only what joining changes: the fragment's own score and estimate are the caller's.
  void append(Joined& joined, Fragment next) {
    Fragment& so_far = joined.fragment;
    if (next.is_empty())
      return;
    if (so_far.is_empty()) {
      so_far = next;
      return;
    }
    const bool is_open = so_far.rest() == Fragment::kNone;
    const Fragment first = is_open ? so_far : Fragment::closed(so_far.right);
    const uint64_t hash =
        (first.bits() * 0x9E3779B97F4A7C15ULL + next.left) * 0xD6E8FEB86659FD93ULL;
    Entry& entry = cache_[hash >> (64 - kCacheBits)];
    if (entry.second != next.left || entry.first != first.bits())
      entry = {first.bits(), next.left, join(first, next.left)};
    joined.score += entry.joined.score;
    joined.estimate += entry.joined.estimate;
    so_far = {is_open ? entry.joined.fragment.left : so_far.left,
              next.rest() == Fragment::kNone ? entry.joined.fragment.right : next.right};
  }

  const LanguageModel& model;

private:
  // Together under a megabyte, so that they stay in the processor's cache.
  static constexpr int kCacheBits = 13, kStepBits = 15;

  struct Edge {
    uint32_t shorter; // without the last word
    WordId word;
    uint32_t size;
    float score, estimate;
  };
  struct Entry {
    uint64_t first;
    uint32_t second; // 0 for a free slot
    Joined joined;
  };

  Joined join(Fragment first, uint32_t left);
  void append_edge(Joined& joined, uint32_t edge);
  uint32_t longer_edge(uint32_t edge, WordId word, LanguageModel::Step step);

  LargeVector<Edge> edges_{Edge{}};
  LargeVector<uint32_t> slots_; // a probing table of edges, in which 0 is free
  std::vector<Entry> cache_;
  std::vector<KnownStep> steps_;
};

} // namespace reorderlab
