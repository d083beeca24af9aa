#include "tuning/pro.h"

#include <tuple>

namespace reorderlab {
namespace {

// Scales 32 random bits to [0, count).
uint32_t below(uint32_t count, uint32_t random) { return uint64_t{random} * count >> 32; }

} // namespace

std::vector<std::pair<uint32_t, uint32_t>> sample_pairs(const Candidates& candidates,
                                                        const std::vector<double>& weights,
                                                        size_t draws, size_t kept, uint64_t seed) {
  const auto [best, corpus] = candidates.winners(weights);
  std::vector<std::pair<uint32_t, uint32_t>> pairs;
  std::vector<double> gains;
  std::vector<std::tuple<double, uint32_t, uint32_t>> drawn;
  for (size_t sentence = 0; sentence < candidates.sentence_count(); ++sentence) {
    const uint32_t first = candidates.begin(sentence), count = candidates.end(sentence) - first;
    gains.clear();
    Statistics others = corpus;
    candidates.add_statistics(others, best[sentence], -1);
    for (uint32_t candidate = first; candidate < first + count; ++candidate)
      gains.push_back(candidates.gain(candidate, others));
    drawn.clear();
    for (size_t draw = 0; draw < draws; ++draw) {
      const uint64_t random = mix(mix(seed, sentence), draw);
      uint32_t better = below(count, random >> 32), worse = below(count, random);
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
