#include "index/sampled_table.h"

#include "index/rule_sampler.h"

namespace reorderlab {
namespace {

// Gives a table only the words that its rules have, so that it opens at once.
class WordMap {
public:
  WordMap(const CorpusIndex& index, const StoredVocabulary& from, Vocabulary& to)
      : index_(index), from_(from), to_(to), ids_(from.size(), kAbsent) {
    ids_.push_back(to.find(characters(kGap)));
  }

  // Lasts until the next call.
  Span<WordId> operator()(Span<WordId> words) {
    mapped_.clear();
    for (WordId word : words) {
      index_.require(word < ids_.size());
      if (ids_[word] == kAbsent)
        ids_[word] = to_.intern(from_[word]);
      mapped_.push_back(ids_[word]);
    }
    return mapped_;
  }

private:
  const CorpusIndex& index_;
  const StoredVocabulary& from_;
  Vocabulary& to_;
  std::vector<WordId> ids_, mapped_;
};

// Threads take turns to add what they have found.
class SharedTable {
public:
  SharedTable(const CorpusIndex& index, RuleTableWriter& table)
      : index_(index), table_(table), source_ids_(index, index.source_words(), table.source_words),
        target_ids_(index, index.target_words(), table.target_words) {}

  void add(const SampledRules& found) {
    const std::lock_guard<std::mutex> guard(lock_);
    const SampledRules::Entry* rule = found.rules.data();
    const WordId* target = found.targets.data();
    const Link* links = found.links.data();
    const Head* heads = found.heads.data();
    for (const auto& [symbols, rule_count] : found.sources) {
      const Span<WordId> source = source_ids_(symbols);
      table_.add_source(source);
      for (size_t added = 0; added < rule_count; ++added, ++rule) {
        add_rule(*rule, {symbols, {target, rule->target_size}, {links, rule->link_count}}, source,
                 {{heads, rule->head_count}, rule->is_well_formed});
        target += rule->target_size;
        links += rule->link_count;
        heads += rule->head_count;
      }
    }
  }

private:
  void add_rule(const SampledRules::Entry& rule, const SentencePair& sides, Span<WordId> source,
                const Structure& structure) {
    const Span<WordId> target = target_ids_(sides.target);
    const uint32_t detail = intern_structure(table_.structures, structure);
    table_.add_rule({rule.scores, rule.count, table_.links.intern(sides.links), detail}, target);
    for (const auto [from, to] : sides.links)
      if (sides.source[from] != index_.source_gap())
        table_.set_strength(source[from], target[to],
                            index_.lexicon().strength(sides.source[from], sides.target[to]));
  }

  const CorpusIndex& index_;
  RuleTableWriter& table_;
  WordMap source_ids_, target_ids_;
  std::mutex lock_;
};

struct Worker {
  PatternFinder finder;
  RuleSampler sampler;
};

} // namespace

void write_sampled_table(const CorpusIndex& index,
                         const std::vector<std::vector<std::string>>& sentences, WantedRules wanted,
                         const std::string& path, size_t threads, const Progress& progress) {
  if (wanted.span_limit < 1 || wanted.most < 1)
    throw std::invalid_argument("the span limit and the number of rules must be positive");
  const Patterns patterns(index, sentences, wanted.span_limit);
  RuleTableWriter table(path);
  table.allow_gaps();
  SharedTable shared(index, table);
  std::vector<std::unique_ptr<Worker>> workers(std::max<size_t>(threads, 1));
  parallel_for(patterns.anchor_count(), threads, progress, [&](size_t anchor, size_t thread) {
    const std::vector<Pattern> anchored = patterns.anchored_at(anchor);
    if (anchored.empty())
      return;
    if (!workers[thread])
      workers[thread].reset(new Worker{PatternFinder(index), {index, wanted.most}});
    auto& [finder, sampler] = *workers[thread];
    finder.look_around(patterns.places_of(anchor), anchored);
    SampledRules found;
    for (const Pattern& pattern : anchored)
      if (const Sample& sample = finder.sample(pattern); !sample.occurrences.empty())
        sampler.add_rules(pattern, sample, found);
    shared.add(found);
  });
  table.finish();
}

} // namespace reorderlab
