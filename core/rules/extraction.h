#pragma once

#include "rules/rule_counter.h"

namespace reorderlab {

// Both write a RuleTable to `path`, the same for any number of threads. No side may have more than
// 255 symbols.

ExtractionCounts extract_phrases(const AlignedCorpus& corpus, const Lexicon& lexicon,
                                 int max_length, float discount, const std::string& path,
                                 size_t threads, const Progress& progress);

struct GrammarLimits {
  int max_span;                 // words on either side of the phrase pair that a rule is cut from
  int max_symbols;              // words and gaps on the source side
  int max_gaps;                 // 0 to 2; two are never adjacent in the source
  int min_gap_words;            // source words that a gap takes the place of
  int well_formed_only = false; // with trees: whether a rule and its gaps must be well-formed
};

// Hierarchical rules (Chiang 2007). Each keeps a linked word, and the rules cut from one phrase
// pair share a count of 1. If the corpus has trees, rules have structures.
ExtractionCounts extract_grammar(const AlignedCorpus& corpus, const Lexicon& lexicon,
                                 const GrammarLimits& limits, float discount,
                                 const std::string& path, size_t threads, const Progress& progress);

} // namespace reorderlab
