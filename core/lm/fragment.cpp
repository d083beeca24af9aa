#include "lm/fragment.h"

namespace reorderlab {
namespace {

// The share of its expected gain that a word on a left edge is granted. Most words in a search
// never get a fitting history, so more makes the search worse.
constexpr float kTrust = 0.3;

} // namespace

FragmentJoiner::FragmentJoiner(const LanguageModel& model)
    : model(model), slots_(1024), cache_(size_t{1} << kCacheBits), steps_(size_t{1} << kStepBits) {}

void FragmentJoiner::append(Joined& joined, WordId word) {
  Fragment& so_far = joined.fragment;
  const KnownStep& known = this->step(so_far.right, word);
  const LanguageModel::Step step = known.step;
  if (so_far.rest() == Fragment::kNone && !known.follows)
    so_far.left |= Fragment::kBacksOff;
  if (so_far.rest() == Fragment::kNone) {
    const uint32_t edge = longer_edge(so_far.edge(), word, step);
    joined.estimate += edges_[edge].estimate - edges_[so_far.edge()].estimate;
    so_far.left = edge << 2 | (model.remembers(step.next, edges_[edge].size) ? Fragment::kNone
                                                                             : Fragment::kSettled);
  }
  joined.score += step.score;
  so_far.right = step.next;
}

FragmentJoiner::Joined FragmentJoiner::join(Fragment first, uint32_t left) {
  const Fragment next{left, {}};
  const Edge edge = edges_[next.edge()];
  Joined joined{first, -edge.score, -edge.estimate};
  append_edge(joined, next.edge());
  if (next.rest() == Fragment::kBacksOff)
    joined.score += model.backoffs_beyond(joined.fragment.right, edge.size);
  if (joined.fragment.rest() == Fragment::kNone)
    joined.fragment.left |= next.rest();
  return joined;
}

void FragmentJoiner::append_edge(Joined& joined, uint32_t edge) {
  if (edge == 0)
    return;
  append_edge(joined, edges_[edge].shorter);
  append(joined, edges_[edge].word);
}

uint32_t FragmentJoiner::longer_edge(uint32_t edge, WordId word, LanguageModel::Step step) {
  auto slot_of = [&](uint32_t shorter, WordId last) -> uint32_t& {
    for (size_t at = mix(uint64_t{shorter} << 32, last);; ++at)
      if (uint32_t& slot = slots_[at & (slots_.size() - 1)];
          !slot || (edges_[slot].shorter == shorter && edges_[slot].word == last))
        return slot;
  };
  uint32_t& slot = slot_of(edge, word);
  if (slot)
    return slot;
  slot = edges_.size();
  const Edge shorter = edges_[edge];
  const float gain =
      model.remembers(step.next, shorter.size + 1) ? model.expected_gain(step.next) : 0;
  edges_.push_back(
      {edge, word, shorter.size + 1, shorter.score + step.score, shorter.estimate + kTrust * gain});
  if (2 * edges_.size() > slots_.size()) {
    slots_.assign(4 * slots_.size(), 0);
    for (uint32_t number = 1; number < edges_.size(); ++number)
      slot_of(edges_[number].shorter, edges_[number].word) = number;
  }
  return edges_.size() - 1;
}

} // namespace reorderlab
