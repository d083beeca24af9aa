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

private:
  void estimate_futures();

  const int size_, longest_;
  std::vector<Span<Option>> by_span_;
  std::vector<std::array<float, Coverage::kWindow + 1>> within_window_;
  std::vector<float> to_the_end_;
};

} // namespace reorderlab
