#include "preorder/tree_order.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "base/span.h"

namespace reorderlab {
namespace {

// The exact search doubles its time with each child.
constexpr int kMostForExactSearch = 10;
// Only a bound: the search ends at the first pass that moves nothing.
constexpr int kMostPasses = 10;
// The children of a wider node move only within groups of this many, which bounds time and memory.
constexpr size_t kWidestGroup = 128;
// Less is a rounding error, for which no word should move.
constexpr float kLeastGain = 1e-5;

// What it gains to put one child before another, against the source's order.
class Gains {
public:
  explicit Gains(int size) : size(size), values_(size * size) {}

  float& before(int first, int second) { return values_[first * size + second]; }
  float before(int first, int second) const { return values_[first * size + second]; }

  const int size;

private:
  std::vector<float> values_;
};

// Dynamic programming over the sets of children that come first.
std::vector<int> exact_order(const Gains& gains) {
  std::vector<float> best(1 << gains.size, -INFINITY);
  std::vector<int> last(best.size()), order(gains.size);
  best[0] = 0;
  for (size_t set = 1; set < best.size(); ++set)
    for (int child = gains.size - 1; child >= 0; --child) {
      if (!(set >> child & 1))
        continue;
      float total = best[set ^ 1 << child];
      for (int earlier = child + 1; earlier < gains.size; ++earlier)
        total += set >> earlier & 1 ? gains.before(earlier, child) : 0;
      if (std::isinf(best[set]) || total > best[set] + kLeastGain)
        best[set] = total, last[set] = child;
    }
  for (int place = gains.size - 1, set = best.size() - 1; place >= 0; --place)
    set ^= 1 << (order[place] = last[set]);
  return order;
}

// Moves each child in turn to its best place, until none moves.
std::vector<int> improved_order(const Gains& gains) {
  std::vector<int> order(gains.size);
  std::iota(order.begin(), order.end(), 0);
  for (int pass = 0; pass < kMostPasses; ++pass) {
    const std::vector<int> previous = order;
    for (int child : previous) {
      const auto present = std::find(order.begin(), order.end(), child);
      size_t best = present - order.begin();
      order.erase(present);
      std::vector<float> totals{0};
      for (int other : order)
        totals.push_back(totals.back() + gains.before(other, child) - gains.before(child, other));
      for (size_t place = 0; place < totals.size(); ++place)
        if (totals[place] > totals[best] + kLeastGain)
          best = place;
      order.insert(order.begin() + best, child);
    }
    if (order == previous)
      break;
  }
  return order;
}

// Adds to each word's position how far its child moves.
void move_children(Span<int> starts, const std::vector<Preference>& sorted,
                   std::vector<int>& positions) {
  auto child_of = [&](int word) {
    return std::upper_bound(starts.begin(), starts.end(), word) - starts.begin() - 1;
  };
  Gains gains(starts.size() - 1);
  auto preference =
      std::lower_bound(sorted.begin(), sorted.end(), Preference{starts[0], 0, -INFINITY});
  for (; preference != sorted.end() && std::get<0>(*preference) < starts.back(); ++preference)
    if (const auto [left, right, gain] = *preference; right < starts.back())
      if (const int first = child_of(left), second = child_of(right); first < second)
        gains.before(second, first) -= gain;
  int place = starts[0];
  for (int child : gains.size <= kMostForExactSearch ? exact_order(gains) : improved_order(gains))
    for (int word = starts[child]; word < starts[child + 1]; ++word)
      positions[word] += place++ - word;
}

} // namespace

std::vector<int> best_tree_order(int size, const std::vector<std::vector<int>>& nodes,
                                 std::vector<Preference> preferences) {
  for (const Preference& preference : preferences)
    if (!std::isfinite(std::get<2>(preference)))
      throw std::invalid_argument("every preference must be finite");
  std::sort(preferences.begin(), preferences.end());
  std::vector<int> words(std::max(size, 0));
  std::iota(words.begin(), words.end(), 0);
  std::vector<int> positions = words;
  for (const Span<int> starts : nodes) {
    if (starts.empty() || starts[0] < 0 || starts.back() > size ||
        !std::is_sorted(starts.begin(), starts.end()))
      throw std::invalid_argument("a node's children must lie in order, inside the sentence");
    for (size_t first = 0; first + 2 < starts.size(); first += kWidestGroup)
      move_children(starts.slice(first, std::min(first + kWidestGroup + 1, starts.size())),
                    preferences, positions);
  }
  std::sort(words.begin(), words.end(), [&](int a, int b) { return positions[a] < positions[b]; });
  return words;
}

} // namespace reorderlab
