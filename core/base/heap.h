#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace reorderlab {

// As std::priority_queue, but it keeps its memory, and can replace its top in one pass. A node has
// four children, which are compared at once.
template <class T, class Less = std::less<T>> class Heap {
public:
  bool empty() const { return entries_.empty(); }
  size_t size() const { return entries_.size(); }
  const T& top() const { return entries_.front(); }
  // In no order.
  const std::vector<T>& entries() const { return entries_; }

  void clear() { entries_.clear(); }

  // For many entries at once: append them, and then arrange them.
  void append(const T& entry) { entries_.push_back(entry); }
  void arrange() {
    for (size_t place = 1; place < size(); ++place)
      rise(place, T(entries_[place]));
  }

  void push(const T& entry) {
    append(entry);
    rise(size() - 1, entry);
  }

  void pop() {
    const T last = entries_.back();
    entries_.pop_back();
    if (!empty())
      replace_top(last);
  }

  // Most entries belong near the bottom, so the hole sinks all the way, with no branch to
  // mispredict.
  void replace_top(const T& entry) {
    size_t hole = 0, child = 1;
    auto better = [&](size_t a, size_t b) {
      return a + (b - a) * Less()(entries_[a], entries_[b]);
    };
    for (; child + 3 < size(); child = 4 * hole + 1) {
      child = better(better(child, child + 1), better(child + 2, child + 3));
      entries_[hole] = entries_[child];
      hole = child;
    }
    if (child < size()) {
      for (size_t other = child + 1; other < size(); ++other)
        child = better(child, other);
      entries_[hole] = entries_[child];
      hole = child;
    }
    rise(hole, entry);
  }

private:
  void rise(size_t hole, const T& entry) {
    for (size_t parent; hole > 0 && Less()(entries_[parent = (hole - 1) / 4], entry); hole = parent)
      entries_[hole] = entries_[parent];
    entries_[hole] = entry;
  }

  std::vector<T> entries_;
};

} // namespace reorderlab
