#include "rules/phrase_pairs.h"

#include <numeric>

namespace reorderlab {
namespace {

Orientation orientation(bool in_source_order, bool against_source_order) {
  if (in_source_order == against_source_order)
    return kDiscontinuous;
  return in_source_order ? kMonotone : kSwap;
}

Link link_at(int source, int target) {
  return {static_cast<uint16_t>(source), static_cast<uint16_t>(target)};
}

} // namespace

LinkGrid::LinkGrid(const SentencePair& pair)
    : links_(pair.links), source_size_(pair.source.size()), target_size_(pair.target.size()),
      of_source_(source_size_), of_target_(target_size_), links_before_(source_size_ + 1) {
  for (Link link : links_) {
    of_source_[link.source].include({link.target, link.target + 1});
    of_target_[link.target].include({link.source, link.source + 1});
    ++links_before_[link.source + 1];
  }
  std::partial_sum(links_before_.begin(), links_before_.end(), links_before_.begin());
}

std::vector<PhrasePair> LinkGrid::consistent_pairs(int max_length) const {
  std::vector<PhrasePair> pairs;
  for (int begin = 0; begin < source_size_; ++begin) {
    Reach target;
    for (int end = begin + 1; end <= std::min(source_size_, begin + max_length); ++end) {
      target.include(of_source_[end - 1]);
      if (!target.empty() && target.end - target.begin <= max_length &&
          stays_within(target, begin, end))
        add_widened({begin, end, target.begin, target.end}, max_length, pairs);
    }
  }
  return pairs;
}

bool LinkGrid::stays_within(Reach target, int source_begin, int source_end) const {
  Reach source;
  for (int word = target.begin; word < target.end; ++word)
    source.include(of_target_[word]);
  return source.begin >= source_begin && source.end <= source_end;
}

void LinkGrid::add_widened(PhrasePair tight, int max_length, std::vector<PhrasePair>& pairs) const {
  auto unlinked = [&](int word) {
    return word >= 0 && word < target_size_ && of_target_[word].empty();
  };
  for (int begin = tight.target_begin;; --begin) {
    for (int end = tight.target_end; end - begin <= max_length; ++end) {
      pairs.push_back({tight.source_begin, tight.source_end, begin, end});
      if (!unlinked(end))
        break;
    }
    if (!unlinked(begin - 1))
      break;
  }
}

bool LinkGrid::linked(int source, int target) const {
  // The sentences' starts count as linked to each other, and so do their ends.
  if (source < 0 || target < 0)
    return source < 0 && target < 0;
  if (source == source_size_ || target == target_size_)
    return source == source_size_ && target == target_size_;
  return std::binary_search(links_.begin(), links_.end(), link_at(source, target));
}

Orientation LinkGrid::to_previous(const PhrasePair& pair) const {
  return orientation(linked(pair.source_begin - 1, pair.target_begin - 1),
                     linked(pair.source_end, pair.target_begin - 1));
}

Orientation LinkGrid::to_next(const PhrasePair& pair) const {
  return orientation(linked(pair.source_end, pair.target_end),
                     linked(pair.source_begin - 1, pair.target_end));
}

void LinkGrid::links_within(const PhrasePair& pair, std::vector<Link>& links) const {
  links.clear();
  for (Link link : links_.slice(links_before_[pair.source_begin], links_before_[pair.source_end]))
    links.push_back(link_at(link.source - pair.source_begin, link.target - pair.target_begin));
}

} // namespace reorderlab
