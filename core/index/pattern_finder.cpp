#include "index/pattern_finder.h"

namespace reorderlab {
namespace {

// Only some of an anchor's places have the rest of a pattern, so more are read than are sampled.
constexpr size_t kPlacesPerSample = 16;

// Calls visit(item) for at most `most` items, evenly spaced. Returns how many each stands for.
template <class Visit> double for_some(Span<uint32_t> items, size_t most, Visit visit) {
  const size_t count = std::min(items.size(), most);
  for (size_t taken = 0; taken < count; ++taken)
    visit(items[taken * items.size() / count]);
  return count ? double(items.size()) / count : 1;
}

// Calls visit(word, whether it follows the anchor) for the words of the pattern's other runs.
template <class Visit> void for_other_words(const Pattern& pattern, Visit visit) {
  for (size_t run = 0; run < pattern.run_count; ++run)
    if (run != pattern.anchor)
      for (WordId word : pattern.runs[run])
        visit(word, run > pattern.anchor);
}

} // namespace

PatternFinder::PatternFinder(const CorpusIndex& index)
    : index_(index), limits_(index.settings().limits),
      numbers_(index.source_words().size(), kAbsent) {}

void PatternFinder::look_around(Span<uint32_t> anchor_places, Span<Pattern> patterns) {
  for (WordId word : wanted_)
    numbers_[word] = kAbsent;
  wanted_.clear();
  for (const Pattern& pattern : patterns)
    for_other_words(pattern, [&](WordId word, bool) {
      index_.require(word < numbers_.size());
      if (numbers_[word] == kAbsent) {
        numbers_[word] = wanted_.size();
        wanted_.push_back(word);
      }
    });
  places_.clear();
  scale_ = for_some(anchor_places, kPlacesPerSample * index_.settings().sample,
                    [&](uint32_t position) { places_.push_back(position); });
  blocks_ = (places_.size() + 63) / 64;
  sets_.assign(2 * wanted_.size() * blocks_, 0);
  const size_t anchor_size = patterns[0].runs[patterns[0].anchor].size();
  for (size_t place = 0; place < places_.size() && !wanted_.empty(); ++place) {
    note_words(place, places_[place], kBefore);
    note_words(place, places_[place] + anchor_size - 1, kAfter);
  }
}

void PatternFinder::note_words(size_t place, size_t position, Side side) {
  for (int distance = 1; distance < limits_.max_span; ++distance) {
    const WordId word = index_.source_at(side == kAfter ? ++position : --position);
    if (word >= numbers_.size())
      return;
    if (distance > limits_.min_gap_words && numbers_[word] != kAbsent)
      places_with(word, side)[place / 64] |= uint64_t{1} << place % 64;
  }
}

const Sample& PatternFinder::sample(const Pattern& pattern) {
  common_.assign(blocks_, ~uint64_t{0});
  common_.back() >>= 64 * blocks_ - places_.size();
  for_other_words(pattern, [&](WordId word, bool follows) {
    const uint64_t* places = places_with(word, follows ? kAfter : kBefore);
    for (size_t block = 0; block < blocks_; ++block)
      common_[block] &= places[block];
  });
  candidates_.clear();
  for (size_t block = 0; block < blocks_; ++block)
    for (uint64_t bits = common_[block]; bits; bits &= bits - 1)
      candidates_.push_back(places_[64 * block + __builtin_ctzll(bits)]);
  sample_.occurrences.clear();
  sample_.scale = scale_ * for_some(candidates_, index_.settings().sample, [&](uint32_t position) {
                    Sample::Occurrence found{};
                    found[pattern.anchor] = position;
                    match(pattern, found, pattern.anchor, pattern.anchor);
                  });
  return sample_;
}

// The runs from `first` to `last` have been found. Looks for those before, and then those after.
void PatternFinder::match(const Pattern& pattern, Sample::Occurrence found, size_t first,
                          size_t last) {
  const size_t begin = found[first], end = found[last] + pattern.runs[last].size();
  const bool goes_back = first > 0;
  if (!goes_back && last + 1 == pattern.run_count)
    return sample_.occurrences.push_back(found);
  const size_t run = goes_back ? --first : ++last, size = pattern.runs[run].size();
  const int widest_gap = limits_.max_span - int(end - begin + size);
  for (int gap = 1; gap <= widest_gap; ++gap) {
    if (index_.source_at(goes_back ? begin - gap : end + gap - 1) == kBoundary)
      return;
    found[run] = goes_back ? begin - gap - size : end + gap;
    if (gap >= limits_.min_gap_words && is_at(pattern.runs[run], found[run]))
      match(pattern, found, first, last);
  }
}

bool PatternFinder::is_at(Span<WordId> run, size_t position) const {
  return std::all_of(run.begin(), run.end(),
                     [&](WordId word) { return index_.source_at(position++) == word; });
}

} // namespace reorderlab
