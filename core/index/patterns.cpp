#include "index/patterns.h"

namespace reorderlab {

Patterns::Patterns(const CorpusIndex& index, const std::vector<std::vector<std::string>>& sentences,
                   int span_limit)
    : index_(index) {
  for (const std::vector<std::string>& words : sentences) {
    find_runs(words);
    for (int begin = 0, size = words.size(); begin < size; ++begin)
      extend({kAbsent, kAbsent, kAbsent}, 0, begin, begin + std::min(size - begin, span_limit), 0);
  }
}

void Patterns::find_runs(const std::vector<std::string>& words) {
  const GrammarLimits& limits = index_.settings().limits;
  const size_t longest = std::min(limits.max_symbols, limits.max_span);
  std::vector<WordId> ids;
  for (const std::string& word : words)
    ids.push_back(index_.source_words().find(characters(word)));
  beginning_.assign(ids.size(), {});
  for (size_t begin = 0; begin < ids.size(); ++begin) {
    Span<uint32_t> places = index_.all_places();
    for (size_t last = begin; last < std::min(ids.size(), begin + longest); ++last) {
      if (ids[last] == kAbsent)
        break;
      const uint32_t run = runs_.intern(Span<WordId>(ids).slice(begin, last + 1));
      if (run == places_.size())
        places_.push_back(index_.narrow(places, last - begin, ids[last]));
      if ((places = places_[run]).empty())
        break;
      beginning_[begin].push_back(run);
    }
  }
  by_anchor_.resize(runs_.size());
}

// Adds the patterns that have `count` runs so far, in `symbols` symbols, and their next at `begin`.
void Patterns::extend(Runs runs, size_t count, int begin, int limit, int symbols) {
  const GrammarLimits& limits = index_.settings().limits;
  int end = begin;
  for (uint32_t run : beginning_[begin]) {
    if (++end > limit || ++symbols > limits.max_symbols)
      break;
    runs[count] = run;
    by_anchor_[runs[anchor_of(runs)]].push_back(runs);
    if (count < std::min<size_t>(limits.max_gaps, runs.size() - 1) &&
        symbols + 2 <= limits.max_symbols)
      for (int next = end + 1; next < limit; ++next)
        extend(runs, count + 1, next, limit, symbols + 1);
  }
}

size_t Patterns::anchor_of(const Runs& runs) const {
  size_t rarest = 0;
  for (size_t run = 1; run < runs.size() && runs[run] != kAbsent; ++run)
    if (places_[runs[run]].size() < places_[runs[rarest]].size())
      rarest = run;
  return rarest;
}

std::vector<Pattern> Patterns::anchored_at(size_t anchor) const {
  std::vector<Runs> distinct = by_anchor_[anchor];
  std::sort(distinct.begin(), distinct.end());
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  std::vector<Pattern> patterns;
  for (const Runs& runs : distinct) {
    Pattern& pattern = patterns.emplace_back(Pattern{{}, 0, anchor_of(runs)});
    for (uint32_t run : runs)
      if (run != kAbsent)
        pattern.runs[pattern.run_count++] = runs_[run];
  }
  return patterns;
}

} // namespace reorderlab
