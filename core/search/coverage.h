#pragma once

#include <cstdint>

#include "base/hash.h"

namespace reorderlab {

// The source words that a phrase hypothesis has translated: all before the first gap, and some of
// the kWindow words that start there. The window bounds a hypothesis's size and its extensions, so
// time and memory grow linearly with a long sentence.
class Coverage {
public:
  static constexpr int kWindow = 64;

  int first_gap() const { return first_gap_; }
  uint64_t window() const { return window_; }

  bool covers(int word) const {
    const int offset = word - first_gap_;
    return offset < 0 || (offset < kWindow && (window_ >> offset & 1));
  }

  bool covers(int begin, int end) const {
    if (end <= first_gap_)
      return true;
    return begin > first_gap_ && end - first_gap_ <= kWindow && (bits(begin, end) & ~window_) == 0;
  }

  // The span must be free, and end within the window.
  Coverage with(int begin, int end) const {
    Coverage wider = *this;
    wider.window_ |= bits(begin, end);
    const int closed = ~wider.window_ ? __builtin_ctzll(~wider.window_) : kWindow;
    wider.window_ = closed < kWindow ? wider.window_ >> closed : 0;
    wider.first_gap_ += closed;
    return wider;
  }

  // Calls visit(begin, end) for each longest span of untranslated words, from left to right.
  template <class Visit> void for_each_gap(int sentence_size, Visit visit) const {
    int begin = first_gap_;
    for (uint64_t rest = window_; rest != 0;) {
      const int free = __builtin_ctzll(rest);
      visit(begin, begin + free);
      rest >>= free;
      const int covered = __builtin_ctzll(~rest);
      rest >>= covered;
      begin += free + covered;
    }
    if (begin < sentence_size)
      visit(begin, sentence_size);
  }

  bool operator==(const Coverage& other) const {
    return window_ == other.window_ && first_gap_ == other.first_gap_;
  }
  bool operator<(const Coverage& other) const {
    return window_ != other.window_ ? window_ < other.window_ : first_gap_ < other.first_gap_;
  }
  uint64_t hash(uint64_t seed) const { return mix(mix(seed, first_gap_), window_); }

private:
  uint64_t bits(int begin, int end) const {
    return ~uint64_t{0} >> (kWindow - (end - begin)) << (begin - first_gap_);
  }

  uint64_t window_ = 0;
  int first_gap_ = 0;
};

} // namespace reorderlab
