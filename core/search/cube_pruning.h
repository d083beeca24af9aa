#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace reorderlab {

// How much a fitting history may raise a rule's language model score above its estimate.
constexpr float kHistoryBonus = 1;

// Cube pruning (Chiang 2007): the most promising combinations from many cubes, whose axes are each
// sorted best first. Most cubes never matter, so a cube's corner waits unscored, under an
// optimistic guess, until that guess reaches the top of the queue.
//
// A Cube has `kAxes`, and `size(axis)`, which is at least 1.
template <class Cube, class Hypothesis> class CubeQueue {
public:
  using Position = std::array<uint32_t, Cube::kAxes>;

  void add(const Cube& cube, float guess) {
    queue_.push_back({guess, static_cast<uint32_t>(cubes_.size()), {}, nullptr});
    cubes_.push_back(cube);
  }

  // Hands up to `count` hypotheses to take(), and empties the queue.
  // score(cube, position) returns a hypothesis and its priority.
  template <class Score, class Take> void drain(size_t count, Score score, Take take) {
    auto push = [&](uint32_t cube, const Position& position) {
      const auto [hypothesis, priority] = score(cubes_[cube], position);
      queue_.push_back({priority, cube, position, hypothesis});
      std::push_heap(queue_.begin(), queue_.end());
    };
    std::make_heap(queue_.begin(), queue_.end());
    while (count > 0 && !queue_.empty()) {
      std::pop_heap(queue_.begin(), queue_.end());
      const Cell cell = queue_.back();
      queue_.pop_back();
      if (!cell.scored) {
        push(cell.cube, cell.position);
        continue;
      }
      --count;
      take(cell.scored);
      // An axis advances only while all later ones are at 0, so no cell is reached twice.
      for (size_t axis = Cube::kAxes; axis-- > 0;) {
        Position next = cell.position;
        if (++next[axis] < cubes_[cell.cube].size(axis))
          push(cell.cube, next);
        if (cell.position[axis] > 0)
          break;
      }
    }
    queue_.clear();
    cubes_.clear();
  }

private:
  struct Cell {
    float priority;
    uint32_t cube;
    Position position;
    Hypothesis* scored;

    bool operator<(const Cell& other) const { return priority < other.priority; }
  };

  std::vector<Cube> cubes_;
  std::vector<Cell> queue_;
};

} // namespace reorderlab
