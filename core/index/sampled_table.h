#pragma once

#include "index/corpus_index.h"

namespace reorderlab {

struct WantedRules {
  int span_limit; // the most words of the text under one rule
  size_t most;    // for each source side
};

// Writes a RuleTable with the source sides that fit in these sentences. A source side's rules
// depend neither on the other sentences nor on `threads`.
void write_sampled_table(const CorpusIndex& index,
                         const std::vector<std::vector<std::string>>& sentences, WantedRules wanted,
                         const std::string& path, size_t threads, const Progress& progress);

} // namespace reorderlab
