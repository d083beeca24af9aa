#pragma once

#include "base/parallel.h"
#include "tuning/candidates.h"

namespace reorderlab {

struct Optimum {
  std::vector<double> weights;
  double value;
};

// Minimum error rate training (Och 2003). From each start, searches along the directions in turn,
// exactly, until none of them raises the objective. Straying from the first start costs `pull`
// times the squared distance, as a share of BLEU: far from the weights that made them, n-best lists
// mislead.
std::vector<Optimum> climb(const Candidates& candidates,
                           const std::vector<std::vector<double>>& starts,
                           const std::vector<std::vector<double>>& directions, double pull,
                           size_t threads, const Progress& progress);

} // namespace reorderlab
