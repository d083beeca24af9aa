#pragma once

#include <array>
#include <string>
#include <vector>

#include "base/sequence_set.h"

namespace reorderlab {

constexpr size_t kBleuOrder = 4;

// Matches for each order, n-grams for each order, then the length of the closest reference.
using BleuStatistics = std::array<int32_t, 2 * kBleuOrder + 1>;

// From 0 to 1. An order without a match is smoothed as in sacreBLEU's default.
double bleu(const BleuStatistics& statistics);

// One sentence's references, ready to be matched against many translations.
class BleuReferences {
public:
  explicit BleuReferences(const std::vector<std::string>& references);

  BleuStatistics match(std::string_view translation) const;

private:
  Vocabulary vocabulary_;
  SequenceSet<WordId> grams_;
  std::vector<int> most_; // how often each n-gram occurs, in the reference that has it most
  std::vector<int> lengths_;
};

} // namespace reorderlab
