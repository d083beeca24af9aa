#pragma once

#include "index/suffix_array.h"
#include "rules/extraction.h"

namespace reorderlab {

// An aligned corpus with a suffix array, from which the rules for a text are extracted when they
// are needed (Lopez 2007). It is mapped, and its size is that of the corpus.
//
// Each side is one text, with a kBoundary around each sentence, and positions count from its start.
class CorpusIndex {
public:
  static constexpr Format kFormat{1, "reorderlab corpus index"};

  struct Settings {
    GrammarLimits limits;
    float discount;
    uint32_t sample; // the most places at which one source side's rules are read
  };
  struct TargetWord {
    WordId word;
    uint8_t is_linked;
    // How often the 1, 2, ... words that begin here occur, in eighths of a doubling.
    std::array<uint8_t, 7> log_counts;

    // A longer sequence counts as its beginning.
    float count(size_t words) const {
      return std::exp2(log_counts[std::min(words, log_counts.size()) - 1] / 8.0f);
    }
  };

  // Returns the number of phrase pairs, counted by their source spans.
  static size_t write(const AlignedCorpus& corpus, const Lexicon& lexicon, const Settings& settings,
                      const std::string& path, size_t threads, const Progress& progress);

  explicit CorpusIndex(const std::string& path);

  const Settings& settings() const { return settings_; }
  const StoredVocabulary& source_words() const { return source_words_; }
  const StoredVocabulary& target_words() const { return target_words_; }
  WordId source_gap() const { return source_words_.size(); }
  WordId target_gap() const { return target_words_.size(); }
  const StoredLexicon& lexicon() const { return lexicon_; }
  size_t target_size() const { return target_.size(); }

  // Positions, in the order of the words that follow.
  Span<uint32_t> all_places() const { return suffixes_; }
  // Of `places` that agree in their first `known` words, those that go on with `word`.
  Span<uint32_t> narrow(Span<uint32_t> places, size_t known, WordId word) const;

  // kBoundary beyond the text too.
  WordId source_at(size_t position) const {
    return position < source_.size() ? source_[position] : kBoundary;
  }
  const TargetWord& target_at(size_t position) const {
    require(position < target_.size());
    return target_[position];
  }
  bool has_trees() const { return !trees_.empty(); }
  Span<TreeWord> tree_of(size_t begin, size_t end) const {
    require(begin <= end && end <= trees_.size());
    return trees_.slice(begin, end);
  }
  // Whether these source words are one side of a phrase pair.
  bool is_phrase(size_t begin, size_t size) const {
    return begin < source_.size() && size - 1 < 64 && phrase_sizes_[begin] >> (size - 1) & 1;
  }
  // The target positions of the links of the source words [begin, end), word by word.
  Span<uint32_t> links_of(size_t begin, size_t end) const {
    require(begin <= end && end < first_links_.size() && first_links_[begin] <= first_links_[end] &&
            first_links_[end] <= links_.size());
    return links_.slice(first_links_[begin], first_links_[end]);
  }

  void require(bool intact) const { file_.require(intact); }

private:
  BinaryReader file_;
  Settings settings_;
  StoredVocabulary source_words_, target_words_;
  StoredLexicon lexicon_;
  Span<WordId> source_;
  Span<uint32_t> suffixes_;
  Span<uint64_t> phrase_sizes_; // for each source position, a bit for each size
  Span<uint32_t> first_links_, links_;
  Span<TargetWord> target_;
  Span<TreeWord> trees_; // beside target_, or empty
};

} // namespace reorderlab
