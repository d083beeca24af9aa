#include "tuning/bleu.h"

#include <cmath>

#include "base/text.h"

namespace reorderlab {

double bleu(const BleuStatistics& statistics) {
  if (statistics[0] == 0 || statistics[2 * kBleuOrder - 1] == 0)
    return 0;
  double precisions = 1, smoothed = 1;
  for (size_t n = 0; n < kBleuOrder; ++n)
    precisions *= (statistics[n] ? statistics[n] : smoothed /= 2) / statistics[kBleuOrder + n];
  const double length = statistics[kBleuOrder], wanted = statistics.back();
  return std::sqrt(std::sqrt(precisions)) * (length < wanted ? std::exp(1 - wanted / length) : 1);
}

BleuReferences::BleuReferences(const std::vector<std::string>& references) {
  if (references.empty())
    throw std::invalid_argument("a sentence needs at least one reference");
  for (const std::string& reference : references) {
    std::vector<WordId> words;
    append_ids(reference, vocabulary_, words);
    lengths_.push_back(words.size());
    std::vector<int> counts;
    for (size_t begin = 0; begin < words.size(); ++begin)
      for (size_t end = begin + 1; end <= std::min(words.size(), begin + kBleuOrder); ++end) {
        const uint32_t gram = grams_.intern(Span<WordId>(words).slice(begin, end));
        counts.resize(grams_.size());
        most_.resize(grams_.size());
        most_[gram] = std::max(most_[gram], ++counts[gram]);
      }
  }
  // Of two references that are equally close, the shorter counts.
  std::sort(lengths_.begin(), lengths_.end());
}

BleuStatistics BleuReferences::match(std::string_view translation) const {
  std::vector<WordId> words;
  for_each_word(translation, [&](std::string_view word) {
    words.push_back(vocabulary_.find(characters(word)));
  });
  const int length = words.size();
  BleuStatistics statistics{};
  std::vector<int> unmatched = most_;
  for (size_t begin = 0; begin < words.size(); ++begin)
    for (size_t n = 0; n < std::min(kBleuOrder, words.size() - begin); ++n) {
      const uint32_t gram = grams_.find(Span<WordId>(words).slice(begin, begin + n + 1));
      if (gram == kAbsent)
        break;
      statistics[n] += unmatched[gram]-- > 0;
    }
  for (size_t n = 0; n < kBleuOrder; ++n)
    statistics[kBleuOrder + n] = std::max(0, length - static_cast<int>(n));
  statistics.back() = *std::min_element(lengths_.begin(), lengths_.end(), [&](int a, int b) {
    return std::abs(a - length) < std::abs(b - length);
  });
  return statistics;
}

} // namespace reorderlab
