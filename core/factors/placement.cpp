#include "factors/placement.h"

namespace reorderlab {
namespace {

constexpr int kNone = -1;

// For each source word, the index of the link that counts.
void choose_links(Placement::Link choice, const RuleShape& rule, std::vector<int>& chosen) {
  for (size_t link = 0; link < rule.links.size(); ++link) {
    int& best = chosen[rule.links[link].source];
    if (best == kNone || choice == Placement::Link::kLast ||
        (choice == Placement::Link::kLikeliest && rule.strengths[link] > rule.strengths[best]))
      best = link;
  }
}

// The link whose place an unlinked word takes.
int lent_link(Placement::Unlinked unlinked, const std::vector<int>& chosen, int word) {
  const int size = chosen.size();
  for (int distance = 1; distance < size; ++distance) {
    if (word >= distance && chosen[word - distance] != kNone)
      return chosen[word - distance];
    if (unlinked == Placement::Unlinked::kBorrows && word + distance < size &&
        chosen[word + distance] != kNone)
      return chosen[word + distance];
  }
  return kNone;
}

bool is_anchor(int link, const std::vector<int>& chosen, const RuleShape& rule) {
  return std::none_of(chosen.begin(), chosen.end(), [&](int other) {
    return other != kNone && rule.links[other].target == rule.links[link].target &&
           (rule.strengths[other] > rule.strengths[link] ||
            (rule.strengths[other] == rule.strengths[link] && other < link));
  });
}

} // namespace

void place_words(const Placement& placement, int word_count, const RuleShape& rule,
                 std::vector<Place>& places) {
  thread_local std::vector<int> chosen;
  chosen.assign(word_count, kNone);
  choose_links(placement.link, rule, chosen);
  auto rank_of = [&](int link) {
    return link == kNone ? 0 : rank_of_symbol(rule.links[link].target);
  };
  for (size_t word = 0; word < chosen.size(); ++word) {
    const int link = chosen[word];
    if (link != kNone)
      places.push_back(
          {rank_of(link), true, !placement.anchors_only || is_anchor(link, chosen, rule)});
    else if (placement.unlinked == Placement::Unlinked::kUnplaced)
      places.push_back({0, false, false, false});
    else
      places.push_back({rank_of(lent_link(placement.unlinked, chosen, word)), true, false, false});
  }
}

} // namespace reorderlab
