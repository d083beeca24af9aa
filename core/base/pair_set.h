#pragma once

#include <utility>
#include <vector>

#include "base/sequence_set.h"

namespace reorderlab {

// Numbers distinct pairs of numbers in the order they arrive. A look-up reads one place in memory,
// where a SequenceSet reads three.
class PairSet {
public:
  uint32_t size() const { return size_; }

  uint32_t intern(uint32_t first, uint32_t second) {
    Slot& slot = slot_of(first, second);
    if (slot.number != kAbsent)
      return slot.number;
    slot = {first, second, size_++};
    if (2 * size_t{size_} > slots_.size())
      grow();
    return size_ - 1;
  }

private:
  struct Slot {
    uint32_t first = 0, second = 0, number = kAbsent;
  };

  Slot& slot_of(uint32_t first, uint32_t second) {
    for (size_t at = mix(uint64_t{first} << 32, second);; ++at)
      if (Slot& slot = slots_[at & (slots_.size() - 1)];
          slot.number == kAbsent || (slot.first == first && slot.second == second))
        return slot;
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(4 * slots_.size())))
      if (slot.number != kAbsent)
        slot_of(slot.first, slot.second) = slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(1024);
  uint32_t size_ = 0;
};

} // namespace reorderlab
