#pragma once

#include <tuple>
#include <vector>

namespace reorderlab {

// A word, a later one, and what it gains to keep the two in that order.
using Preference = std::tuple<int, int, float>;

// The words of a sentence in the order that gains most, among those that only permute the children
// of tree nodes. A node is given by where each of its children starts, and then where it ends.
// Children that nothing speaks for keep their order. Exact for nodes of up to ten children.
std::vector<int> best_tree_order(int size, const std::vector<std::vector<int>>& nodes,
                                 std::vector<Preference> preferences);

} // namespace reorderlab
