#pragma once

#include <string>
#include <vector>

#include "rules/dependencies.h"

namespace reorderlab {

struct Link {
  uint16_t source;
  uint16_t target;

  bool operator==(Link other) const { return source == other.source && target == other.target; }
  bool operator<(Link other) const {
    return source != other.source ? source < other.source : target < other.target;
  }
};

struct SentencePair {
  Span<WordId> source;
  Span<WordId> target;
  Span<Link> links; // sorted, without repeats
};

// Line-aligned files of prepared text, held as word ids.
class AlignedCorpus {
public:
  AlignedCorpus(const std::string& source_path, const std::string& target_path,
                const std::string& links_path);

  // Each line has the head of each target word, counted from 1, or 0 for a root.
  void read_trees(const std::string& heads_path);
  bool has_trees() const { return !trees_.empty(); }
  // Empty without trees.
  Span<TreeWord> tree(size_t index) const;

  size_t size() const { return starts_.size() - 1; }
  SentencePair operator[](size_t index) const;
  const Vocabulary& source_words() const { return source_words_; }
  const Vocabulary& target_words() const { return target_words_; }

private:
  struct Start {
    size_t source, target, links;
  };

  bool append_links(std::string_view line);

  Vocabulary source_words_, target_words_;
  LargeVector<WordId> source_, target_;
  LargeVector<Link> links_;
  LargeVector<TreeWord> trees_; // beside target_
  LargeVector<Start> starts_{{0, 0, 0}};
};

} // namespace reorderlab
