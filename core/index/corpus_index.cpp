#include "index/corpus_index.h"

#include <utility>

#include "rules/phrase_pairs.h"

namespace reorderlab {
namespace {

using TargetWord = CorpusIndex::TargetWord;

bool are_valid(const CorpusIndex::Settings& settings) {
  const auto [max_span, max_symbols, max_gaps, min_gap_words, well_formed_only] = settings.limits;
  return max_span >= 1 && max_span <= 64 && max_symbols >= 1 && max_gaps >= 0 && max_gaps <= 2 &&
         min_gap_words >= 1 && settings.discount >= 0 && settings.discount < 1 &&
         settings.sample > 0;
}

LargeVector<WordId> as_one_text(const AlignedCorpus& corpus, Span<WordId> SentencePair::* side) {
  size_t size = 1;
  for (size_t index = 0; index < corpus.size(); ++index)
    size += (corpus[index].*side).size() + 1;
  LargeVector<WordId> text{kBoundary};
  text.reserve(detail::checked_offset(size));
  for (size_t index = 0; index < corpus.size(); ++index) {
    const Span<WordId> words = corpus[index].*side;
    text.insert(text.end(), words.begin(), words.end());
    text.push_back(kBoundary);
  }
  return text;
}

// Calls visit(pair, position of its source, position of its target).
template <class Visit>
void for_each_pair(const AlignedCorpus& corpus, const Progress& progress, Visit visit) {
  for (size_t index = 0, source = 1, target = 1; index < corpus.size(); ++index) {
    const SentencePair pair = corpus[index];
    visit(pair, source, target);
    source += pair.source.size() + 1;
    target += pair.target.size() + 1;
    report_sometimes(progress, index, corpus.size());
  }
}

size_t write_phrase_sizes(const AlignedCorpus& corpus, size_t source_size, int max_span,
                          BinaryWriter& file, const Progress& progress) {
  LargeVector<uint64_t> sizes(source_size);
  for_each_pair(corpus, progress, [&](const SentencePair& pair, size_t source, size_t) {
    for (const PhrasePair& phrase : LinkGrid(pair).consistent_pairs(max_span))
      sizes[source + phrase.source_begin] |= uint64_t{1}
                                             << (phrase.source_end - phrase.source_begin - 1);
  });
  file.write(sizes);
  size_t count = 0;
  for (uint64_t bits : sizes)
    count += __builtin_popcountll(bits);
  return count;
}

void write_links(const AlignedCorpus& corpus, size_t source_size, BinaryWriter& file,
                 const Progress& progress) {
  LargeVector<uint32_t> first_links, links;
  first_links.reserve(source_size);
  for_each_pair(corpus, progress, [&](const SentencePair& pair, size_t source, size_t target) {
    for (Link link : pair.links) {
      first_links.resize(source + link.source + 1, links.size());
      links.push_back(target + link.target);
    }
  });
  first_links.resize(source_size, detail::checked_offset(links.size()));
  file.write(first_links);
  file.write(links);
}

// Equal sequences are neighbours in a suffix array.
void count_sequences(Span<WordId> text, Span<uint32_t> suffixes, LargeVector<TargetWord>& words) {
  constexpr size_t kLongest = TargetWord().log_counts.size();
  std::array<size_t, kLongest> first_equal{}; // for each length
  for (size_t at = 1; at <= suffixes.size(); ++at) {
    const size_t same =
        at < suffixes.size() ? common_length(text, suffixes[at - 1], suffixes[at], kLongest) : 0;
    for (size_t length = same; length < kLongest; ++length) {
      const size_t first = std::exchange(first_equal[length], at);
      if (at - first == 1)
        continue;
      const uint8_t log_count = std::min(255.0, std::round(8 * std::log2(at - first)));
      for (uint32_t position : suffixes.slice(first, at))
        words[position].log_counts[length] = log_count;
    }
  }
}

void write_target(const AlignedCorpus& corpus, BinaryWriter& file, size_t threads,
                  const Progress& progress) {
  const LargeVector<WordId> text = as_one_text(corpus, &SentencePair::target);
  LargeVector<TargetWord> words(text.size());
  for (size_t position = 0; position < text.size(); ++position)
    words[position].word = text[position];
  for_each_pair(corpus, progress, [&](const SentencePair& pair, size_t, size_t target) {
    for (Link link : pair.links)
      words[target + link.target].is_linked = true;
  });
  const size_t depth = words[0].log_counts.size();
  count_sequences(text, sort_suffixes(text, corpus.target_words().size(), depth, threads, progress),
                  words);
  file.write(words);
}

void write_trees(const AlignedCorpus& corpus, BinaryWriter& file) {
  LargeVector<TreeWord> words;
  for (size_t index = 0; corpus.has_trees() && index < corpus.size(); ++index) {
    const Span<TreeWord> tree = corpus.tree(index);
    words.emplace_back(); // beside the boundary
    words.insert(words.end(), tree.begin(), tree.end());
  }
  file.write(words);
}

} // namespace

size_t CorpusIndex::write(const AlignedCorpus& corpus, const Lexicon& lexicon,
                          const Settings& settings, const std::string& path, size_t threads,
                          const Progress& progress) {
  if (!are_valid(settings))
    throw std::invalid_argument("these are not the settings of a grammar");
  require_no_gap_symbol(corpus);
  constexpr size_t kStages = 4;
  auto stage = [&](size_t number) -> Progress {
    return [&, number](size_t, size_t) { progress(number, kStages); };
  };
  BinaryWriter file(path, kFormat);
  file.write_value(settings);
  corpus.source_words().save(file);
  corpus.target_words().save(file);
  lexicon.save(file);
  size_t source_size;
  {
    const LargeVector<WordId> source = as_one_text(corpus, &SentencePair::source);
    source_size = source.size();
    file.write(source);
    file.write(sort_suffixes(source, corpus.source_words().size(), settings.limits.max_symbols,
                             threads, stage(0)));
  }
  const size_t phrases =
      write_phrase_sizes(corpus, source_size, settings.limits.max_span, file, stage(1));
  write_links(corpus, source_size, file, stage(2));
  write_target(corpus, file, threads, stage(3));
  write_trees(corpus, file);
  file.close();
  return phrases;
}

CorpusIndex::CorpusIndex(const std::string& path)
    : file_(path, kFormat), settings_(file_.read_value<Settings>()), source_words_(file_),
      target_words_(file_), lexicon_(file_), source_(file_.read<WordId>()),
      suffixes_(file_.read<uint32_t>()), phrase_sizes_(file_.read<uint64_t>()),
      first_links_(file_.read<uint32_t>()), links_(file_.read<uint32_t>()),
      target_(file_.read<TargetWord>()), trees_(file_.read<TreeWord>()) {
  require(are_valid(settings_) && phrase_sizes_.size() == source_.size());
}

Span<uint32_t> CorpusIndex::narrow(Span<uint32_t> places, size_t known, WordId word) const {
  const uint32_t* first = std::partition_point(
      places.begin(), places.end(), [&](uint32_t at) { return source_at(at + known) < word; });
  const uint32_t* end = std::partition_point(
      first, places.end(), [&](uint32_t at) { return source_at(at + known) == word; });
  return {first, size_t(end - first)};
}

} // namespace reorderlab
