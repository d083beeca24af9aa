#include "rules/lexicon.h"

#include <cmath>

#include "rules/lexical_weights.h"

namespace reorderlab {
namespace {

// Seven decimals, as in Moses's lexical tables, so that the weights agree; but never zero.
double rounded(double probability) {
  return std::max(1.0, std::nearbyint(probability * 1e7)) / 1e7;
}

} // namespace

Lexicon::Lexicon(const AlignedCorpus& corpus)
    : source_null_(corpus.source_words().size()), target_null_(corpus.target_words().size()),
      source_counts_(source_null_ + 1), target_counts_(target_null_ + 1) {
  for (size_t index = 0; index < corpus.size(); ++index)
    for_each_word_pair(corpus[index], source_null_, target_null_,
                       [&](WordId source, WordId target) { count(source, target); });
}

void Lexicon::count(WordId source, WordId target) {
  const WordId pair[] = {source, target};
  const uint32_t id = pairs_.intern({pair, 2});
  pair_counts_.resize(pairs_.size());
  ++pair_counts_[id];
  ++source_counts_[source];
  ++target_counts_[target];
}

Lexicon::Weights Lexicon::lookup(WordId source, WordId target) const {
  const WordId pair[] = {source, target};
  const double together = pair_counts_.at(pairs_.find({pair, 2}));
  return {rounded(together / target_counts_[target]), rounded(together / source_counts_[source])};
}

Lexicon::Weights Lexicon::weigh(const SentencePair& rule) const {
  return lexical_weights(rule, source_null_, target_null_,
                         [&](WordId source, WordId target) { return lookup(source, target); });
}

void Lexicon::save(BinaryWriter& file) const {
  LargeVector<StoredLexicon::Entry> entries(table_size_for(pairs_.size()));
  for (uint32_t id = 0; id < pairs_.size(); ++id) {
    const WordId source = pairs_[id][0], target = pairs_[id][1];
    size_t slot = StoredLexicon::home_of(source, target);
    while (entries[slot &= entries.size() - 1].source != kAbsent)
      ++slot;
    const Weights weights = lookup(source, target);
    entries[slot] = {source, target, float(weights.inverse), float(weights.direct)};
  }
  file.write_value(source_null_);
  file.write_value(target_null_);
  file.write(entries);
}

StoredLexicon::StoredLexicon(BinaryReader& file)
    : file_(file), source_null_(file.read_value<WordId>()), target_null_(file.read_value<WordId>()),
      entries_(file.read<Entry>()) {
  file.require(is_table_size(entries_.size()));
}

Lexicon::Weights StoredLexicon::lookup(WordId source, WordId target) const {
  for (size_t home = home_of(source, target), distance = 0;; ++distance) {
    const Entry& entry = entries_[(home + distance) & (entries_.size() - 1)];
    if (entry.source == source && entry.target == target)
      return {entry.inverse, entry.direct};
    file_.require(entry.source != kAbsent && distance < entries_.size());
  }
}

Lexicon::Weights StoredLexicon::weigh(const SentencePair& rule) const {
  return lexical_weights(rule, source_null_, target_null_,
                         [&](WordId source, WordId target) { return lookup(source, target); });
}

} // namespace reorderlab
