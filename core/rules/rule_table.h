#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "rules/aligned_corpus.h"

namespace reorderlab {

// p(source|target), its lexical weight, p(target|source), its lexical weight.
using RuleScores = std::array<float, 4>;

// The probability of each orientation to the previous phrase, then of each to the next one.
enum Orientation { kMonotone, kSwap, kDiscontinuous, kOrientationCount };
using Orientations = std::array<float, 2 * kOrientationCount>;

// One translation of a source side. What many rules share is stored once, and named by its id.
struct Rule {
  RuleScores scores; // a table holds their logarithms
  float count;
  uint32_t links;
  uint32_t detail; // its orientations, or in a table with structures its structure
};

// A logarithm that stays finite, as in Moses.
float floored_log(float probability);

// The word that stands for a gap on either side. Text has its brackets escaped.
constexpr std::string_view kGap = "[X]";

// Throws unless kGap is free to stand for a gap.
void require_no_gap_symbol(const AlignedCorpus& corpus);

// Whether the links are sorted, stay inside the rule, pair up its gaps, of which there are at most
// two, and join at least one pair of words.
bool is_well_linked(const SentencePair& rule, WordId source_gap, WordId target_gap);

// A saved table, mapped: opening it reads nothing, and threads share it.
class RuleTable {
public:
  static constexpr Format kFormat{2, "reorderlab rule table"};

  explicit RuleTable(const std::string& path);

  size_t size() const { return rules_.size(); }
  size_t longest_source() const { return longest_source_; }
  const StoredVocabulary& source_words() const { return source_words_; }
  const StoredVocabulary& target_words() const { return target_words_; }
  const StoredSequenceSet<WordId>& sources() const { return sources_; }
  // kAbsent in a table without gaps.
  WordId source_gap() const { return source_gap_; }
  WordId target_gap() const { return target_gap_; }

  // Never empty, which is how a rule's shape marks a gap.
  std::string_view target_word(WordId word) const {
    file_.require(!target_words_[word].empty());
    return as_text(target_words_[word]);
  }

  // kAbsent for a word that the table does not have.
  std::vector<WordId> source_ids(const std::vector<std::string>& words) const;

  // True if a longer source side begins with `symbols`, and now and then if none does.
  bool may_begin(Span<WordId> symbols) const {
    const auto [word, bits] = prefix_bits(symbols, prefixes_.size());
    return (prefixes_[word] & bits) == bits;
  }
  // Where the Bloom filter of prefixes holds `symbols`: two bits of one word.
  static std::pair<size_t, uint64_t> prefix_bits(Span<WordId> symbols, size_t filter_size) {
    const uint64_t hash = detail::hash_of(symbols);
    return {hash & (filter_size - 1),
            uint64_t{1} << (hash >> 58) | uint64_t{1} << (hash >> 52 & 63)};
  }

  Span<Rule> rules(uint32_t source) const;
  // Target sides lie in the order of their rules, so that one source side's are read at a stretch.
  Span<WordId> target(const Rule& rule) const {
    const Span<WordId> words = targets_[&rule - rules_.begin()];
    for (WordId word : words)
      file_.require(word < target_words_.size());
    return words;
  }
  size_t target_size(const Rule& rule) const { return targets_[&rule - rules_.begin()].size(); }
  // A rule's target side and links, checked against each other. Gaps are linked like words.
  SentencePair sides(uint32_t source, const Rule& rule) const;
  void require_finite(float score) const { file_.require(std::isfinite(score)); }
  // All 1 in a grammar.
  Orientations orientations(const Rule& rule) const;
  bool has_structures() const { return structures_ && structures_->size() > 0; }
  // Without heads in a table without structures.
  Structure structure(const Rule& rule) const;
  // Zero for a pair of words that the table knows nothing about.
  float strength(WordId source, WordId target) const;

private:
  BinaryReader file_;
  uint32_t longest_source_;
  StoredVocabulary source_words_, target_words_;
  StoredSequenceSet<WordId> sources_;
  Span<uint64_t> prefixes_;
  StoredSequences<WordId> targets_;
  StoredSequenceSet<Link> links_;
  StoredSequenceSet<float> orientations_;
  StoredSequenceSet<WordId> word_pairs_;
  Span<float> strengths_;
  Span<uint32_t> first_rules_; // of each source side, and then where the last one's end
  Span<Rule> rules_;
  std::optional<StoredSequenceSet<Head>> structures_; // not in version 1
  WordId source_gap_, target_gap_;
};

} // namespace reorderlab
