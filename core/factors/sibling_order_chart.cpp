// Sibling-order factors in the chart decoder. A row is scored by the rule that completes it. Before
// that, a pair that is covered has a provisional score, which counts as an estimate: a sibling that
// comes later can still land between the two.
//
// The state has that estimate, and then two words for each linked sibling of an open row: its
// number in the set, and its Visit. A row in which the span lies within one sibling has nothing to
// remember.
#include "factors/row_reader.h"

namespace reorderlab {
namespace {

using Part = RowReader::Part;

class SiblingOrderChartScorer : public ChartScorer {
public:
  SiblingOrderChartScorer(const SiblingOrderFactors& set, Span<float> weights)
      : rows_(set.rows), reader_(set, weights) {
    for (const auto& row : rows_) {
      first_numbers_.push_back(first_numbers_.back() + row.siblings.size());
      extents_.push_back(row.extent());
    }
  }

  Gain apply(const Site& site, const RuleShape& rule, const std::array<State, 2>& gap_states,
             std::vector<StateWord>& after, float* features) override {
    if (site.span.begin != span_.begin || site.span.end != span_.end)
      move_to(site.span);
    RowReader::list_pieces(site, rule, pieces_);
    after.emplace_back();
    Gain gain;
    float open = 0;
    for (const Part& part : parts_) {
      const Range extent = extents_[part.row];
      if (site.gaps[0].contains(extent) || site.gaps[1].contains(extent))
        continue;
      read(part, site, gap_states);
      if (site.span.contains(extent)) {
        gain += reader_.settle(features);
      } else {
        open += reader_.estimate_within(site.span);
        remember(part, after);
      }
    }
    after[0] = to_state_word(open);
    gain.estimate += open;
    for (State state : gap_states)
      gain.estimate -= state.empty() ? 0 : to_float(state[0]);
    return gain;
  }

private:
  void move_to(Range span) {
    find_parts(reader_.set, span_ = span, parts_);
    auto is_within_sibling = [&](const Part& part) {
      return rows_[part.row].siblings[part.first].contains(span);
    };
    parts_.erase(std::remove_if(parts_.begin(), parts_.end(), is_within_sibling), parts_.end());
  }

  void read(const Part& part, const Site& site, const std::array<State, 2>& gap_states) {
    reader_.start(part);
    reader_.read(pieces_, [&](const RowReader::Piece& piece, std::vector<Visit>& arrivals) {
      const size_t gap = site.gap_of(piece.words.begin);
      const State state = gap < site.gap_count ? gap_states[gap] : State();
      for (size_t at = 1; at < state.size(); at += 2)
        if (const size_t index = state[at] - first_numbers_[part.row] - part.first;
            index < arrivals.size())
          arrivals[index] = Visit::unpack(state[at + 1]);
    });
  }

  void remember(const Part& part, std::vector<StateWord>& state) const {
    for (size_t sibling = part.first; sibling < part.end; ++sibling) {
      const bool is_complete = span_.contains(rows_[part.row].siblings[sibling]);
      if (const Visit kept = reader_.remembered(sibling - part.first, is_complete); kept.rank) {
        state.push_back(first_numbers_[part.row] + sibling);
        state.push_back(kept.packed());
      }
    }
  }

  const std::vector<SiblingOrderFactors::Row>& rows_;
  RowReader reader_;
  std::vector<size_t> first_numbers_{0}; // of each row's first sibling
  std::vector<Range> extents_;
  Range span_;
  std::vector<Part> parts_; // for span_
  std::vector<RowReader::Piece> pieces_;
};

} // namespace

std::unique_ptr<ChartScorer> SiblingOrderFactors::chart_scorer(Span<float> weights) const {
  return std::make_unique<SiblingOrderChartScorer>(*this, weights);
}

} // namespace reorderlab
