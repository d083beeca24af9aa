// Neighbour factors in the chart decoder. A hypothesis is one chunk, and a rule joins its gaps with
// its own words. The state is the estimate of the chunk's open anchors, and then the chunk.
#include "factors/chunk_joiner.h"

namespace reorderlab {
namespace {

class NeighbourChartScorer : public ChartScorer {
public:
  NeighbourChartScorer(const NeighbourFactors& set, Span<float> weights) : joiner_(set, weights) {}

  uint64_t view_of(const Site& site, const RuleShape& rule) const override {
    return joiner_.set.view_of(site, rule);
  }

  Gain apply(const Site& site, const RuleShape& rule, const std::array<State, 2>& gap_states,
             std::vector<StateWord>& after, float* features) override {
    joiner_.start(features);
    std::array<ChunkJoiner::Chunk, 2> gaps{};
    for (size_t gap = 0; gap < site.gap_count; ++gap)
      if (const StateWord* at = gap_states[gap].begin(); !gap_states[gap].empty()) {
        joiner_.gain.estimate -= to_float(*at++);
        gaps[gap] = joiner_.read(at);
      }
    ChunkJoiner::Chunk chunk = joiner_.apply(site, rule, gaps);
    if (rule.is_glue())
      joiner_.close_start(chunk);
    const float open = joiner_.estimate(chunk);
    after.push_back(to_state_word(open));
    joiner_.write(chunk, after);
    return joiner_.gain += {0, open};
  }

private:
  ChunkJoiner joiner_;
};

} // namespace

std::unique_ptr<ChartScorer> NeighbourFactors::chart_scorer(Span<float> weights) const {
  return std::make_unique<NeighbourChartScorer>(*this, weights);
}

} // namespace reorderlab
