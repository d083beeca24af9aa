#include "factors/row_reader.h"

namespace reorderlab {

void find_parts(const SiblingOrderFactors& set, Range span, std::vector<RowReader::Part>& parts) {
  parts.clear();
  for (uint32_t row = 0; row < set.rows.size(); ++row) {
    const std::vector<Range>& siblings = set.rows[row].siblings;
    if (!span.overlaps(set.rows[row].extent()))
      continue;
    uint32_t first = 0, end = siblings.size();
    while (siblings[first].end <= span.begin)
      ++first;
    while (siblings[end - 1].begin >= span.end)
      --end;
    if (first < end)
      parts.push_back({row, first, end});
  }
}

RowReader::RowReader(const Factors& set, Span<float> weights) : set(set), values(set, weights) {}

void RowReader::list_pieces(const Site& site, const RuleShape& rule, std::vector<Piece>& pieces) {
  pieces.clear();
  for (Link link : rule.links) {
    const int word = site.position_of(link.source);
    pieces.push_back({link.target, {word, word + 1}});
  }
  // Every rule has a link, so only the gap for the sentence's start has none.
  for (size_t gap = 0; gap < site.gap_count; ++gap)
    if (site.gaps[gap].size() > 0)
      pieces.push_back({rule.gap_targets[gap], site.gaps[gap]});
  std::sort(pieces.begin(), pieces.end(),
            [](const Piece& a, const Piece& b) { return a.symbol < b.symbol; });
}

void RowReader::start(Part part) {
  part_ = part;
  // Lower ranks are left for visits that the caller fills in.
  ranks_used_ = part.end - part.first;
  visits.assign(ranks_used_, {});
  arrivals_.assign(ranks_used_, {});
}

bool RowReader::arrive(Range words) {
  const Range* siblings = set.rows[part_.row].siblings.data() + part_.first;
  for (size_t i = 0; i < visits.size(); ++i)
    if (siblings[i].contains(words)) {
      arrivals_[i].rank = 1;
      return true;
    }
  return false;
}

void RowReader::take_arrivals(bool is_first) {
  const bool by_rightmost = set.rows[part_.row].by_rightmost;
  for (size_t i = 0; i < visits.size(); ++i) {
    Visit &visit = visits[i], &arrival = arrivals_[i];
    if (!arrival.rank) {
      visit.followed = true;
      continue;
    }
    visit.broken |= arrival.broken || (visit.rank && (visit.followed || arrival.preceded));
    visit.preceded = visit.rank ? visit.preceded : !is_first || arrival.preceded;
    visit.followed = arrival.followed;
    if (!visit.rank || by_rightmost)
      visit.rank = ranks_used_ + arrival.rank;
    arrival = {};
  }
  ranks_used_ += visits.size();
}

void RowReader::find_types() {
  places.clear();
  uint64_t rank = 0;
  // Ties keep source order.
  for (const Visit& visit : visits)
    places.push_back((rank = visit.rank ? visit.rank : rank) << 32 | places.size());
  types.clear();
  for (size_t left = 0; left + 1 < places.size(); ++left) {
    const uint64_t first = std::min(places[left], places[left + 1]),
                   second = std::max(places[left], places[left + 1]);
    const bool apart = std::any_of(places.begin(), places.end(),
                                   [&](uint64_t place) { return first < place && place < second; });
    if (places[left] == first)
      types.push_back(apart ? Factors::kDiscontinuousMonotone : Factors::kMonotone);
    else
      types.push_back(apart ? Factors::kDiscontinuousSwap : Factors::kSwap);
  }
}

Gain RowReader::settle(float* features) const {
  Gain gain;
  for (size_t pair = 0; pair < types.size(); ++pair) {
    const Factors::Status left = visits[pair].status(), right = visits[pair + 1].status();
    gain += {values(part_.row, pair, types[pair], left, right), -prior(part_.row, pair)};
    if (features)
      set.count(part_.row, pair, types[pair], left, right, features);
  }
  return gain;
}

float RowReader::estimate_within(Range span) const {
  const std::vector<Range>& siblings = set.rows[part_.row].siblings;
  auto status = [&](size_t sibling) {
    if (sibling < part_.first || sibling >= part_.end)
      return Factors::kStatusOpen;
    const Visit& visit = visits[sibling - part_.first];
    return span.contains(siblings[sibling]) || visit.broken ? visit.status() : Factors::kStatusOpen;
  };
  float total = 0;
  const size_t end = std::min<size_t>(part_.end, siblings.size() - 1);
  for (size_t pair = part_.first - (part_.first > 0); pair < end; ++pair) {
    const bool known = span.contains(Range{siblings[pair].begin, siblings[pair + 1].end});
    total += values(part_.row, pair, known ? types[pair - part_.first] : Factors::kTypeOpen,
                    status(pair), status(pair + 1)) -
             prior(part_.row, pair);
  }
  return total;
}

Visit RowReader::remembered(size_t index, bool is_complete) const {
  Visit kept = visits[index];
  if (!kept.rank)
    return {};
  kept.rank = 1 + std::count_if(visits.begin(), visits.end(), [&](const Visit& other) {
                return other.rank && other.rank < kept.rank;
              });
  if (kept.broken || is_complete)
    kept.preceded = kept.followed = false;
  return kept;
}

} // namespace reorderlab
