#pragma once

#include "rules/lexicon.h"
#include "rules/rule_table.h"

namespace reorderlab {

// Provenance features (Chiang, DeNeefe and Pust 2011): how much likelier a rule's words translate
// each other in one genre than in the whole corpus. Each genre's word probabilities are smoothed
// towards the whole's by Witten-Bell.
class Provenance {
public:
  // `genres` has each sentence pair's, as its place in `names`.
  static void write(const AlignedCorpus& corpus, Span<uint32_t> genres,
                    const std::vector<std::string>& names, const std::string& path);

  explicit Provenance(const std::string& path);

  const StoredVocabulary& genres() const { return genres_; }
  size_t feature_count() const { return 2 * genres_.size(); }

  // Adds for each genre the log ratio of the inverse lexical weights, then that of the direct ones.
  void count(const RuleTable& table, const SentencePair& rule, float* features) const;

  // In the whole corpus, and then in each genre. An empty word is NULL.
  std::vector<Lexicon::Weights> probabilities(std::string_view source,
                                              std::string_view target) const;

private:
  static constexpr Format kFormat{1, "reorderlab provenance"};

  // Column 0 is the whole corpus. A pair that was never linked weighs nothing.
  Lexicon::Weights lookup(WordId source, WordId target, size_t column) const;

  BinaryReader file_;
  StoredVocabulary genres_, source_words_, target_words_;
  StoredSequenceSet<WordId> pairs_;
  Span<std::array<float, 2>> probabilities_; // for each pair, a row of columns
};

} // namespace reorderlab
