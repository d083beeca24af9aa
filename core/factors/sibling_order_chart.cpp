// Sibling-order factors in the chart decoder. A row is scored by the rule that completes it. Before
// that, a pair that is covered has a provisional score, which counts as an estimate: a sibling that
// comes later can still land between the two.
//
// The state has the sum of those estimates, and then a Block for each open row. A row in which the
// span lies within one sibling has nothing to remember.
#include "factors/row_reader.h"

namespace reorderlab {
namespace {

using Part = RowReader::Part;

// A row's number, its estimate, its part's first sibling and end, and the Visit of each of those.
struct Block {
  static constexpr size_t kHeader = 4;

  const StateWord* words = nullptr; // null if the state has no such row

  uint32_t row() const { return words[0]; }
  float estimate() const { return to_float(words[1]); }
  uint32_t first() const { return words[2]; }
  State visits() const { return {words + kHeader, words[3] - first()}; }
};

// Finds a state's blocks, in the order of their rows.
class BlockFinder {
public:
  explicit BlockFinder(State state) : next_(state.begin() + !state.empty()), end_(state.end()) {}

  Block find(uint32_t row) {
    while (next_ != end_ && Block{next_}.row() < row)
      next_ = Block{next_}.visits().end();
    return {next_ != end_ && Block{next_}.row() == row ? next_ : nullptr};
  }

private:
  const StateWord *next_, *end_;
};

class SiblingOrderChartScorer : public ChartScorer {
public:
  SiblingOrderChartScorer(const SiblingOrderFactors& set, Span<float> weights)
      : rows_(set.rows), reader_(set, weights) {
    for (const auto& row : rows_)
      extents_.push_back(row.extent());
  }

  Gain apply(const Site& site, const RuleShape& rule, const std::array<State, 2>& gap_states,
             std::vector<StateWord>& after, float* features) override {
    if (site.span.begin != span_.begin || site.span.end != span_.end)
      move_to(site.span);
    if (parts_.empty())
      return {};
    RowReader::list_pieces(site, rule, pieces_);
    after.emplace_back();
    BlockFinder finders[] = {BlockFinder(gap_states[0]), BlockFinder(gap_states[1])};
    Gain gain;
    float open = 0;
    for (const Part& part : parts_) {
      const Range extent = extents_[part.row],
                  covered{std::max(extent.begin, span_.begin), std::min(extent.end, span_.end)};
      const size_t gap = site.gaps[1].contains(covered);
      const bool is_in_gap = site.gaps[gap].contains(covered), is_whole = span_.contains(extent);
      if (is_in_gap && is_whole)
        continue;
      const std::array<Block, 2> blocks{finders[0].find(part.row), finders[1].find(part.row)};
      if (is_in_gap && blocks[gap].words) {
        open += carry_over(blocks[gap], rule.gap_targets[gap], after);
        continue;
      }
      read(part, site, blocks);
      if (is_whole)
        gain += reader_.settle(features);
      else
        open += remember(part, after);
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

  void read(const Part& part, const Site& site, const std::array<Block, 2>& blocks) {
    reader_.start(part);
    reader_.read(pieces_, [&](const RowReader::Piece& piece, std::vector<Visit>& arrivals) {
      const size_t gap = site.gap_of(piece.words.begin);
      if (gap == site.gap_count || !blocks[gap].words)
        return;
      Visit* arrival = &arrivals[blocks[gap].first() - part.first];
      for (StateWord visit : blocks[gap].visits()) {
        if (visit)
          *arrival = Visit::unpack(visit);
        ++arrival;
      }
    });
  }

  // These two append a block to the state, and return its estimate.
  float remember(const Part& part, std::vector<StateWord>& state) const {
    const float estimate = reader_.estimate_within(span_);
    state.insert(state.end(), {part.row, to_state_word(estimate), part.first, part.end});
    for (size_t sibling = part.first; sibling < part.end; ++sibling) {
      const bool is_complete = span_.contains(rows_[part.row].siblings[sibling]);
      state.push_back(reader_.remembered(sibling - part.first, is_complete).packed());
    }
    return estimate;
  }

  // The rule adds no word of the row, and can only put other words around those of its gap.
  float carry_over(Block block, uint16_t symbol, std::vector<StateWord>& state) const {
    state.insert(state.end(), block.words, block.words + Block::kHeader);
    const Range* sibling = &rows_[block.row()].siblings[block.first()];
    for (StateWord packed : block.visits()) {
      Visit visit = Visit::unpack(packed);
      if (!span_.contains(*sibling++) && visit.rank && !visit.broken) {
        visit.preceded |= pieces_.front().symbol != symbol;
        visit.followed |= pieces_.back().symbol != symbol;
      }
      state.push_back(visit.packed());
    }
    return block.estimate();
  }

  const std::vector<SiblingOrderFactors::Row>& rows_;
  RowReader reader_;
  std::vector<Range> extents_; // of each row
  Range span_;
  std::vector<Part> parts_; // for span_
  std::vector<RowReader::Piece> pieces_;
};

} // namespace

std::unique_ptr<ChartScorer> SiblingOrderFactors::chart_scorer(Span<float> weights) const {
  return std::make_unique<SiblingOrderChartScorer>(*this, weights);
}

} // namespace reorderlab
