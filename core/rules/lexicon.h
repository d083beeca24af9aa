#pragma once

#include <array>
#include <vector>

#include "rules/aligned_corpus.h"

namespace reorderlab {

// Word translation probabilities: relative frequencies of links, where a word without a link
// counts as linked to NULL (Koehn, Och and Marcu 2003).
class Lexicon {
public:
  struct Weights {
    double inverse; // source given target
    double direct;  // target given source
  };

  explicit Lexicon(const AlignedCorpus& corpus);

  // The lexical weights of a rule whose links all occur in the corpus. Gaps, whose ids are
  // beyond the vocabulary, weigh nothing.
  Weights weigh(const SentencePair& rule) const;

  // A link's strength, p(target word | source word), decides which link is the likeliest.
  float strength(WordId source, WordId target) const { return lookup(source, target).direct; }

  // Calls visit(source, target) for each pair of words that are linked somewhere.
  template <class Visit> void for_each_pair(Visit visit) const {
    for (uint32_t id = 0; id < pairs_.size(); ++id)
      if (Span<WordId> pair = pairs_[id]; pair[0] != source_null_ && pair[1] != target_null_)
        visit(pair[0], pair[1]);
  }

  void save(BinaryWriter& file) const;

private:
  void count(WordId source, WordId target);
  Weights lookup(WordId source, WordId target) const;

  WordId source_null_, target_null_;
  SequenceSet<WordId> pairs_;
  LargeVector<double> pair_counts_, source_counts_, target_counts_;
};

// A saved Lexicon, used in place. The reader must outlive it.
class StoredLexicon {
public:
  explicit StoredLexicon(BinaryReader& file);

  Lexicon::Weights weigh(const SentencePair& rule) const;
  float strength(WordId source, WordId target) const { return lookup(source, target).direct; }

private:
  friend class Lexicon;

  // A slot of a probing table. All of it is in one place, so a look-up misses the cache once.
  struct Entry {
    WordId source = kAbsent, target = kAbsent;
    float inverse = 0, direct = 0;
  };
  static size_t home_of(WordId source, WordId target) {
    return mix(uint64_t{source} << 32, target);
  }

  Lexicon::Weights lookup(WordId source, WordId target) const;

  const BinaryReader& file_;
  const WordId source_null_, target_null_;
  const Span<Entry> entries_;
};

} // namespace reorderlab
