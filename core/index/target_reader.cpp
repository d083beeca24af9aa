#include "index/target_reader.h"

namespace reorderlab {
namespace {

// At each border, since the readings multiply. Japanese verb endings need more than three.
constexpr int kMostUnlinkedWords = 6;

} // namespace

size_t TargetReader::start(const Pattern& pattern, OuterGaps outer,
                           const Sample::Occurrence& occurrence) {
  inner_gaps_.clear();
  Words inner{occurrence[0], occurrence[0]};
  for (size_t run = 0; run < pattern.run_count; ++run) {
    if (const Words gap{inner.end, occurrence[run]}; run > 0) {
      if (!index_.is_phrase(gap.begin, gap.size()))
        return 0;
      inner_gaps_.push_back({gap, {}});
    }
    inner.end = occurrence[run] + pattern.runs[run].size();
  }
  if (index_.has_trees())
    if (const size_t count = grow_outer_gaps(outer, inner, true); count || limits_.well_formed_only)
      return count;
  return grow_outer_gaps(outer, inner, false);
}

void TargetReader::list_readings() {
  readings_.clear();
  size_t own_links = index_.links_of(source_.begin, source_.end).size();
  for (Gap& gap : gaps_) {
    own_links -= index_.links_of(gap.source.begin, gap.source.end).size();
    gap.target = target_of(gap.source);
  }
  if (own_links == 0)
    return;

  swaps_gaps_ = gaps_.size() == 2 && gaps_[1].target.begin < gaps_[0].target.begin;
  const Words whole = tight_target_ = target_of(source_);
  Borders tight{whole.begin};
  for (size_t gap = 0; gap < gaps_.size(); ++gap) {
    tight[2 * gap + 1] = gaps_[gap ^ swaps_gaps_].target.begin;
    tight[2 * gap + 2] = gaps_[gap ^ swaps_gaps_].target.end;
  }
  tight[2 * gaps_.size() + 1] = whole.end;
  index_.require(whole.size() <= limits_.max_span &&
                 std::is_sorted(tight.begin(), tight.begin() + 2 * gaps_.size() + 2));
  widen(tight, 0);
}

Structure TargetReader::structure_of(const Borders& borders) {
  const size_t count = 2 * gaps_.size();
  std::array<int, 4> of_gaps{};
  for (size_t border = 0; border < count; ++border)
    of_gaps[border] = borders[border + 1] - borders[0];
  return structures_.read(index_.tree_of(borders[0], borders[count + 1]), {of_gaps.data(), count});
}

size_t TargetReader::grow_outer_gaps(OuterGaps outer, Words inner, bool until_well_formed) {
  auto is_ill_formed = [&](const Borders& borders) {
    return !structure_of(borders).is_well_formed;
  };
  const int room = limits_.max_span - inner.size();
  for (int before = outer.before * limits_.min_gap_words; before <= outer.before * room; ++before) {
    if (before && !index_.is_phrase(inner.begin - before, before))
      continue;
    for (int after = outer.after * limits_.min_gap_words; after <= outer.after * (room - before);
         ++after) {
      source_ = {inner.begin - before, inner.end + after};
      if (!index_.is_phrase(source_.begin, source_.size()) ||
          (after && !index_.is_phrase(inner.end, after)))
        continue;
      gaps_ = inner_gaps_;
      if (before)
        gaps_.insert(gaps_.begin(), Gap{{source_.begin, inner.begin}, {}});
      if (after)
        gaps_.push_back({{inner.end, source_.end}, {}});
      list_readings();
      if (until_well_formed)
        readings_.erase(std::remove_if(readings_.begin(), readings_.end(), is_ill_formed),
                        readings_.end());
      if (!until_well_formed || !readings_.empty())
        return readings_.size();
    }
  }
  return 0;
}

TargetReader::Words TargetReader::target_of(Words source) const {
  const Span<uint32_t> links = index_.links_of(source.begin, source.end);
  index_.require(!links.empty());
  const auto [first, last] = std::minmax_element(links.begin(), links.end());
  index_.require(*last < index_.target_size());
  return {*first, *last + 1};
}

// Lists each way to move this border and the later ones outwards, over unlinked words. A gap stays
// clear of words that the rule's ends have taken in, since the two moves would undo each other.
void TargetReader::widen(Borders borders, size_t border) {
  const size_t last = std::min(2 * gaps_.size() + 1, borders.size() - 1);
  if (border > last)
    return readings_.push_back(borders);
  const bool moves_left = border == 0 || (border < last && border % 2 == 1);
  for (int moved = 0;; ++moved) {
    widen(borders, border + 1);
    const uint32_t position = borders[border] - moves_left;
    const CorpusIndex::TargetWord& next = index_.target_at(position);
    const bool has_room = border == 0 || border == last
                              ? int(borders[last] - borders[0]) < limits_.max_span
                              : borders[border] != (border == 1  ? tight_target_.begin
                                                    : moves_left ? borders[border - 1]
                                                                 : borders[border + 1]);
    if (moved == kMostUnlinkedWords || !has_room || next.is_linked || next.word == kBoundary)
      return;
    borders[border] = moves_left ? position : position + 1;
  }
}

TargetReader::Reading TargetReader::read(size_t number) {
  const Borders& borders = *(last_ = &readings_[number]);
  target_.clear();
  std::array<uint16_t, 2> gap_symbols{};
  for (size_t run = 0; run <= gaps_.size(); ++run) {
    if (run > 0) {
      gap_symbols[(run - 1) ^ swaps_gaps_] = target_.size();
      target_.push_back(index_.target_gap());
    }
    for (uint32_t position = borders[2 * run]; position < borders[2 * run + 1]; ++position)
      target_.push_back(index_.target_at(position).word);
  }
  auto symbol_of = [&](uint32_t position) {
    uint32_t symbol = position - borders[0];
    for (size_t gap = 0; gap < gaps_.size() && borders[2 * gap + 1] < position; ++gap)
      symbol -= borders[2 * gap + 2] - borders[2 * gap + 1] - 1;
    return uint16_t(symbol);
  };
  links_.clear();
  uint16_t symbol = 0;
  for (uint32_t word = source_.begin, gap = 0; word < source_.end; ++symbol)
    if (gap < gaps_.size() && gaps_[gap].source.begin == word) {
      links_.push_back({symbol, gap_symbols[gap]});
      word = gaps_[gap++].source.end;
    } else {
      for (uint32_t position : index_.links_of(word, word + 1))
        links_.push_back({symbol, symbol_of(position)});
      ++word;
    }
  return {target_, links_, swaps_gaps_, index_.has_trees() ? structure_of(borders) : Structure()};
}

// Counting it would need a search of its own. So its runs are taken to be independent, each within
// half a span of the one before.
double TargetReader::target_count() const {
  const double text_size = index_.target_size(), reach = limits_.max_span / 2.0;
  double together = text_size / reach, rarest = text_size;
  for (size_t run = 0; run <= gaps_.size(); ++run)
    if (const Words words{(*last_)[2 * run], (*last_)[2 * run + 1]}; words.size() > 0) {
      const double count = index_.target_at(words.begin).count(words.size());
      together *= count * reach / text_size;
      rarest = std::min(rarest, count);
    }
  return std::min(together, rarest);
}

} // namespace reorderlab
