#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/arena.h"
#include "base/heap.h"

namespace reorderlab {

// How much a fitting history may raise a rule's language model score above its estimate.
constexpr float kHistoryBonus = 1;

// Lazy cube pruning (Huang and Chiang 2007): the best combinations from many cubes, whose axes are
// each sorted best first.
//
// A combination waits unscored under a guess, until that guess reaches the top of the queue. Only
// then are its successors guessed at, mostly from its guess and partly from its score. So one poor
// fit does not hide the rest of a cube, as it does when successors wait for a combination to be
// taken, and yet a cube in which nothing fits soon sinks.
//
// Factors are dear, so they are scored in a second stage, for hypotheses that reach the top without
// them. Meanwhile a hypothesis is expected to fare somewhat like the best of its cube so far.
//
// Where little fits, the guesses stay ahead of the scores for long. So both stages have a budget.
//
// A Cube has `kAxes`, `size(axis)` and `priority(axis, index)`; they are not asked for before its
// corner has been scored. Its `kLearningRate` is how far a score moves its successors' guesses. At
// 1, one poor fit would hide the whole cube.
template <class Cube, class Hypothesis> class CubeQueue {
public:
  using Position = std::array<uint32_t, Cube::kAxes>;

  // `guess` is an optimistic one for the cube's corner.
  void add(const Cube& cube, float guess) {
    untried_.append({guess, static_cast<uint32_t>(cubes_.size()), {}});
    cubes_.push_back({cube, NAN});
  }

  // Hands the best `count` hypotheses to take(), in no order, and empties the queue.
  // score(cube, position) returns a hypothesis and its priority if its factors do their best.
  // If `has_factors`, finish(cube, hypothesis) scores them, and returns the true priority.
  template <class Score, class Finish, class Take>
  void drain(size_t count, bool has_factors, Arena& arena, Score score, Finish finish, Take take) {
    untried_.arrange();
    count = std::min<size_t>(count, UINT32_MAX); // so that no budget overflows
    wanted_ = count;
    bar_ = NAN;
    for (size_t tries = 0, finishes = 0; finishes < kFinishesEach * count;) {
      const bool may_try = !untried_.empty() && clears_bar(untried_.top().guess) &&
                           tries < kTriesEach * count + kExtraTries,
                 may_finish = !unfinished_.empty() && clears_bar(unfinished_.top().expected);
      if (may_try && (!may_finish || untried_.top().guess > unfinished_.top().expected))
        ++tries, try_next(has_factors, arena, score);
      else if (may_finish)
        ++finishes, finish_next(finish);
      else
        break;
    }
    for (const Kept& kept : kept_.entries())
      take(kept.hypothesis);
    cubes_.clear();
    untried_.clear();
    unfinished_.clear();
    kept_.clear();
  }

private:
  // Below 1, so that a hypothesis is expected to fare a little better than its cube's best so far.
  static constexpr float kShareOfCorrection = 0.8;
  // The budgets, for each hypothesis that is wanted. Beyond them, a wider beam is the better buy.
  static constexpr size_t kTriesEach = 8, kExtraTries = 10, kFinishesEach = 2;

  struct Cell {
    float guess;
    uint32_t cube;
    Position position;

    bool operator<(const Cell& other) const { return guess < other.guess; }
  };
  struct Unfinished {
    float expected, optimistic;
    uint32_t cube;
    Hypothesis* hypothesis;

    bool operator<(const Unfinished& other) const { return expected < other.expected; }
  };
  struct Kept {
    float priority;
    Hypothesis* hypothesis;

    bool operator>(const Kept& other) const { return priority > other.priority; }
  };

  template <class Score> void try_next(bool has_factors, Arena& arena, Score score) {
    const Cell cell = untried_.top();
    auto& [cube, correction] = cubes_[cell.cube];
    const auto [hypothesis, optimistic] = score(cube, cell.position);
    const float expected =
        optimistic + (std::isnan(correction) ? 0 : kShareOfCorrection * correction);
    if (clears_bar(expected) && has_factors)
      unfinished_.push({expected, optimistic, cell.cube, arena.copy(hypothesis)});
    else if (clears_bar(expected))
      keep({expected, arena.copy(hypothesis)});
    replace_by_successors(cell, cell.guess + Cube::kLearningRate * (expected - cell.guess));
  }

  template <class Finish> void finish_next(Finish finish) {
    const Unfinished next = unfinished_.top();
    unfinished_.pop();
    auto& [cube, correction] = cubes_[next.cube];
    const float priority = finish(cube, *next.hypothesis);
    correction = std::fmax(correction, priority - next.optimistic);
    if (clears_bar(priority))
      keep({priority, next.hypothesis});
  }

  // True until enough are kept, even if huge weights have made the priority overflow.
  bool clears_bar(float priority) const { return !(priority <= bar_); }

  void keep(const Kept& better) {
    if (kept_.size() < wanted_)
      kept_.push(better);
    else
      kept_.replace_top(better);
    if (kept_.size() == wanted_)
      bar_ = kept_.top().priority;
  }

  // An axis advances only while all later ones are at 0, so no cell is reached twice.
  void replace_by_successors(const Cell& top, float guess) {
    const Cube& cube = cubes_[top.cube].first;
    bool is_replaced = false;
    for (size_t axis = Cube::kAxes; axis-- > 0;) {
      Cell next = top;
      if (const uint32_t index = ++next.position[axis]; index < cube.size(axis)) {
        next.guess = guess + cube.priority(axis, index) - cube.priority(axis, index - 1);
        if (clears_bar(next.guess))
          std::exchange(is_replaced, true) ? untried_.push(next) : untried_.replace_top(next);
      }
      if (top.position[axis] > 0)
        break;
    }
    if (!is_replaced)
      untried_.pop();
  }

  // Each with its factors' best correction of a heuristic so far.
  std::vector<std::pair<Cube, float>> cubes_;
  Heap<Cell> untried_;
  Heap<Unfinished> unfinished_;
  Heap<Kept, std::greater<Kept>> kept_; // the worst on top
  size_t wanted_ = 0;
  float bar_ = NAN; // what a hypothesis must beat to be kept
};

} // namespace reorderlab
