#pragma once

#include "phrase/extender.h"

namespace reorderlab {

// One sentence's options by span, and the best estimate for translating any span with them.
class Options {
public:
  Options(const SourceSentence& sentence, const RuleTable& table, WeightedRules& rules,
          Extender& extender, Arena& arena);

  int longest() const { return longest_; }

  // Best estimate first. The span has at most longest() words.
  Span<Option> at(int begin, int end) const { return by_span_[begin * longest_ + end - begin - 1]; }
  const Option& best_for(int word) const { return at(word, word + 1)[0]; }

  // The span fits Coverage's window, or runs to the end of the sentence. It may be empty.
  float future(int begin, int end) const {
    return end == size_ ? to_the_end_[begin] : within_window_[begin][end - begin];
  }

  // One word, such as a full stop, usually ends a translation far better than any other. This is
  // what the ending loses once that word is used up.
  float ending_loss(const Coverage& coverage) const {
    return coverage.covers(closing_word_) ? ending_loss_ : 0;
  }

private:
  void estimate_futures();
  void find_closing_word(Extender& extender);

  const int size_, longest_;
  std::vector<Span<Option>> by_span_;
  std::vector<std::array<float, Coverage::kWindow + 1>> within_window_;
  std::vector<float> to_the_end_;
  int closing_word_ = 0;
  float ending_loss_ = 0;
};

} // namespace reorderlab
