#include "factors/chunk_joiner.h"

#include <numeric>

namespace reorderlab {
namespace {

using Factors = NeighbourFactors;
using Chunk = ChunkJoiner::Chunk;

constexpr Factors::Hand kHands[] = {Factors::kLeft, Factors::kRight};
constexpr Surroundings::Side kUnseenSide{Surroundings::kUnseen, Factors::kNone, 0};
constexpr Surroundings::Side kNoNeighbour{Surroundings::kSettled, Factors::kNone, 0};

Surroundings alone(uint32_t anchor, uint32_t part) {
  return {anchor, part, true, true, {kUnseenSide, kUnseenSide}};
}

} // namespace

ChunkJoiner::ChunkJoiner(const Factors& set, Span<float> weights) : set(set), values(set, weights) {
  for (uint32_t anchor = 0; anchor < set.anchors.size(); ++anchor) {
    // The commonest translation stands for all.
    Surroundings known = alone(anchor, 0);
    if (set.anchors[anchor].word == 0)
      known.sides[Factors::kLeft] = kNoNeighbour;
    if (set.anchors[anchor].word == set.sentence_size - 1)
      known.sides[Factors::kRight] = kNoNeighbour;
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
  for (int own = 0; own < site.own_word_count(); ++own) {
    const Link* first = link;
    while (link != rule.links.end() && link->source == own)
      ++link;
    const int word = site.position_of(own), links = link - first;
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
    for (uint32_t each = piece.chunk.first; each < piece.chunk.end; ++each) {
      Surroundings known = anchors_[each];
      for (Factors::Hand hand : kHands)
        grow(known, hand, runs[hand], leads, trails);
      known.leads &= leads;
      known.trails &= trails;
      anchors_.push_back(known);
    }
  }
  Chunk joined{span, linked, first, uint32_t(anchors_.size())};
  settle(joined);
  return joined;
}

ChunkJoiner::Run ChunkJoiner::run_beside(size_t index, Factors::Hand hand) const {
  const Piece& own = pieces_[index];
  const size_t count = hand == Factors::kLeft ? index : pieces_.size() - 1 - index;
  Run run{count ? Run::kNoChunk : Run::kNoPieces, 0, false, false, false};
  int lowest = INT32_MAX, highest = 0, links = 0;
  for (size_t taken = 1; taken <= count; ++taken) {
    const Piece& piece = pieces_[hand == Factors::kLeft ? index - taken : index + taken];
    lowest = std::min(lowest, piece.lowest);
    highest = std::max(highest, piece.highest);
    if (links_into(lowest, highest) != (links += piece.links))
      continue;
    const bool precedes = highest < own.lowest;
    const int between = precedes ? links_into(highest + 1, own.lowest - 1)
                                 : links_into(own.highest + 1, lowest - 1);
    const int beyond =
        precedes ? links_before_[lowest] : links_before_.back() - links_before_[highest + 1];
    const Range linked = piece.chunk.linked;
    run = {Run::kFound, hand == Factors::kLeft ? linked.begin : linked.end - 1, precedes,
           between == 0, taken == count && beyond == 0};
  }
  return run;
}

void ChunkJoiner::grow(Surroundings& known, Factors::Hand hand, const Run& run, bool leads,
                       bool trails) const {
  Surroundings::Side& side = known.sides[hand];
  if (side.stage == Surroundings::kSettled)
    return;
  if (side.stage == Surroundings::kUnseen) {
    if (run.outcome == Run::kNoChunk)
      side = kNoNeighbour;
    if (run.outcome != Run::kFound)
      return;
    const bool touches = run.touches && (run.precedes ? known.leads : known.trails);
    side.orientation = (run.precedes == (hand == Factors::kRight)) + 2 * !touches;
  } else if (const bool precedes = Surroundings::precedes(hand, side.orientation);
             run.outcome != Run::kFound || !run.touches || run.precedes != precedes) {
    if (run.outcome != Run::kNoPieces || !(precedes ? leads : trails))
      side.stage = Surroundings::kSettled;
    return;
  }
  const Factors::Anchor& anchor = set.anchors[known.anchor];
  const size_t furthest = anchor.ends[hand].size();
  side.reach = std::min<size_t>(std::abs(run.far_word - anchor.word), furthest);
  side.stage =
      run.can_grow && side.reach < furthest ? Surroundings::kGrowing : Surroundings::kSettled;
}

void ChunkJoiner::close_start(Chunk& chunk) {
  for (uint32_t each = chunk.first; each < chunk.end; ++each) {
    anchors_[each].leads = false;
    for (Factors::Hand hand : kHands)
      if (Surroundings::Side& side = anchors_[each].sides[hand];
          side.stage == Surroundings::kGrowing && Surroundings::precedes(hand, side.orientation))
        side.stage = Surroundings::kSettled;
  }
  settle(chunk);
}

// Scores and drops the anchors that nothing can change any more.
void ChunkJoiner::settle(Chunk& chunk) {
  const bool at_edge[] = {chunk.span.begin == 0, chunk.span.end == set.sentence_size};
  uint32_t kept = chunk.first;
  for (Surroundings known : anchors(chunk)) {
    for (Factors::Hand hand : kHands)
      if (at_edge[hand])
        known.sides[hand].stage = Surroundings::kSettled;
    const auto [left, right] = known.sides;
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
