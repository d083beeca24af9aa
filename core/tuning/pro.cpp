#include "tuning/pro.h"

#include <tuple>

namespace reorderlab {

std::vector<std::pair<uint32_t, uint32_t>> sample_pairs(const Candidates& candidates,
                                                        const std::vector<double>& weights,
                                                        size_t draws, size_t kept, uint64_t seed) {
  std::vector<size_t> best;
  std::vector<double> scores;
  Statistics corpus{};
  for (size_t sentence = 0; sentence < candidates.sentence_count(); ++sentence) {
    best.push_back(candidates.score_all(sentence, weights, scores));
    candidates.add_statistics(corpus, best.back(), 1);
  }

  std::vector<std::pair<uint32_t, uint32_t>> pairs;
  std::vector<double> gains;
  std::vector<std::tuple<double, uint32_t, uint32_t>> drawn;
  for (size_t sentence = 0; sentence < candidates.sentence_count(); ++sentence) {
    const uint32_t first = candidates.begin(sentence), count = candidates.end(sentence) - first;
    gains.clear();
    for (uint32_t each = first; each < first + count; ++each) {
      Statistics with = corpus;
      candidates.add_statistics(with, best[sentence], -1);
      candidates.add_statistics(with, each, 1);
      gains.push_back(objective(with));
    }
    drawn.clear();
    for (size_t draw = 0; draw < draws; ++draw) {
      const uint64_t random = mix(mix(seed, sentence), draw);
      uint32_t better = (random >> 32) * count >> 32, worse = (random & UINT32_MAX) * count >> 32;
      if (gains[better] < gains[worse])
        std::swap(better, worse);
      if (gains[better] > gains[worse])
        drawn.emplace_back(gains[worse] - gains[better], better, worse);
    }
    const size_t taken = std::min(kept, drawn.size());
    std::partial_sort(drawn.begin(), drawn.begin() + taken, drawn.end());
    for (const auto& [difference, better, worse] :
         Span<decltype(drawn)::value_type>(drawn).slice(0, taken))
      pairs.emplace_back(first + better, first + worse);
  }
  return pairs;
}

} // namespace reorderlab
