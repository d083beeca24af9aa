#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lm/ngrams.h"

namespace reorderlab {

struct KneserNeyEstimate {
  Ngrams model;
  // The orders whose counts give no valid discounts. They use 0.5, 1 and 1.5 instead.
  std::vector<size_t> fallback_orders;
};

// Lines that are no sentences: each begins with a word that is only a history, and has no end.
struct Continuations {
  size_t vocabulary_size; // of the language, of which such lines may show very little
};

// Interpolated modified Kneser-Ney (Chen and Goodman 1998), without pruning. Unigrams are
// interpolated with the uniform distribution, which gives <unk> its probability.
KneserNeyEstimate estimate_kneser_ney(const std::vector<std::string>& text_paths, size_t order,
                                      std::optional<Continuations> continuations,
                                      const Progress& progress);

} // namespace reorderlab
