#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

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
// A Cube has `kAxes`, `size(axis)` and `priority(axis, index)`; they are not asked for before its
// corner has been scored.
template <class Cube, class Hypothesis> class CubeQueue {
public:
  using Position = std::array<uint32_t, Cube::kAxes>;

  // `guess` is an optimistic one for the cube's corner.
  void add(const Cube& cube, float guess) {
    enqueue(guess, {nullptr, static_cast<uint32_t>(cubes_.size()), {}, NAN});
    cubes_.push_back({cube, NAN});
  }

  // Hands up to `count` hypotheses to take(), and empties the queue.
  // score(cube, position) returns a hypothesis and its priority if its factors do their best.
  // If `has_factors`, finish(cube, hypothesis) scores them, and returns the true priority.
  template <class Score, class Finish, class Take>
  void drain(size_t count, bool has_factors, Score score, Finish finish, Take take) {
    std::make_heap(queue_.begin(), queue_.end());
    while (count > 0 && !queue_.empty()) {
      const Waiting top = queue_.front();
      Cell& cell = cells_[top.cell];
      auto& [cube, correction] = cubes_[cell.cube];
      if (!cell.scored) {
        const Cell parent = cell;
        std::tie(cell.scored, cell.optimistic) = score(cube, cell.position);
        const float priority =
            cell.optimistic + (std::isnan(correction) ? 0 : kShareOfCorrection * correction);
        sink_top({priority, top.cell});
        add_successors(parent, top.priority + kLearningRate * (priority - top.priority));
      } else if (has_factors && !std::isnan(cell.optimistic)) {
        const float priority = finish(cube, cell.scored);
        correction = std::fmax(correction, priority - std::exchange(cell.optimistic, NAN));
        sink_top({priority, top.cell});
      } else {
        --count;
        take(cell.scored);
        sink_top(queue_.back());
        queue_.pop_back();
      }
    }
    queue_.clear();
    cells_.clear();
    cubes_.clear();
  }

private:
  // How far a score moves its successors' guesses. At 1, one poor fit would hide its whole cube.
  static constexpr float kLearningRate = 0.2;
  // Below 1, so that a hypothesis is expected to fare a little better than its cube's best so far.
  static constexpr float kShareOfCorrection = 0.8;

  struct Cell {
    Hypothesis* scored;
    uint32_t cube;
    Position position;
    float optimistic; // its priority between the two stages
  };
  struct Waiting {
    float priority;
    uint32_t cell;

    bool operator<(const Waiting& other) const { return priority < other.priority; }
  };

  void enqueue(float priority, const Cell& cell) {
    queue_.push_back({priority, static_cast<uint32_t>(cells_.size())});
    cells_.push_back(cell);
  }

  // An axis advances only while all later ones are at 0, so no cell is reached twice.
  void add_successors(const Cell& cell, float guess) {
    const Cube& cube = cubes_[cell.cube].first;
    for (size_t axis = Cube::kAxes; axis-- > 0;) {
      Cell next = cell;
      if (const uint32_t index = ++next.position[axis]; index < cube.size(axis)) {
        enqueue(guess + cube.priority(axis, index) - cube.priority(axis, index - 1), next);
        std::push_heap(queue_.begin(), queue_.end());
      }
      if (cell.position[axis] > 0)
        break;
    }
  }

  // Puts `entry` in place of the heap's top, in one pass where the library would need two.
  void sink_top(Waiting entry) {
    size_t hole = 0;
    for (size_t child = 1; child < queue_.size(); child = 2 * hole + 1) {
      child += child + 1 < queue_.size() && queue_[child] < queue_[child + 1];
      if (!(entry < queue_[child]))
        break;
      queue_[hole] = queue_[child];
      hole = child;
    }
    queue_[hole] = entry;
  }

  std::vector<std::pair<Cube, float>>
      cubes_; // each with its factors' best correction of a heuristic so far
  std::vector<Cell> cells_;
  std::vector<Waiting> queue_;
};

} // namespace reorderlab
