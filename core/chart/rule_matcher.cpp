#include "chart/rule_matcher.h"

namespace reorderlab {
namespace {

// Grows a source side symbol by symbol, for as long as some rule may begin with it.
class Matcher {
public:
  Matcher(const RuleTable& grammar, Span<WordId> words, int begin, int span_limit)
      : grammar_(grammar), words_(words), begin_(begin),
        matches_(std::min<size_t>(span_limit, words.size())) {}

  std::vector<std::vector<Match>> run() {
    grow({{begin_, begin_}});
    return std::move(matches_);
  }

private:
  void grow(const Site& site) {
    const int end = site.span.end, limit = begin_ + matches_.size();
    if (end == limit)
      return;
    if (const WordId word = words_[end - begin_]; word != kAbsent)
      try_symbol(word, site, end + 1);
    if (grammar_.source_gap() != kAbsent && site.gap_count < site.gaps.size())
      try_symbol(grammar_.source_gap(), site, limit);
  }

  // The symbol takes the words from the end of `before` up to any place not after `last_end`.
  void try_symbol(WordId symbol, const Site& before, int last_end) {
    symbols_.push_back(symbol);
    const bool is_gap = symbol == grammar_.source_gap();
    // A gap alone would rewrite a span as itself.
    const uint32_t source =
        is_gap && symbols_.size() == 1 ? kAbsent : grammar_.sources().find(symbols_);
    const bool may_grow =
        symbols_.size() < grammar_.longest_source() && grammar_.may_begin(symbols_);
    for (int end = before.span.end + 1; end <= last_end && (may_grow || source != kAbsent); ++end) {
      Site site = before;
      site.span.end = end;
      if (is_gap)
        site.gaps[site.gap_count++] = {before.span.end, end};
      if (source != kAbsent)
        matches_[site.span.size() - 1].push_back({source, site});
      if (may_grow)
        grow(site);
    }
    symbols_.pop_back();
  }

  const RuleTable& grammar_;
  const Span<WordId> words_;
  const int begin_;
  std::vector<WordId> symbols_;
  std::vector<std::vector<Match>> matches_;
};

} // namespace

std::vector<std::vector<Match>> match_rules(const RuleTable& grammar, Span<WordId> words, int begin,
                                            int span_limit) {
  return Matcher(grammar, words, begin, span_limit).run();
}

} // namespace reorderlab
