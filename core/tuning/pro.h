#pragma once

#include "tuning/candidates.h"

namespace reorderlab {

// For each sentence, draws `draws` pairs of its candidates and keeps the `kept` that differ most in
// their gain (Hopkins and May 2011). Returns them as the better one, then the worse.
//
// A candidate's gain is the corpus's objective with it in place of the sentence's best under
// `weights`. A score for the sentence alone would favour short translations (Nakov et al. 2012).
std::vector<std::pair<uint32_t, uint32_t>> sample_pairs(const Candidates& candidates,
                                                        const std::vector<double>& weights,
                                                        size_t draws, size_t kept, uint64_t seed);

} // namespace reorderlab
