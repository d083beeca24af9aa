#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace reorderlab {

// Collects numbers below a limit, and gives them back in rising order without sorting.
class NumberSet {
public:
  explicit NumberSet(size_t limit) : blocks_((limit + 63) / 64) {}

  void insert(uint32_t number) {
    const uint32_t block = number / 64;
    blocks_[block] |= uint64_t{1} << number % 64;
    first_ = std::min(first_, block);
    end_ = std::max(end_, block + 1);
  }

  // Calls visit(number) once for each, and leaves the set empty.
  template <class Visit> void drain(Visit visit) {
    const uint32_t end = std::exchange(end_, 0);
    for (uint32_t block = std::exchange(first_, UINT32_MAX); block < end; ++block)
      for (uint64_t rest = std::exchange(blocks_[block], 0); rest != 0; rest &= rest - 1)
        visit(64 * block + __builtin_ctzll(rest));
  }

private:
  std::vector<uint64_t> blocks_;
  uint32_t first_ = UINT32_MAX, end_ = 0; // the blocks that may hold something
};

} // namespace reorderlab
