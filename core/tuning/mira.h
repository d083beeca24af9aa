#pragma once

#include "base/parallel.h"
#include "tuning/candidates.h"

namespace reorderlab {

// Batch k-best MIRA (Cherry and Foster 2012). Visits the sentences in the order of `visits`, and
// returns the mean of the weights after all visits. A feature moves by at most its `rates` entry
// times its difference between two candidates; 0 fixes it.
//
// A candidate's gain is the corpus's objective with it in place of the sentence's present best, in
// words.
std::vector<double> mira(const Candidates& candidates, std::vector<double> weights,
                         const std::vector<double>& rates, const std::vector<size_t>& visits,
                         const Progress& progress);

} // namespace reorderlab
