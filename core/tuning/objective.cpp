#include "tuning/objective.h"

#include <cmath>
#include <numeric>

#include "base/text.h"

namespace reorderlab {

double bleu(const Statistics& statistics) {
  if (statistics[0] == 0 || statistics[2 * kBleuOrder - 1] == 0)
    return 0;
  double precisions = 1, smoothed = 1;
  for (size_t n = 0; n < kBleuOrder; ++n)
    precisions *= (statistics[n] ? statistics[n] : smoothed /= 2) / statistics[kNgrams + n];
  const double length = statistics[kNgrams], wanted = statistics[kClosestLength];
  return std::sqrt(std::sqrt(precisions)) * (length < wanted ? std::exp(1 - wanted / length) : 1);
}

References::References(const std::vector<std::string>& references, bool with_ter) {
  if (references.empty())
    throw std::invalid_argument("a sentence needs at least one reference");
  for (const std::string& reference : references) {
    std::vector<WordId> words;
    append_ids(reference, vocabulary_, words);
    lengths_.push_back(words.size());
    if (with_ter)
      edit_counters_.emplace_back(words, vocabulary_.size());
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

Statistics References::match(std::string_view translation) const {
  std::vector<WordId> words;
  for_each_word(translation, [&](std::string_view word) {
    words.push_back(vocabulary_.find(characters(word)));
  });
  const int length = words.size();
  Statistics statistics{};
  std::vector<int> unmatched = most_;
  for (size_t begin = 0; begin < words.size(); ++begin)
    for (size_t n = 0; n < std::min(kBleuOrder, words.size() - begin); ++n) {
      const uint32_t gram = grams_.find(Span<WordId>(words).slice(begin, begin + n + 1));
      if (gram == kAbsent)
        break;
      statistics[n] += unmatched[gram]-- > 0;
    }
  for (size_t n = 0; n < kBleuOrder; ++n)
    statistics[kNgrams + n] = std::max(0, length - static_cast<int>(n));
  statistics[kClosestLength] =
      *std::min_element(lengths_.begin(), lengths_.end(),
                        [&](int a, int b) { return std::abs(a - length) < std::abs(b - length); });
  if (!edit_counters_.empty()) {
    statistics[kEdits] = INT32_MAX;
    for (const EditCounter& counter : edit_counters_)
      statistics[kEdits] = std::min(statistics[kEdits], counter.edits(words));
    statistics[kMeanLength] =
        std::lround(std::accumulate(lengths_.begin(), lengths_.end(), 0.0) / lengths_.size());
  }
  return statistics;
}

} // namespace reorderlab
