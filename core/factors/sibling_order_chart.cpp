// Sibling-order factors in the chart decoder. A row is scored by the rule that completes it. Before
// that, a pair that is covered has a provisional score, which counts as an estimate: a sibling that
// comes later can still land between the two.
//
// The state says whether the hypothesis has any link, and then has two words for each linked
// sibling of an open row: its number in the set, and its Visit. A row in which the span lies within
// one sibling has nothing to remember.
#include "factors/sibling_order.h"

namespace reorderlab {
namespace {

using Factors = SiblingOrderFactors;
using Visit = Factors::Visit;

StateWord pack(const Visit& visit) {
  return visit.rank << 3 | visit.broken << 2 | visit.preceded << 1 | visit.followed;
}
Visit unpack(StateWord word) { return {word >> 3, bool(word & 4), bool(word & 2), bool(word & 1)}; }

class SiblingOrderChartScorer : public ChartScorer {
public:
  SiblingOrderChartScorer(const Factors& set, Span<float> weights)
      : set_(set), values_(set, weights) {
    for (const Factors::Row& row : set.rows)
      first_numbers_.push_back(first_numbers_.back() + row.siblings.size());
  }

  Gain apply(const Site& site, const RuleShape& rule,
             const std::array<Span<StateWord>, 2>& gap_states, std::vector<StateWord>& state,
             float* features) override {
    find_rows(site.span);
    list_pieces(site, rule, gap_states);
    state.push_back(!pieces_.empty());
    Gain gain;
    for (const Part& part : parts_) {
      const Range extent = set_.rows[part.row].extent();
      if (site.gaps[0].contains(extent) || site.gaps[1].contains(extent))
        continue;
      read_target(part, site, gap_states);
      Factors::find_types(visits_, types_);
      if (site.span.contains(extent)) {
        gain.real += settle(part.row, features);
      } else {
        gain.estimate += estimate(part, site.span);
        remember(part, site.span, state);
      }
    }
    return gain;
  }

private:
  // The siblings [first, end) of a row, which a span touches.
  struct Part {
    size_t row, first, end;
  };
  // Something linked on the rule's target side: a gap, or an own word at a source position.
  struct Piece {
    uint16_t symbol;
    size_t gap;
    int position;
  };
  static constexpr size_t kNoGap = 2;

  void find_rows(Range span) {
    if (span.begin == span_.begin && span.end == span_.end)
      return;
    span_ = span;
    parts_.clear();
    for (size_t row = 0; row < set_.rows.size(); ++row) {
      const std::vector<Range>& siblings = set_.rows[row].siblings;
      if (!span.overlaps(set_.rows[row].extent()))
        continue;
      size_t first = 0, end = siblings.size();
      while (siblings[first].end <= span.begin)
        ++first;
      while (siblings[end - 1].begin >= span.end)
        --end;
      if (first < end && !siblings[first].contains(span))
        parts_.push_back({row, first, end});
    }
  }

  void list_pieces(const Site& site, const RuleShape& rule,
                   const std::array<Span<StateWord>, 2>& gap_states) {
    pieces_.clear();
    for (Link link : rule.links)
      pieces_.push_back({link.target, kNoGap, site.position_of(link.source)});
    for (size_t gap = 0; gap < site.gap_count; ++gap)
      if (!gap_states[gap].empty() && gap_states[gap][0])
        pieces_.push_back({rule.gap_targets[gap], gap, 0});
    std::sort(pieces_.begin(), pieces_.end(),
              [](const Piece& a, const Piece& b) { return a.symbol < b.symbol; });
  }

  // Fills visits_ by reading the target symbols from left to right.
  void read_target(const Part& part, const Site& site,
                   const std::array<Span<StateWord>, 2>& gap_states) {
    const Factors::Row& row = set_.rows[part.row];
    const size_t count = part.end - part.first;
    visits_.assign(count, {});
    uint32_t ranks_used = 0;
    for (size_t next = 0; next < pieces_.size();) {
      const bool is_first = next == 0;
      arrivals_.assign(count, {});
      for (const uint16_t symbol = pieces_[next].symbol;
           next < pieces_.size() && pieces_[next].symbol == symbol; ++next)
        read_piece(pieces_[next], part, site, gap_states);
      for (size_t i = 0; i < count; ++i) {
        Visit& visit = visits_[i];
        const Visit& arrival = arrivals_[i];
        if (!arrival.rank) {
          visit.followed = true;
          continue;
        }
        visit.broken |= arrival.broken || (visit.rank && (visit.followed || arrival.preceded));
        visit.preceded = visit.rank ? visit.preceded : !is_first || arrival.preceded;
        visit.followed = arrival.followed;
        if (!visit.rank || row.by_rightmost)
          visit.rank = ranks_used + arrival.rank;
      }
      ranks_used += count;
    }
  }

