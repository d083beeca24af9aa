#pragma once

#include <array>
#include <deque>
#include <queue>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "base/hash.h"

namespace reorderlab {

// A hash of a word sequence that can be put together from the hashes of its parts.
class Yield {
public:
  void append(std::string_view word) { append({hash_bytes(word.data(), word.size()), kBase}); }
  void append(Yield other) {
    hash_ = add(multiply(hash_, other.scale_), other.hash_);
    scale_ = multiply(scale_, other.scale_);
  }
  uint64_t hash() const { return hash_; }

  Yield() = default;

private:
  // Modulo a prime, since modulo 2^64 there are sequences that collide whatever the base.
  static constexpr uint64_t kPrime = (uint64_t{1} << 61) - 1, kBase = 0x1B873593CC9E2D51;
  __extension__ using Wide = unsigned __int128;

  Yield(uint64_t hash, uint64_t scale) : hash_(hash % kPrime), scale_(scale) {}
  static uint64_t add(uint64_t a, uint64_t b) { return (a + b) % kPrime; }
  static uint64_t multiply(uint64_t a, uint64_t b) {
    const Wide product = Wide{a} * b;
    return add(product & kPrime, product >> 61);
  }

  uint64_t hash_ = 0, scale_ = 1;
};

// The best derivations of a search graph that differ in their words, found lazily (Huang and Chiang
// 2005, Algorithm 3). Repeats are dropped at every node, so they cannot multiply.
//
// A Hypothesis has a `score`, the next one that is `recombined`, up to two `tails()` (null when
// absent), and `spell(on_word, on_tail)`, which visits its words and the indices of its tails in
// target order.
template <class Hypothesis> class DistinctBest {
public:
  struct Derivation {
    const Hypothesis* hypothesis;
    std::array<const Derivation*, 2> tails;
    std::array<uint32_t, 2> ranks;
    float score;
    Yield yield;
  };

  // describe(derivation) for each of the best `count` derivations, or for all if there are fewer.
  template <class Describe> auto list(const Hypothesis& best, size_t count, Describe describe) {
    std::vector<std::invoke_result_t<Describe, Derivation>> described;
    while (described.size() < count)
      if (const Derivation* derivation = find(best, described.size()))
        described.push_back(describe(*derivation));
      else
        break;
    return described;
  }

private:
  // Null if `best` and those recombined with it have no more than `rank` distinct derivations.
  const Derivation* find(const Hypothesis& best, size_t rank) {
    Node& node = nodes_[&best];
    if (node.found.empty())
      accept(node, {&best, {0, 0}, best.score});
    while (node.found.size() <= rank) {
      if (!node.has_recombined)
        for (const Hypothesis* other = best.recombined; other; other = other->recombined)
          node.candidates.push({other, {0, 0}, other->score});
      node.has_recombined = true;
      if (node.unexpanded.hypothesis)
        push_successors(node, node.unexpanded);
      node.unexpanded = {};
      if (node.candidates.empty())
        return nullptr;
      const Candidate next = node.candidates.top();
      node.candidates.pop();
      accept(node, next);
    }
    return node.found[rank];
  }

  struct Candidate {
    const Hypothesis* hypothesis;
    std::array<uint32_t, 2> ranks;
    float score;

    bool operator<(const Candidate& other) const { return score < other.score; }
  };
  struct Node {
    std::vector<const Derivation*> found;
    std::unordered_set<uint64_t> yields;
    std::priority_queue<Candidate> candidates;
    Candidate unexpanded{};
    bool has_recombined = false;
  };

  void accept(Node& node, const Candidate& candidate) {
    Derivation derivation{candidate.hypothesis, {}, candidate.ranks, candidate.score, {}};
    const auto tails = candidate.hypothesis->tails();
    for (size_t i = 0; i < 2 && tails[i]; ++i)
      derivation.tails[i] = find(*tails[i], candidate.ranks[i]);
    candidate.hypothesis->spell(
        [&](std::string_view word) { derivation.yield.append(word); },
        [&](size_t tail) { derivation.yield.append(derivation.tails[tail]->yield); });
    if (node.yields.insert(derivation.yield.hash()).second)
      node.found.push_back(&derivations_.emplace_back(derivation));
    node.unexpanded = candidate;
  }

  // The first rank rises only while the second is 0, so no pair of ranks is reached twice.
  void push_successors(Node& node, const Candidate& candidate) {
    const auto tails = candidate.hypothesis->tails();
    for (size_t i = candidate.ranks[1] == 0 ? 0 : 1; i < 2 && tails[i]; ++i)
      if (const Derivation* worse = find(*tails[i], candidate.ranks[i] + 1)) {
        Candidate next = candidate;
        next.score += worse->score - find(*tails[i], next.ranks[i]++)->score;
        node.candidates.push(next);
      }
  }

  std::unordered_map<const Hypothesis*, Node> nodes_;
  std::deque<Derivation> derivations_;
};

} // namespace reorderlab
