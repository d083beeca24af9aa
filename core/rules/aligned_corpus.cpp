#include "rules/aligned_corpus.h"

#include "base/text.h"

namespace reorderlab {

AlignedCorpus::AlignedCorpus(const std::string& source_path, const std::string& target_path,
                             const std::string& links_path) {
  MappedFile source_file(source_path), target_file(target_path), links_file(links_path);
  std::string_view source = source_file.bytes(), target = target_file.bytes(),
                   links = links_file.bytes();
  while (!source.empty() && !target.empty() && !links.empty()) {
    append_ids(take_until(source, '\n'), source_words_, source_);
    append_ids(take_until(target, '\n'), target_words_, target_);
    if (!append_links(take_until(links, '\n')))
      throw UserError(links_path + ", line " + std::to_string(size() + 1) +
                      ": expected source-target links, counted from 0, within the sentence pair.");
    starts_.push_back({source_.size(), target_.size(), links_.size()});
  }
  if (!source.empty() || !target.empty() || !links.empty())
    throw UserError(source_path + ", " + target_path + " and " + links_path +
                    " must have the same number of lines.");
}

bool AlignedCorpus::append_links(std::string_view line) {
  const Start start = starts_.back();
  bool valid = true;
  for_each_word(line, [&](std::string_view text) {
    Link& link = links_.emplace_back();
    valid = valid && parse_number(take_until(text, '-'), link.source) &&
            parse_number(text, link.target) && link.source < source_.size() - start.source &&
            link.target < target_.size() - start.target;
  });
  const auto first = links_.begin() + start.links;
  std::sort(first, links_.end());
  links_.erase(std::unique(first, links_.end(), [](Link a, Link b) { return !(a < b); }),
               links_.end());
  return valid;
}

void AlignedCorpus::read_trees(const std::string& heads_path) {
  const MappedFile file(heads_path);
  std::string_view unread = file.bytes();
  std::vector<uint32_t> heads;
  for (size_t index = 0; index < size(); ++index) {
    bool valid = true;
    heads.clear();
    for_each_word(take_until(unread, '\n'), [&](std::string_view text) {
      valid = valid && parse_number(text, heads.emplace_back());
    });
    if (!valid || heads.size() != (*this)[index].target.size() || !append_tree(heads, trees_))
      throw UserError(heads_path + ", line " + std::to_string(index + 1) +
                      ": expected a head for each target word, and no cycle.");
  }
  if (!unread.empty())
    throw UserError(heads_path + " has more lines than the text.");
}

Span<TreeWord> AlignedCorpus::tree(size_t index) const {
  if (!has_trees())
    return {};
  return Span<TreeWord>(trees_).slice(starts_.at(index).target, starts_.at(index + 1).target);
}

SentencePair AlignedCorpus::operator[](size_t index) const {
  const Start &from = starts_.at(index), &to = starts_.at(index + 1);
  return {Span<WordId>(source_).slice(from.source, to.source),
          Span<WordId>(target_).slice(from.target, to.target),
          Span<Link>(links_).slice(from.links, to.links)};
}

} // namespace reorderlab
