#include "phrase/options.h"

#include <cmath>

namespace reorderlab {

Options::Options(const SourceSentence& sentence, const RuleTable& table, WeightedRules& rules,
                 Extender& extender, Arena& arena)
    : size_(sentence.words.size()),
      longest_(std::min<size_t>(table.longest_source(), Coverage::kWindow)),
      by_span_(size_ * longest_), within_window_(size_ + 1), to_the_end_(size_ + 1) {
  const std::vector<WordId> ids = table.source_ids(sentence.words);
  for (int begin = 0; begin < size_; ++begin)
    for (int end = begin + 1; end <= std::min(size_, begin + longest_); ++end) {
      const uint32_t source = table.sources().find(Span<WordId>(ids).slice(begin, end));
      if (source == kAbsent && end > begin + 1)
        continue;
      const Span<WeightedRule> best =
          source == kAbsent ? rules.copy_of(sentence.words[begin]) : rules.best_of(source);
      Option* options = arena.allocate<Option>(best.size());
      // The rules are nearly in the order of the estimates already.
      for (size_t count = 0; count < best.size(); ++count) {
        const Option option = extender.make_option(best[count], begin, end);
        Option* place = options + count;
        for (; place > options && place[-1].estimate < option.estimate; --place)
          *place = place[-1];
        *place = option;
      }
      by_span_[begin * longest_ + end - begin - 1] = {options, best.size()};
    }
  estimate_futures();
  if (size_ > 1)
    find_closing_word(extender);
}

void Options::find_closing_word(Extender& extender) {
  std::vector<std::pair<float, int>> endings;
  for (int word = 0; word < size_; ++word)
    endings.emplace_back(extender.ending_score(best_for(word)), word);
  std::partial_sort(endings.begin(), endings.begin() + 2, endings.end(), std::greater());
  closing_word_ = endings[0].second;
  ending_loss_ = endings[0].first - endings[1].first;
}

void Options::estimate_futures() {
  for (int begin = size_ - 1; begin >= 0; --begin) {
    auto best_split = [&](int end) {
      float best = -INFINITY;
      for (int split = begin + 1; split <= std::min(end, begin + longest_); ++split)
        if (Span<Option> options = at(begin, split); !options.empty())
          best = std::max(best, options[0].estimate + future(split, end));
      return best;
    };
    for (int end = begin + 1; end <= std::min(size_ - 1, begin + Coverage::kWindow); ++end)
      within_window_[begin][end - begin] = best_split(end);
    to_the_end_[begin] = best_split(size_);
  }
}

} // namespace reorderlab
