#include "rules/rule_table_writer.h"

namespace reorderlab {

void RuleTableWriter::allow_gaps() {
  source_words.intern(characters(kGap));
  target_words.intern(characters(kGap));
  orientations.intern(std::vector<float>(Orientations().size(), 1));
}

void RuleTableWriter::add_source(Span<WordId> source) {
  longest_source_ = std::max<uint32_t>(longest_source_, source.size());
  sources_.append(source);
  ranges_.append_value(detail::checked_offset(size()));
}

void RuleTableWriter::set_strength(WordId source, WordId target, float strength) {
  const WordId pair[] = {source, target};
  const uint32_t id = word_pairs_.intern({pair, 2});
  strengths_.resize(word_pairs_.size());
  strengths_[id] = strength;
}

std::vector<uint64_t> RuleTableWriter::prefix_filter() {
  std::vector<uint64_t> filter(table_size_for(sources_.size() / 16));
  for (uint32_t id = 0; id < sources_.size(); ++id)
    for (Span<WordId> prefix = sources_[id]; prefix.size() > 1;) {
      prefix = prefix.without_last();
      const auto [word, bits] = RuleTable::prefix_bits(prefix, filter.size());
      filter[word] |= bits;
    }
  return filter;
}

void RuleTableWriter::finish(size_t threads) {
  ranges_.append_value(detail::checked_offset(size()));
  BinaryWriter file(path_, RuleTable::kFormat);
  file.write_value(longest_source_);
  source_words.save(file);
  target_words.save(file);
  sources_.save(file);
  LargeVector<uint32_t> slots;
  std::vector<uint64_t> filter;
  parallel_for(2, threads, ignore_progress, [&](size_t part, size_t) {
    if (part == 0)
      slots = detail::make_slots(sources_, table_size_for(sources_.size()));
    else
      filter = prefix_filter();
  });
  file.write(slots);
  file.write(filter);
  targets_.save(file);
  links.save(file);
  orientations.save(file);
  word_pairs_.save(file);
  file.write(strengths_);
  file.write(ranges_.map<uint32_t>());
  file.write(rules_.map<Rule>());
  structures.save(file);
  file.close();
}

} // namespace reorderlab
