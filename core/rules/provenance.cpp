#include "rules/provenance.h"

#include "rules/lexical_weights.h"

namespace reorderlab {
namespace {

// Of a word in one column: its links, and the distinct words at their other ends.
struct Margin {
  double links = 0, partners = 0;

  double smoothed(double together, double in_whole) const {
    return links == 0 ? in_whole : (together + partners * in_whole) / (links + partners);
  }
};

} // namespace

void Provenance::write(const AlignedCorpus& corpus, Span<uint32_t> genres,
                       const std::vector<std::string>& names, const std::string& path) {
  Vocabulary genre_names;
  for (const std::string& name : names)
    genre_names.intern(characters(name));
  if (genres.size() != corpus.size() ||
      std::any_of(genres.begin(), genres.end(), [&](auto g) { return g >= genre_names.size(); }))
    throw std::invalid_argument("every sentence pair needs one of the genres");
  const size_t columns = genre_names.size() + 1;
  const WordId source_null = corpus.source_words().size(),
               target_null = corpus.target_words().size();
  SequenceSet<WordId> pairs;
  LargeVector<uint32_t> counts;
  LargeVector<Margin> sources((source_null + 1) * columns), targets((target_null + 1) * columns);
  for (size_t index = 0; index < corpus.size(); ++index)
    for_each_word_pair(corpus[index], source_null, target_null, [&](WordId source, WordId target) {
      const WordId pair[] = {source, target};
      const size_t row = pairs.intern({pair, 2}) * columns;
      counts.resize(pairs.size() * columns);
      for (size_t column : {0u, genres[index] + 1}) {
        const bool is_new = counts[row + column]++ == 0;
        for (Margin* margin :
             {&sources[source * columns + column], &targets[target * columns + column]})
          ++margin->links, margin->partners += is_new;
      }
    });

  LargeVector<std::array<float, 2>> probabilities;
  probabilities.reserve(counts.size());
  for (uint32_t id = 0; id < pairs.size(); ++id) {
    const Margin *source = &sources[pairs[id][0] * columns],
                 *target = &targets[pairs[id][1] * columns];
    const uint32_t* together = &counts[id * columns];
    const double inverse = together[0] / target->links, direct = together[0] / source->links;
    probabilities.push_back({float(inverse), float(direct)});
    for (size_t column = 1; column < columns; ++column)
      probabilities.push_back({float(target[column].smoothed(together[column], inverse)),
                               float(source[column].smoothed(together[column], direct))});
  }
  BinaryWriter file(path, kFormat);
  genre_names.save(file);
  corpus.source_words().save(file);
  corpus.target_words().save(file);
  pairs.save(file);
  file.write(probabilities);
  file.close();
}

Provenance::Provenance(const std::string& path)
    : file_(path, kFormat), genres_(file_), source_words_(file_), target_words_(file_),
      pairs_(file_), probabilities_(file_.read<std::array<float, 2>>()) {
  file_.require(probabilities_.size() == pairs_.size() * (genres_.size() + size_t{1}));
}

Lexicon::Weights Provenance::lookup(WordId source, WordId target, size_t column) const {
  const WordId pair[] = {source, target};
  const uint32_t id = pairs_.find({pair, 2});
  if (id == kAbsent)
    return {1, 1};
  const auto [inverse, direct] = probabilities_[id * (genres_.size() + size_t{1}) + column];
  file_.require(inverse > 0 && inverse <= 1 && direct > 0 && direct <= 1);
  return {inverse, direct};
}

void Provenance::count(const RuleTable& table, const SentencePair& rule, float* features) const {
  thread_local std::vector<WordId> source, target;
  source.clear();
  target.clear();
  for (WordId word : rule.source)
    source.push_back(source_words_.find(table.source_words()[word]));
  for (WordId word : rule.target)
    target.push_back(target_words_.find(table.target_words()[word]));
  auto weigh = [&](size_t column) {
    return lexical_weights({source, target, rule.links}, source_words_.size(), target_words_.size(),
                           [&](WordId from, WordId to) { return lookup(from, to, column); });
  };
  // Only the product over a very long phrase underflows.
  auto log_ratio = [](double part, double all) { return all > 0 ? floored_log(part / all) : 0; };
  const Lexicon::Weights whole = weigh(0);
  for (size_t column = 1; column <= genres_.size(); ++column) {
    const Lexicon::Weights genre = weigh(column);
    *features++ += log_ratio(genre.inverse, whole.inverse);
    *features++ += log_ratio(genre.direct, whole.direct);
  }
}

std::vector<Lexicon::Weights> Provenance::probabilities(std::string_view source,
                                                        std::string_view target) const {
  auto id = [](const StoredVocabulary& words, std::string_view word) {
    return word.empty() ? words.size() : words.find(characters(word));
  };
  std::vector<Lexicon::Weights> row;
  for (size_t column = 0; column <= genres_.size(); ++column)
    row.push_back(lookup(id(source_words_, source), id(target_words_, target), column));
  return row;
}

} // namespace reorderlab
