#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace reorderlab {

// How much a fitting history may raise a rule's language model score above its estimate.
constexpr float kHistoryBonus = 1;

// Cube pruning (Chiang 2007): the most promising combinations from many cubes, whose axes are each
// sorted best first.
//
// A combination waits unscored under a guess, until that guess reaches the top of the queue. Only
// then are its successors guessed at, mostly from its guess and partly from its score. So one poor
// fit does not hide the rest of a cube, as it does when successors wait for a combination to be
// taken, and yet a cube in which nothing fits soon sinks.
//
// A Cube has `kAxes`, `size(axis)` and `promise(axis, index)`; they are not asked for before its
// corner has been scored.
template <class Cube, class Hypothesis> class CubeQueue {
public:
  using Position = std::array<uint32_t, Cube::kAxes>;

  // `guess` is an optimistic one for the cube's corner.
  void add(const Cube& cube, float guess) {
    enqueue(guess, {nullptr, static_cast<uint32_t>(cubes_.size()), {}});
    cubes_.push_back(cube);
  }

  // Hands up to `count` hypotheses to take(), and empties the queue.
  // score(cube, position) returns a hypothesis and its priority.
  template <class Score, class Take> void drain(size_t count, Score score, Take take) {
    std::make_heap(queue_.begin(), queue_.end());
    while (count > 0 && !queue_.empty()) {
      const Waiting top = queue_.front();
      const Cell cell = cells_[top.cell];
      if (cell.scored) {
        --count;
        take(cell.scored);
        sink_top(queue_.back());
        queue_.pop_back();
        continue;
      }
      const auto [hypothesis, priority] = score(cubes_[cell.cube], cell.position);
      cells_[top.cell].scored = hypothesis;
      sink_top({priority, top.cell});
      add_successors(cell, top.priority + kLearningRate * (priority - top.priority));
    }
    queue_.clear();
    cells_.clear();
    cubes_.clear();
  }

private:
  static constexpr float kLearningRate = 0.2;

  struct Cell {
    Hypothesis* scored;
    uint32_t cube;
    Position position;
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
    const Cube& cube = cubes_[cell.cube];
    for (size_t axis = Cube::kAxes; axis-- > 0;) {
      Cell next = cell;
      if (const uint32_t index = ++next.position[axis]; index < cube.size(axis)) {
        enqueue(guess + cube.promise(axis, index) - cube.promise(axis, index - 1), next);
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

  std::vector<Cube> cubes_;
  std::vector<Cell> cells_;
  std::vector<Waiting> queue_;
};

} // namespace reorderlab
