#include "rules/extraction.h"

#include "rules/phrase_pairs.h"

namespace reorderlab {
namespace {

constexpr size_t kSentencesPerBatch = 64;

// Finding and scoring each count as half of the work.
template <class Find>
ExtractionCounts extract(const AlignedCorpus& corpus, RuleCounter& counter, int longest_side,
                         size_t threads, const Progress& progress, Find find) {
  if (longest_side > UINT8_MAX)
    throw std::invalid_argument("a rule's side has at most 255 symbols");
  parallel_in_order(
      corpus.size() / kSentencesPerBatch + 1, threads,
      [&](size_t done, size_t total) { progress(done, 2 * total); },
      [&](size_t number) {
        RuleCounter::Batch batch;
        const size_t end = std::min((number + 1) * kSentencesPerBatch, corpus.size());
        for (size_t index = number * kSentencesPerBatch; index < end; ++index)
          find(corpus[index], corpus.tree(index), batch);
        return batch;
      },
      [&](const RuleCounter::Batch& batch) { counter.file_instances(batch); });
  return counter.finish(threads,
                        [&](size_t done, size_t total) { progress(total + done, 2 * total); });
}

// Finds one sentence pair's rules, by cutting smaller phrase pairs out of larger ones.
class RuleCutter {
public:
  RuleCutter(const SentencePair& sentence, Span<TreeWord> tree, const GrammarLimits& limits,
             const RuleCounter& counter, RuleCounter::Batch& batch)
      : sentence_(sentence), tree_(tree), limits_(limits), counter_(counter), batch_(batch),
        grid_(sentence), pairs_(grid_.consistent_pairs(limits.max_span)) {
    auto is_ill_formed = [&](const PhrasePair& pair) { return !is_well_formed(tree_of(pair)); };
    if (limits.well_formed_only && !tree.empty())
      pairs_.erase(std::remove_if(pairs_.begin(), pairs_.end(), is_ill_formed), pairs_.end());
  }

  void cut_all() {
    for (const PhrasePair& whole : pairs_) {
      grid_.links_within(whole, whole_links_);
      const std::vector<Gaps> cuts = cuts_of(whole);
      for (const Gaps& gaps : cuts)
        add_rule(whole, gaps, 1.0f / cuts.size());
    }
  }

private:
  using Gaps = std::array<const PhrasePair*, 2>; // in source order, null when absent

  static int width(const PhrasePair& pair) { return pair.source_end - pair.source_begin; }

  Span<TreeWord> tree_of(const PhrasePair& pair) const {
    return tree_.slice(pair.target_begin, pair.target_end);
  }

  std::vector<Gaps> cuts_of(const PhrasePair& whole) const {
    std::vector<Gaps> cuts;
    auto consider = [&](Gaps gaps) {
      int symbols = width(whole);
      size_t links = whole_links_.size();
      for (const PhrasePair* gap : gaps)
        if (gap)
          symbols -= width(*gap) - 1, links -= grid_.link_count(*gap);
      if (symbols <= limits_.max_symbols && links > 0)
        cuts.push_back(gaps);
    };
    consider({});
    const std::vector<const PhrasePair*> inner = pairs_inside(whole);
    for (size_t i = 0; limits_.max_gaps > 0 && i < inner.size(); ++i) {
      const PhrasePair& first = *inner[i];
      consider({&first, nullptr});
      for (size_t j = i + 1; limits_.max_gaps > 1 && j < inner.size(); ++j)
        if (const PhrasePair& second = *inner[j];
            second.source_begin > first.source_end &&
            (second.target_begin >= first.target_end || second.target_end <= first.target_begin))
          consider({&first, &second});
    }
    return cuts;
  }

  std::vector<const PhrasePair*> pairs_inside(const PhrasePair& whole) const {
    std::vector<const PhrasePair*> inner;
    auto pair = std::partition_point(pairs_.begin(), pairs_.end(), [&](const PhrasePair& other) {
      return other.source_begin < whole.source_begin;
    });
    for (; pair != pairs_.end() && pair->source_begin < whole.source_end; ++pair)
      if (pair->source_end <= whole.source_end && pair->target_begin >= whole.target_begin &&
          pair->target_end <= whole.target_end && width(*pair) >= limits_.min_gap_words)
        inner.push_back(&*pair);
    return inner;
  }

