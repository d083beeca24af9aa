#include "index/suffix_array.h"

#include <numeric>

namespace reorderlab {

LargeVector<uint32_t> sort_suffixes(Span<WordId> text, size_t vocabulary_size, size_t depth,
                                    size_t threads, const Progress& progress) {
  std::vector<size_t> starts(vocabulary_size + 1);
  for (WordId word : text)
    if (word != kBoundary)
      ++starts[word + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  LargeVector<uint32_t> suffixes(starts.back());
  std::vector<size_t> next = starts;
  for (uint32_t position = 0; position < text.size(); ++position)
    if (text[position] != kBoundary)
      suffixes[next[text[position]]++] = position;

  auto precedes = [&](uint32_t first, uint32_t second) {
    const size_t same = common_length(text, first, second, depth - 1);
    return std::make_pair(text[first + same], first) < std::make_pair(text[second + same], second);
  };
  const Progress sometimes = [&](size_t done, size_t all) {
    report_sometimes(progress, done, all);
  };
  parallel_for(vocabulary_size, threads, sometimes, [&](size_t word, size_t) {
    std::sort(suffixes.begin() + starts[word], suffixes.begin() + starts[word + 1], precedes);
  });
  return suffixes;
}

} // namespace reorderlab
