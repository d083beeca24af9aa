#pragma once

#include "factors/neighbour_values.h"

namespace reorderlab {

// Grows the neighbours of anchors as chunks are joined into larger ones: the reductions of Setiawan
// et al.'s section 6. Every rule has a link, so what it translates is a chunk.
//
// A neighbour can grow beyond a chunk only if it holds all of the chunk's linked words on that side
// of the anchor, and lies at one end of the chunk's target. Any other is settled.
class ChunkJoiner {
public:
  using Factors = NeighbourFactors;

  struct Chunk {
    Range span;
    Range linked;        // from the first linked word to the last
    uint32_t first, end; // its open anchors, among anchors()
  };

  ChunkJoiner(const Factors& set, Span<float> weights);

  // Forgets all chunks. From here on, `gain` and `features` collect what is settled.
  void start(float* features);

  Chunk read(const StateWord*& at);
  void write(const Chunk& chunk, std::vector<StateWord>& state) const;

  // A gap without words is passed over.
  Chunk apply(const Site& site, const RuleShape& rule, const std::array<Chunk, 2>& gaps);
  // Chunks that cover `span` together, in target order.
  Chunk join(Range span, Span<Chunk> chunks);
  // For a chunk before which nothing will join in the target.
  void close_start(Chunk& chunk);

  Span<Surroundings> anchors(const Chunk& chunk) const {
    return Span<Surroundings>(anchors_).slice(chunk.first, chunk.end);
  }
  float estimate(const Chunk& chunk);

  const Factors& set;
  NeighbourValues values;
  Gain gain;

private:
  // An own word or a smaller chunk, with its first and last target symbol.
  struct Piece {
    Chunk chunk;
    int lowest, highest, links;
  };
  // The largest run of pieces beside one piece that is a chunk.
  struct Run {
    enum { kNoPieces, kNoChunk, kFound } outcome;
    int far_word;
    bool precedes, touches, can_grow;
  };

  void add_own_words(const Site& site, const RuleShape& rule);
  void add_link(int symbol);
  int links_into(int lowest, int highest) const {
    return links_before_[highest + 1] - links_before_[lowest];
  }
  Chunk join_pieces(Range span);
  Run run_beside(size_t piece, Factors::Side side) const;
  void grow(Surroundings& known, Factors::Side side, const Run& run, bool leads, bool trails) const;
  void settle(Chunk& chunk);
  void count(Factors::Feature feature);

  std::vector<float> priors_; // each anchor's best case
  float* features_ = nullptr;
  std::vector<Surroundings> anchors_;
  std::vector<Piece> pieces_;
  std::vector<int> links_before_; // for each target symbol, and for the end
};

} // namespace reorderlab
