#pragma once

#include <string>
#include <vector>

#include "lm/ngrams.h"

namespace reorderlab {

struct KneserNeyEstimate {
  Ngrams model;
  // The orders whose counts give no valid discounts. They use 0.5, 1 and 1.5 instead.
  std::vector<size_t> fallback_orders;
};

enum class Lines {
  kSentences,     // each gets <s> and </s>
  kContinuations, // each begins with a word that is only a history, and has no end
};

// Interpolated modified Kneser-Ney (Chen and Goodman 1998), without pruning. Unigrams are
// interpolated with the uniform distribution, which gives <unk> its probability.
KneserNeyEstimate estimate_kneser_ney(const std::vector<std::string>& text_paths, size_t order,
                                      Lines lines, const Progress& progress);

} // namespace reorderlab
