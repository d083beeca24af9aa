#pragma once

#include <numeric>

#include "base/span.h"

namespace reorderlab {

// Calls visit(run) for each longest run of items with equal keys.
template <class T, class Key, class Visit> void for_each_run(Span<T> items, Key key, Visit visit) {
  for (size_t begin = 0, end = 0; begin < items.size(); begin = end) {
    while (end < items.size() && key(items[end]) == key(items[begin]))
      ++end;
    visit(items.slice(begin, end));
  }
}

template <class T> double total_count(Span<T> items) {
  return std::accumulate(items.begin(), items.end(), 0.0,
                         [](double sum, const T& item) { return sum + item.count; });
}

} // namespace reorderlab
