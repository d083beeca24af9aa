#include "rules/dependencies.h"

namespace reorderlab {
namespace {

bool is_inside(int position, Span<TreeWord> words) {
  return position >= 0 && position < int(words.size());
}

bool is_top(int word, Span<TreeWord> words) {
  return words[word].head == 0 || !is_inside(word + words[word].head, words);
}

bool is_complete(int word, Span<TreeWord> words) {
  return is_inside(word + words[word].first_dependent, words) &&
         is_inside(word + words[word].last_dependent, words);
}

// A row's nearest sibling may become the head of the others, and takes them on after its own
// dependents. So none of those may lie beyond another sibling, as one with a crossing arc can.
bool can_float(Span<Head> heads, Head direction) {
  const int size = heads.size();
  auto at = [&](int step) { return direction == kHeadOnLeft ? step : size - 1 - step; };
  int siblings = 0, nearest = 0;
  for (int step = 0; step < size; ++step)
    if (const Head head = heads[at(step)]; head < 0) {
      if (head != direction)
        return false;
      nearest = siblings++ == 0 ? at(step) : nearest;
    } else if (siblings > 1 && head == nearest) {
      return false;
    }
  return siblings > 1;
}

bool floats(Span<Head> heads) {
  return can_float(heads, kHeadOnLeft) || can_float(heads, kHeadOnRight);
}

} // namespace

bool append_tree(Span<uint32_t> heads, LargeVector<TreeWord>& words) {
  const size_t size = heads.size(), start = words.size();
  if (size > INT16_MAX || std::any_of(heads.begin(), heads.end(), [&](auto h) { return h > size; }))
    return false;
  words.resize(start + size, {});
  for (size_t position = 0; position < size; ++position) {
    TreeWord& word = words[start + position];
    for (uint32_t above = heads[position]; above != 0; above = heads[above - 1])
      if (++word.depth == size)
        return false;
    if (heads[position] == 0)
      continue;
    word.head = int(heads[position] - 1) - int(position);
    TreeWord& head = words[start + heads[position] - 1];
    head.first_dependent = std::min<int>(head.first_dependent, -word.head);
    head.last_dependent = std::max<int>(head.last_dependent, -word.head);
  }
  return true;
}

bool is_well_formed(Span<TreeWord> words) {
  int tops = 0, common_head = 0;
  bool is_row = true;
  for (int word = 0; word < int(words.size()); ++word)
    if (is_top(word, words)) {
      const int head = word + words[word].head;
      is_row =
          is_row && head != word && is_complete(word, words) && (tops == 0 || head == common_head);
      common_head = head;
      ++tops;
    } else if (!is_complete(word, words)) {
      return false;
    }
  return tops == 1 || is_row;
}

bool Structure::is_valid() const {
  const int size = heads.size();
  for (Head above : heads)
    for (int steps = 0; above >= 0; above = heads[above])
      if (above >= size || ++steps == size)
        return false;
  const auto tops = std::count_if(heads.begin(), heads.end(), [](Head head) { return head < 0; });
  return tops == 1 ? std::count(heads.begin(), heads.end(), kFixed) == 1 : floats(heads);
}

Structure StructureReader::read(Span<TreeWord> words, Span<int> borders) {
  symbol_of_.clear();
  highest_.clear();
  bool is_whole_well_formed = is_well_formed(words);
  for (int begin = 0, end; begin < int(words.size()); begin = end) {
    end = begin + 1;
    if (!borders.empty() && borders[0] == begin) {
      end = borders[1];
      borders = borders.slice(2, borders.size());
      is_whole_well_formed = is_whole_well_formed && is_well_formed(words.slice(begin, end));
    }
    symbol_of_.resize(end, highest_.size());
    highest_.push_back(std::min_element(words.begin() + begin, words.begin() + end,
                                        [](TreeWord a, TreeWord b) { return a.depth < b.depth; }) -
                       words.begin());
  }
  heads_.clear();
  for (int word : highest_)
    if (const int distance = words[word].head; !is_top(word, words))
      heads_.push_back(symbol_of_[word + distance]);
    else
      heads_.push_back(distance == 0 ? kFixed : distance < 0 ? kHeadOnLeft : kHeadOnRight);
  if (!floats(heads_))
    fix_on_highest(words);
  return {heads_, is_whole_well_formed};
}

// Of the symbols whose heads are outside, the highest becomes the head of the others.
void StructureReader::fix_on_highest(Span<TreeWord> words) {
  auto depth = [&](int symbol) { return words[highest_[symbol]].depth; };
  int top = 0;
  for (int symbol = 1; symbol < int(heads_.size()); ++symbol)
    if (heads_[symbol] < 0 && (heads_[top] >= 0 || depth(symbol) < depth(top)))
      top = symbol;
  for (int symbol = 0; symbol < int(heads_.size()); ++symbol)
    if (heads_[symbol] < 0)
      heads_[symbol] = symbol == top ? Head{kFixed} : Head(top);
}

} // namespace reorderlab
