#pragma once

#include <array>
#include <string>
#include <vector>

#include "tuning/ter.h"

namespace reorderlab {

constexpr size_t kBleuOrder = 4;

// BLEU's matches and n-grams for each order, and the length of the closest reference. Then TER's
// edits and the references' mean length, which are 0 unless TER is part of the objective.
enum Statistic {
  kMatches = 0,
  kNgrams = kBleuOrder,
  kClosestLength = 2 * kBleuOrder,
  kEdits,
  kMeanLength
};
using Statistics = std::array<int32_t, kMeanLength + 1>;

// From 0 to 1. An order without a match is smoothed as in sacreBLEU's default.
double bleu(const Statistics& statistics);

// What the tuners raise: BLEU, or BLEU - TER. TER gains from output that is too short, so each word
// that the output lacks counts as one more edit.
inline double objective(const Statistics& statistics) {
  if (!statistics[kMeanLength])
    return bleu(statistics);
  const double missing = std::max(0, statistics[kClosestLength] - statistics[kNgrams]);
  return bleu(statistics) - (statistics[kEdits] + missing) / statistics[kMeanLength];
}

// One sentence's references, ready to be matched against many translations.
class References {
public:
  References(const std::vector<std::string>& references, bool with_ter);

  Statistics match(std::string_view translation) const;

private:
  Vocabulary vocabulary_;
  SequenceSet<WordId> grams_;
  std::vector<int> most_; // how often each n-gram occurs, in the reference that has it most
  std::vector<int> lengths_;
  std::vector<EditCounter> edit_counters_;
};

} // namespace reorderlab