  void read_piece(const Piece& piece, const Part& part, const Site& site,
                  const std::array<Span<StateWord>, 2>& gap_states) {
    const Range words =
        piece.gap == kNoGap ? Range{piece.position, piece.position + 1} : site.gaps[piece.gap];
    for (size_t sibling = part.first; sibling < part.end; ++sibling)
      if (set_.rows[part.row].siblings[sibling].contains(words)) {
        arrivals_[sibling - part.first].rank = 1;
        return;
      }
    if (piece.gap == kNoGap)
      return;
    const Span<StateWord> state = gap_states[piece.gap];
    for (size_t at = 1; at < state.size(); at += 2)
      if (const size_t index = state[at] - first_numbers_[part.row] - part.first;
          index < arrivals_.size())
        arrivals_[index] = unpack(state[at + 1]);
  }

  float settle(size_t row, float* features) const {
    float total = 0;
    for (size_t pair = 0; pair < types_.size(); ++pair) {
      const Factors::Status left = visits_[pair].status(), right = visits_[pair + 1].status();
      total += values_(row, pair, types_[pair], left, right);
      if (float* feature = features)
        for (float value : set_.features_of(row, pair, types_[pair], left, right))
          *feature++ += value;
    }
    return total;
  }

  // Against knowing nothing, so that a row needs no estimate before it is touched.
  float estimate(const Part& part, Range span) const {
    const std::vector<Range>& siblings = set_.rows[part.row].siblings;
    auto status = [&](size_t sibling) {
      if (sibling < part.first || sibling >= part.end)
        return Factors::kStatusOpen;
      const Visit& visit = visits_[sibling - part.first];
      return span.contains(siblings[sibling]) || visit.broken ? visit.status()
                                                              : Factors::kStatusOpen;
    };
    float total = 0;
    const size_t end = std::min(part.end, siblings.size() - 1);
    for (size_t pair = part.first - (part.first > 0); pair < end; ++pair) {
      const bool covered = span.contains(Range{siblings[pair].begin, siblings[pair + 1].end});
      total +=
          values_(part.row, pair, covered ? types_[pair - part.first] : Factors::kTypeOpen,
                  status(pair), status(pair + 1)) -
          values_(part.row, pair, Factors::kTypeOpen, Factors::kStatusOpen, Factors::kStatusOpen);
    }
    return total;
  }

  void remember(const Part& part, Range span, std::vector<StateWord>& state) const {
    for (size_t sibling = part.first; sibling < part.end; ++sibling) {
      Visit kept = visits_[sibling - part.first];
      if (!kept.rank)
        continue;
      kept.rank = 1 + std::count_if(visits_.begin(), visits_.end(), [&](const Visit& other) {
                    return other.rank && other.rank < kept.rank;
                  });
      if (kept.broken || span.contains(set_.rows[part.row].siblings[sibling]))
        kept.preceded = kept.followed = false;
      state.push_back(first_numbers_[part.row] + sibling);
      state.push_back(pack(kept));
    }
  }

  const Factors& set_;
  const Factors::Values values_;
  std::vector<size_t> first_numbers_{0}; // of each row's first sibling
  Range span_;
  std::vector<Part> parts_; // for span_
  std::vector<Piece> pieces_;
  std::vector<Visit> visits_, arrivals_;
  std::vector<Factors::Type> types_;
};

} // namespace

std::unique_ptr<ChartScorer> SiblingOrderFactors::chart_scorer(Span<float> weights) const {
  return std::make_unique<SiblingOrderChartScorer>(*this, weights);
}

} // namespace reorderlab
