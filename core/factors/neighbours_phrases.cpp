// Neighbour factors in the phrase decoder, by shift and reduce. Each phrase is pushed on a stack of
// chunks, and whenever the topmost chunks cover one source span together, they are joined. The
// state is the estimate of the open anchors, and then the stack from its bottom.
#include "factors/chunk_joiner.h"

namespace reorderlab {
namespace {

using Chunk = ChunkJoiner::Chunk;
using Factors = NeighbourFactors;

class NeighbourPhraseScorer : public PhraseScorer {
public:
  NeighbourPhraseScorer(const Factors& set, Span<float> weights) : joiner_(set, weights) {}

  uint64_t view_of(const Site& site, const RuleShape& rule) const override {
    return joiner_.set.view_of(site, rule);
  }

  float add_option(Range span, const RuleShape& rule) override {
    joiner_.start(nullptr);
    const Chunk chunk = joiner_.apply({span}, rule, {});
    Option& option = options_.emplace_back(Option{span, &rule, joiner_.gain, chunks_.size()});
    joiner_.write(chunk, chunks_);
    return option.gain.total() + joiner_.estimate(chunk);
  }

  Gain extend(const Coverage&, size_t index, State before, std::vector<StateWord>& after,
              float* features) override {
    joiner_.start(features);
    stack_.clear();
    if (const StateWord* at = before.begin(); !before.empty()) {
      joiner_.gain.estimate -= to_float(*at++);
      while (at != before.end())
        stack_.push_back(joiner_.read(at));
    }
    shift(options_[index], features);
    reduce();
    joiner_.close_start(stack_.back());
    const float open = estimate();
    after.push_back(to_state_word(open));
    for (const Chunk& chunk : stack_)
      joiner_.write(chunk, after);
    return joiner_.gain += {0, open};
  }

private:
  struct Option {
    Range span;
    const RuleShape* rule;
    Gain gain;
    size_t chunk; // where chunks_ has it
  };

  void shift(const Option& option, bool counts_features) {
    if (counts_features)
      return stack_.push_back(joiner_.apply({option.span}, *option.rule, {}));
    const StateWord* at = &chunks_[option.chunk];
    stack_.push_back(joiner_.read(at));
    joiner_.gain += option.gain;
  }

  void reduce() {
    Range hull = stack_.back().span;
    int words = hull.size();
    for (size_t first = stack_.size() - 1; first-- > 0;) {
      const Range span = stack_[first].span;
      hull = {std::min(hull.begin, span.begin), std::max(hull.end, span.end)};
      if ((words += span.size()) == hull.size()) {
        stack_[first] = joiner_.join(hull, Span<Chunk>(stack_).slice(first, stack_.size()));
        stack_.resize(first + 1);
      }
    }
  }

  // An unseen neighbour precedes its anchor if it is lower on the stack, and follows it otherwise.
  float estimate() {
    float total = 0;
    for (auto chunk = stack_.begin(); chunk != stack_.end(); ++chunk) {
      bool precedes[] = {false, false};
      for (auto lower = stack_.begin(); lower != chunk; ++lower) {
        precedes[Factors::kLeft] |= lower->span.end == chunk->span.begin;
        precedes[Factors::kRight] |= lower->span.begin == chunk->span.end;
      }
      for (Surroundings known : joiner_.anchors(*chunk)) {
        for (int side : {Factors::kLeft, Factors::kRight})
          if (Surroundings::Neighbour& neighbour = known.neighbours[side];
              neighbour.stage == Surroundings::kUnseen)
            neighbour.orientation = precedes[side] == (side == Factors::kRight);
          else if (precedes[side])
            neighbour.stage = Surroundings::kSettled;
        total += joiner_.values(known);
      }
    }
    return total;
  }

  ChunkJoiner joiner_;
  std::vector<Option> options_;
  std::vector<StateWord> chunks_;
  std::vector<Chunk> stack_;
};

} // namespace

std::unique_ptr<PhraseScorer> NeighbourFactors::phrase_scorer(Span<float> weights) const {
  return std::make_unique<NeighbourPhraseScorer>(*this, weights);
}

} // namespace reorderlab
