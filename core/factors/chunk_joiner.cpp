#include "factors/chunk_joiner.h"

#include <numeric>

namespace reorderlab {
namespace {

using Factors = NeighbourFactors;
using Chunk = ChunkJoiner::Chunk;

constexpr Factors::Side kSides[] = {Factors::kLeft, Factors::kRight};
constexpr Surroundings::Neighbour kUnseenNeighbour{Surroundings::kUnseen, Factors::kNone, 0};
constexpr Surroundings::Neighbour kNoNeighbour{Surroundings::kSettled, Factors::kNone, 0};

Surroundings alone(uint32_t anchor, uint32_t part) {
  return {anchor, part, true, true, {kUnseenNeighbour, kUnseenNeighbour}};
}

} // namespace

ChunkJoiner::ChunkJoiner(const Factors& set, Span<float> weights) : set(set), values(set, weights) {
  for (uint32_t anchor = 0; anchor < set.anchors.size(); ++anchor) {
    // The commonest translation stands for all.
    Surroundings known = alone(anchor, 0);
    if (set.anchors[anchor].word == 0)
      known.neighbours[Factors::kLeft] = kNoNeighbour;
    if (set.anchors[anchor].word == set.sentence_size - 1)
      known.neighbours[Factors::kRight] = kNoNeighbour;
    priors_.push_back(std::max(
        {values(known), values.weight(Factors::kUnlinked), values.weight(Factors::kEntangled)}));
  }
}

void ChunkJoiner::start(float* features) {
  gain = {};
  features_ = features;
  anchors_.clear();
}

Chunk ChunkJoiner::read(const StateWord*& at) {
  Chunk chunk{{int(at[0]), int(at[1])}, {int(at[2]), int(at[3])}, uint32_t(anchors_.size()), 0};
  chunk.end = chunk.first + at[4];
  at += 5;
  for (; anchors_.size() < chunk.end; at += 2)
    std::memcpy(&anchors_.emplace_back(), at, sizeof(Surroundings));
  return chunk;
}

void ChunkJoiner::write(const Chunk& chunk, std::vector<StateWord>& state) const {
  const Range linked = set.reads_ends ? chunk.linked : chunk.span;
  for (int number : {chunk.span.begin, chunk.span.end, linked.begin, linked.end})
    state.push_back(number);
  state.push_back(chunk.end - chunk.first);
  for (const Surroundings& known : anchors(chunk)) {
    state.resize(state.size() + 2);
    std::memcpy(&*(state.end() - 2), &known, sizeof known);
  }
}

float ChunkJoiner::estimate(const Chunk& chunk) {
  float total = 0;
  for (const Surroundings& known : anchors(chunk))
    total += values(known);
  return total;
}

void ChunkJoiner::add_link(int symbol) {
  links_before_.resize(std::max<size_t>(links_before_.size(), symbol + 2));
  ++links_before_[symbol + 1];
}

Chunk ChunkJoiner::apply(const Site& site, const RuleShape& rule,
                         const std::array<Chunk, 2>& gaps) {
  pieces_.clear();
  links_before_.clear();
  for (size_t gap = 0; gap < site.gap_count; ++gap)
    if (const int symbol = rule.gap_targets[gap]; site.gaps[gap].size() > 0) {
      pieces_.push_back({gaps[gap], symbol, symbol, 1});
      add_link(symbol);
    }
  for (Link link : rule.links)
    add_link(link.target);
  std::partial_sum(links_before_.begin(), links_before_.end(), links_before_.begin());
  add_own_words(site, rule);
  return join_pieces(site.span);
}

void ChunkJoiner::add_own_words(const Site& site, const RuleShape& rule) {
  const Link* link = rule.links.begin();
  for (int own_word = 0; own_word < site.own_word_count(); ++own_word) {
    const Link* first = link;
    while (link != rule.links.end() && link->source == own_word)
      ++link;
    const int word = site.position_of(own_word), links = link - first;
    const uint32_t anchor = set.anchor_at[word], before = anchors_.size();
    if (anchor != kAbsent) {
      gain.estimate -= priors_[anchor];
      if (links > 0 && links_into(first->target, link[-1].target) == links)
        anchors_.push_back(alone(anchor, set.part_for(anchor, rule.symbols[first->target])));
      else
        count(links > 0 ? Factors::kEntangled : Factors::kUnlinked);
    }
    if (const Range span{word, word + 1}; links > 0)
      pieces_.push_back(
          {{span, span, before, uint32_t(anchors_.size())}, first->target, link[-1].target, links});
  }
}

void ChunkJoiner::count(Factors::Feature feature) {
  gain.real += values.weight(feature);
  if (features_)
    ++features_[feature];
}

Chunk ChunkJoiner::join(Range span, Span<Chunk> chunks) {
  pieces_.clear();
  for (int symbol = 0; symbol < int(chunks.size()); ++symbol)
    pieces_.push_back({chunks[symbol], symbol, symbol, 1});
  links_before_.resize(chunks.size() + 1);
  std::iota(links_before_.begin(), links_before_.end(), 0);
  return join_pieces(span);
}

Chunk ChunkJoiner::join_pieces(Range span) {
  std::sort(pieces_.begin(), pieces_.end(),
            [](const Piece& a, const Piece& b) { return a.chunk.span.begin < b.chunk.span.begin; });
  const Range linked{pieces_.front().chunk.linked.begin, pieces_.back().chunk.linked.end};
  const uint32_t first = anchors_.size();
  for (size_t index = 0; index < pieces_.size(); ++index) {
    const Piece& piece = pieces_[index];
    if (piece.chunk.first == piece.chunk.end)
      continue;
    const Run runs[] = {run_beside(index, Factors::kLeft), run_beside(index, Factors::kRight)};
    const bool leads = links_before_[piece.lowest] == 0,
               trails = links_before_[piece.highest + 1] == links_before_.back();
    for (uint32_t anchor = piece.chunk.first; anchor < piece.chunk.end; ++anchor) {
      Surroundings known = anchors_[anchor];
      for (Factors::Side side : kSides)
        grow(known, side, runs[side], leads, trails);
      known.leads &= leads;
      known.trails &= trails;
      anchors_.push_back(known);
    }
  }
  Chunk joined{span, linked, first, uint32_t(anchors_.size())};
  settle(joined);
  return joined;
}

ChunkJoiner::Run ChunkJoiner::run_beside(size_t index, Factors::Side side) const {
  const Piece& centre = pieces_[index];
  const size_t count = side == Factors::kLeft ? index : pieces_.size() - 1 - index;
  Run run{count ? Run::kNoChunk : Run::kNoPieces, 0, false, false, false};
  int lowest = INT32_MAX, highest = 0, links = 0;
  for (size_t taken = 1; taken <= count; ++taken) {
    const Piece& piece = pieces_[side == Factors::kLeft ? index - taken : index + taken];
    lowest = std::min(lowest, piece.lowest);
    highest = std::max(highest, piece.highest);
    if (links_into(lowest, highest) != (links += piece.links))
      continue;
    const bool precedes = highest < centre.lowest;
    const int between = precedes ? links_into(highest + 1, centre.lowest - 1)
                                 : links_into(centre.highest + 1, lowest - 1);
    const int beyond =
        precedes ? links_before_[lowest] : links_before_.back() - links_before_[highest + 1];
    const Range linked = piece.chunk.linked;
    run = {Run::kFound, side == Factors::kLeft ? linked.begin : linked.end - 1, precedes,
           between == 0, taken == count && beyond == 0};
  }
  return run;
}

void ChunkJoiner::grow(Surroundings& known, Factors::Side side, const Run& run, bool leads,
                       bool trails) const {
  Surroundings::Neighbour& neighbour = known.neighbours[side];
  if (neighbour.stage == Surroundings::kSettled)
    return;
  if (neighbour.stage == Surroundings::kUnseen) {
    if (run.outcome == Run::kNoChunk)
      neighbour = kNoNeighbour;
    if (run.outcome != Run::kFound)
      return;
    const bool touches = run.touches && (run.precedes ? known.leads : known.trails);
    neighbour.orientation = (run.precedes == (side == Factors::kRight)) + 2 * !touches;
  } else if (const bool precedes = Surroundings::precedes(side, neighbour.orientation);
             run.outcome != Run::kFound || !run.touches || run.precedes != precedes) {
    if (run.outcome != Run::kNoPieces || !(precedes ? leads : trails))
      neighbour.stage = Surroundings::kSettled;
    return;
  }
  const Factors::Anchor& anchor = set.anchors[known.anchor];
  const size_t furthest = anchor.ends[side].size();
  neighbour.reach = std::min<size_t>(std::abs(run.far_word - anchor.word), furthest);
  neighbour.stage =
      run.can_grow && neighbour.reach < furthest ? Surroundings::kGrowing : Surroundings::kSettled;
}

void ChunkJoiner::close_start(Chunk& chunk) {
  for (uint32_t anchor = chunk.first; anchor < chunk.end; ++anchor) {
    anchors_[anchor].leads = false;
    for (Factors::Side side : kSides)
      if (Surroundings::Neighbour& neighbour = anchors_[anchor].neighbours[side];
          neighbour.stage == Surroundings::kGrowing &&
          Surroundings::precedes(side, neighbour.orientation))
        neighbour.stage = Surroundings::kSettled;
  }
  settle(chunk);
}

// Scores and drops the anchors that nothing can change any more.
void ChunkJoiner::settle(Chunk& chunk) {
  const bool at_edge[] = {chunk.span.begin == 0, chunk.span.end == set.sentence_size};
  uint32_t kept = chunk.first;
  for (Surroundings known : anchors(chunk)) {
    for (Factors::Side side : kSides)
      if (at_edge[side])
        known.neighbours[side].stage = Surroundings::kSettled;
    const auto [left, right] = known.neighbours;
    if (left.stage != Surroundings::kUnseen && right.stage != Surroundings::kUnseen)
      known.leads = known.trails = false;
    if (left.stage != Surroundings::kSettled || right.stage != Surroundings::kSettled) {
      anchors_[kept++] = known;
      continue;
    }
    gain.real += values(known);
    if (features_)
      values.count(known, features_);
  }
  chunk.end = kept;
}

} // namespace reorderlab
