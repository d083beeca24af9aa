#pragma once

#include <vector>

#include "rules/rule_table.h"

namespace reorderlab {

// Source words [source_begin, source_end) with target words [target_begin, target_end).
struct PhrasePair {
  int source_begin, source_end, target_begin, target_end;
};

// One sentence pair's links, arranged for finding phrase pairs.
class LinkGrid {
public:
  explicit LinkGrid(const SentencePair& pair);

  // The pairs that hold a link, that no link leaves, and whose sides have at most `max_length`
  // words. Unlinked words at the edges may be in or out.
  std::vector<PhrasePair> consistent_pairs(int max_length) const;

  // Word-based orientations: read off the links that touch the pair's corners.
  Orientation to_previous(const PhrasePair& pair) const;
  Orientation to_next(const PhrasePair& pair) const;

  // The links inside `pair`, counted from its corner.
  void links_within(const PhrasePair& pair, std::vector<Link>& links) const;
  size_t link_count(const PhrasePair& pair) const {
    return links_before_[pair.source_end] - links_before_[pair.source_begin];
  }

private:
  // The words on the other side that a word or span is linked to lie in [begin, end).
  struct Reach {
    int begin = INT32_MAX, end = 0;

    bool empty() const { return end == 0; }
    void include(Reach other) {
      begin = std::min(begin, other.begin);
      end = std::max(end, other.end);
    }
  };

  bool stays_within(Reach target, int source_begin, int source_end) const;
  void add_widened(PhrasePair tight, int max_length, std::vector<PhrasePair>& pairs) const;
  bool linked(int source, int target) const;

  Span<Link> links_;
  int source_size_, target_size_;
  std::vector<Reach> of_source_, of_target_;
  std::vector<size_t> links_before_; // for each source position
};

} // namespace reorderlab