  // One side's symbols, and for each of its words the symbol that it became.
  struct Side {
    std::vector<WordId> symbols;
    std::vector<uint16_t> symbol_of;

    void cut(Span<WordId> words, const PhrasePair& whole, const Gaps& gaps, WordId gap_symbol,
             int PhrasePair::* begin, int PhrasePair::* end) {
      symbols.clear();
      symbol_of.resize(whole.*end - whole.*begin);
      for (int word = whole.*begin; word < whole.*end;) {
        auto starts_here = [&](const PhrasePair* gap) { return gap && gap->*begin == word; };
        const auto gap = std::find_if(gaps.begin(), gaps.end(), starts_here);
        const int next = gap == gaps.end() ? word + 1 : (*gap)->*end;
        symbols.push_back(gap == gaps.end() ? words[word] : gap_symbol);
        for (; word < next; ++word)
          symbol_of[word - whole.*begin] = symbols.size() - 1;
      }
    }
  };

  void add_rule(const PhrasePair& whole, const Gaps& gaps, float count) {
    source_.cut(sentence_.source, whole, gaps, counter_.source_gap(), &PhrasePair::source_begin,
                &PhrasePair::source_end);
    target_.cut(sentence_.target, whole, gaps, counter_.target_gap(), &PhrasePair::target_begin,
                &PhrasePair::target_end);
    // All the links inside a gap become the one link between its two symbols.
    links_.clear();
    for (Link link : whole_links_)
      if (const Link moved{source_.symbol_of[link.source], target_.symbol_of[link.target]};
          links_.empty() || links_.back() < moved)
        links_.push_back(moved);
    const bool swaps = gaps[1] && gaps[1]->target_begin < gaps[0]->target_begin;
    batch_.add({{source_.symbols, target_.symbols, links_},
                count,
                swaps,
                kMonotone,
                kMonotone,
                tree_.empty() ? Structure() : structure_of(whole, gaps)});
  }

  Structure structure_of(const PhrasePair& whole, const Gaps& gaps) {
    borders_.clear();
    for (const PhrasePair* gap : gaps)
      if (gap)
        for (int border : {gap->target_begin, gap->target_end})
          borders_.push_back(border - whole.target_begin);
    std::sort(borders_.begin(), borders_.end());
    return structures_.read(tree_of(whole), borders_);
  }

  const SentencePair& sentence_;
  const Span<TreeWord> tree_;
  const GrammarLimits& limits_;
  const RuleCounter& counter_;
  RuleCounter::Batch& batch_;
  const LinkGrid grid_;
  std::vector<PhrasePair> pairs_; // by their first source word
  std::vector<Link> whole_links_, links_;
  Side source_, target_;
  StructureReader structures_;
  std::vector<int> borders_;
};

} // namespace

ExtractionCounts extract_phrases(const AlignedCorpus& corpus, const Lexicon& lexicon,
                                 int max_length, float discount, const std::string& path,
                                 size_t threads, const Progress& progress) {
  RuleCounter counter(corpus, lexicon, false, discount, path);
  auto find = [&](const SentencePair& sentence, Span<TreeWord>, RuleCounter::Batch& batch) {
    const LinkGrid grid(sentence);
    std::vector<Link> links;
    for (const PhrasePair& pair : grid.consistent_pairs(max_length)) {
      grid.links_within(pair, links);
      const SentencePair sides{sentence.source.slice(pair.source_begin, pair.source_end),
                               sentence.target.slice(pair.target_begin, pair.target_end), links};
      batch.add({sides, 1, false, grid.to_previous(pair), grid.to_next(pair), {}});
    }
  };
  return extract(corpus, counter, max_length, threads, progress, find);
}

ExtractionCounts extract_grammar(const AlignedCorpus& corpus, const Lexicon& lexicon,
                                 const GrammarLimits& limits, float discount,
                                 const std::string& path, size_t threads,
                                 const Progress& progress) {
  RuleCounter counter(corpus, lexicon, true, discount, path);
  auto find = [&](const SentencePair& sentence, Span<TreeWord> tree, RuleCounter::Batch& batch) {
    RuleCutter(sentence, tree, limits, counter, batch).cut_all();
  };
  return extract(corpus, counter, limits.max_span, threads, progress, find);
}

} // namespace reorderlab
