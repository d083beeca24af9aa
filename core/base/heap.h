#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace reorderlab {

// As std::priority_queue, but it keeps its memory, and can replace its top in one pass.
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
  void arrange() { std::make_heap(entries_.begin(), entries_.end(), Less()); }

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
    for (; child + 1 < size(); child = 2 * hole + 1) {
      child += Less()(entries_[child], entries_[child + 1]);
      entries_[hole] = entries_[child];
      hole = child;
    }
    if (child < size()) {
      entries_[hole] = entries_[child];
      hole = child;
    }
    rise(hole, entry);
  }

private:
  void rise(size_t hole, const T& entry) {
    for (size_t parent; hole > 0 && Less()(entries_[parent = (hole - 1) / 2], entry); hole = parent)
      entries_[hole] = entries_[parent];
    entries_[hole] = entry;
  }

  std::vector<T> entries_;
};

} // namespace reorderlab
