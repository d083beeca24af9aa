#include <set>

#include "base/text.h"
#include "chart/rule_matcher.h"
#include "index/sampled_table.h"
#include "python/bindings.h"
#include "rules/extraction.h"
#include "rules/provenance.h"

namespace reorderlab {
namespace {

using LinkList = std::vector<std::pair<uint16_t, uint16_t>>;
// Target side, scores, links, orientations, count.
using RuleTuple = std::tuple<std::string, RuleScores, LinkList, Orientations, float>;
// Heads, and whether it is well-formed.
using StructureTuple = std::pair<std::vector<Head>, bool>;

struct CorpusWithLexicon {
  CorpusWithLexicon(const Path& source, const Path& target, const Path& links,
                    const std::optional<Path>& heads)
      : corpus(source, target, links), lexicon(corpus) {
    if (heads)
      corpus.read_trees(*heads);
  }

  AlignedCorpus corpus;
  Lexicon lexicon;
};

std::vector<std::tuple<int, int, float>> weighed_links(const CorpusWithLexicon& self,
                                                       size_t index) {
  const SentencePair pair = self.corpus[index];
  std::vector<std::tuple<int, int, float>> links;
  for (Link link : pair.links)
    links.emplace_back(link.source, link.target,
                       self.lexicon.strength(pair.source[link.source], pair.target[link.target]));
  return links;
}

uint32_t find_source(const RuleTable& table, std::string_view source) {
  std::vector<WordId> ids;
  for_each_word(source, [&](std::string_view word) {
    ids.push_back(table.source_words().find(characters(word)));
  });
  return table.sources().find(ids);
}

std::vector<StructureTuple> structures_of(const RuleTable& table, std::string_view source) {
  std::vector<StructureTuple> structures;
  if (const uint32_t id = find_source(table, source); id != kAbsent)
    for (const Rule& rule : table.rules(id)) {
      const auto [heads, is_well_formed] = table.structure(rule);
      structures.push_back({{heads.begin(), heads.end()}, is_well_formed});
    }
  return structures;
}

std::vector<RuleTuple> rules_of(const RuleTable& table, std::string_view source) {
  std::vector<RuleTuple> rules;
  if (const uint32_t id = find_source(table, source); id != kAbsent)
    for (const Rule& rule : table.rules(id)) {
      const SentencePair sides = table.sides(id, rule);
      LinkList links;
      for (Link link : sides.links)
        links.emplace_back(link.source, link.target);
      RuleScores scores = rule.scores;
      for (float& score : scores)
        score = std::exp(score);
      rules.emplace_back(spell(sides.target, table.target_words()), scores, links,
                         table.orientations(rule), rule.count);
    }
  return rules;
}

uint32_t add_structure(RuleTableWriter& table, const StructureTuple& given, size_t symbols) {
  const Structure structure{given.first, given.second};
  if (structure.heads.size() != symbols || !structure.is_valid())
    throw std::invalid_argument("a rule's heads form one tree or one row, over its target symbols");
  return intern_structure(table.structures, structure);
}

void add_source(RuleTableWriter& table, std::string_view source,
                const std::vector<RuleTuple>& given,
                const std::vector<StructureTuple>& structures) {
  std::vector<WordId> source_ids;
  append_ids(source, table.source_words, source_ids);
  std::vector<std::pair<Rule, std::vector<WordId>>> rules;
  for (const auto& [target, scores, pairs, orientations, count] : given) {
    std::vector<WordId> target_ids;
    append_ids(target, table.target_words, target_ids);
    std::vector<Link> links;
    for (auto [from, to] : pairs)
      links.push_back({from, to});
    std::sort(links.begin(), links.end());
    if (!is_well_linked({source_ids, target_ids, links}, table.source_words.find(characters(kGap)),
                        table.target_words.find(characters(kGap))))
      throw std::invalid_argument(
          "a rule's links stay inside it, pair up its gaps, and join at least one pair of words");
    Rule rule{scores, count, table.links.intern(links),
              table.orientations.intern({orientations.data(), orientations.size()})};
    if (!structures.empty())
      rule.detail = add_structure(table, structures.at(rules.size()), target_ids.size());
    rules.emplace_back(rule, std::move(target_ids));
  }
  if (!rules.empty())
    table.add_source(source_ids);
  for (const auto& [rule, target] : rules)
    table.add_rule(rule, target);
}

std::vector<uint32_t> sources_in(const RuleTable& table,
                                 const std::vector<std::vector<std::string>>& sentences) {
  std::set<uint32_t> sources;
  for (const std::vector<std::string>& words : sentences) {
    RuleMatcher matcher(words, table, words.size(), [&](uint32_t source) {
      sources.insert(source);
      return 0.0f;
    });
    for (size_t begin = 0; begin < words.size(); ++begin)
      matcher.matches_from(begin);
  }
  return {sources.begin(), sources.end()};
}

} // namespace

void bind_rules(nb::module_& module) {
  nb::class_<CorpusWithLexicon>(module, "AlignedCorpus")
      .def(nb::init<const Path&, const Path&, const Path&, const std::optional<Path>&>(),
           "source"_a, "target"_a, "links"_a, "heads"_a = nb::none(),
           nb::call_guard<nb::gil_scoped_release>())
      .def("__len__", [](const CorpusWithLexicon& self) { return self.corpus.size(); })
      .def("links", &weighed_links, "index"_a)
      .def(
          "target",
          [](const CorpusWithLexicon& self, size_t index) {
            return spell(self.corpus[index].target, self.corpus.target_words());
          },
          "index"_a);

  module.def(
      "extract_phrases",
      [](const CorpusWithLexicon& text, int max_length, const Path& path, nb::handle callback,
         float discount, size_t threads) {
        return run_unlocked(callback, [&](const Progress& progress) {
          const ExtractionCounts counts = extract_phrases(text.corpus, text.lexicon, max_length,
                                                          discount, path, threads, progress);
          return std::make_pair(counts.instances, counts.rules);
        });
      },
      "corpus"_a, "max_length"_a, "path"_a, progress_argument(), "discount"_a = 0, "threads"_a = 1);

  module.def(
      "extract_grammar",
      [](const CorpusWithLexicon& text, const Path& path, int max_span, int max_symbols,
         int max_gaps, int min_gap_words, float discount, bool well_formed_only, size_t threads,
         nb::handle callback) {
        return run_unlocked(callback, [&](const Progress& progress) {
          const GrammarLimits limits{max_span, max_symbols, max_gaps, min_gap_words,
                                     well_formed_only};
          const auto counts =
              extract_grammar(text.corpus, text.lexicon, limits, discount, path, threads, progress);
          return std::make_pair(counts.instances, counts.rules);
        });
      },
      "corpus"_a, "path"_a, nb::kw_only(), "max_span"_a, "max_symbols"_a, "max_gaps"_a,
      "min_gap_words"_a, "discount"_a = 0, "well_formed_only"_a = false, "threads"_a = 1,
      progress_argument());

  module.def(
      "index_corpus",
      [](const CorpusWithLexicon& text, const Path& path, int max_span, int max_symbols,
         int max_gaps, int min_gap_words, float discount, uint32_t sample, bool well_formed_only,
         size_t threads, nb::handle callback) {
        return run_unlocked(callback, [&](const Progress& progress) {
          const GrammarLimits limits{max_span, max_symbols, max_gaps, min_gap_words,
                                     well_formed_only};
          return CorpusIndex::write(text.corpus, text.lexicon, {limits, discount, sample}, path,
                                    threads, progress);
        });
      },
      "corpus"_a, "path"_a, nb::kw_only(), "max_span"_a, "max_symbols"_a, "max_gaps"_a,
      "min_gap_words"_a, "discount"_a, "sample"_a, "well_formed_only"_a = false, "threads"_a = 1,
      progress_argument());

  nb::class_<CorpusIndex>(module, "CorpusIndex")
      .def(nb::init<const Path&>(), "path"_a)
      .def_static(
          "is_at", [](const Path& path) { return has_format(path, CorpusIndex::kFormat); },
          "path"_a)
      .def(
          "write_table",
          [](const CorpusIndex& index, const std::vector<std::vector<std::string>>& sentences,
             const Path& path, int span_limit, size_t most, size_t threads, nb::handle callback) {
            run_unlocked(callback, [&](const Progress& progress) {
              write_sampled_table(index, sentences, {span_limit, most}, path, threads, progress);
            });
          },
          "sentences"_a, "path"_a, nb::kw_only(), "span_limit"_a, "most"_a, "threads"_a = 1,
          progress_argument());

  nb::class_<RuleTable>(module, "RuleTable")
      .def(nb::init<const Path&>(), "path"_a)
      .def("__len__", &RuleTable::size)
      .def_prop_ro("source_count", [](const RuleTable& table) { return table.sources().size(); })
      .def(
          "source",
          [](const RuleTable& table, uint32_t index) {
            if (index >= table.sources().size())
              throw nb::index_error();
            return spell(table.sources()[index], table.source_words());
          },
          "index"_a)
      .def("sources_in", &sources_in, "sentences"_a)
      .def("rules", &rules_of, "source"_a)
      .def("structures", &structures_of, "source"_a);

  module.def(
      "write_provenance",
      [](const CorpusWithLexicon& text, const std::vector<uint32_t>& genres,
         const std::vector<std::string>& names,
         const Path& path) { Provenance::write(text.corpus, genres, names, path); },
      "corpus"_a, "genres"_a, "names"_a, "path"_a, nb::call_guard<nb::gil_scoped_release>());

  nb::class_<Provenance>(module, "Provenance")
      .def(nb::init<const Path&>(), "path"_a)
      .def_prop_ro("genres",
                   [](const Provenance& provenance) {
                     std::vector<std::string_view> names;
                     for (uint32_t genre = 0; genre < provenance.genres().size(); ++genre)
                       names.push_back(as_text(provenance.genres()[genre]));
                     return names;
                   })
      .def(
          "probabilities",
          [](const Provenance& provenance, std::string_view source, std::string_view target) {
            std::vector<std::pair<double, double>> row;
            for (const auto [inverse, direct] : provenance.probabilities(source, target))
              row.emplace_back(inverse, direct);
            return row;
          },
          "source"_a, "target"_a);

  nb::class_<RuleTableWriter>(module, "RuleTableWriter")
      .def(nb::init<const Path&>(), "path"_a)
      .def("add", &add_source, "source"_a, "rules"_a,
           "structures"_a = std::vector<StructureTuple>())
      .def(
          "set_strength",
          [](RuleTableWriter& table, std::string_view source, std::string_view target, float to) {
            table.set_strength(table.source_words.intern(characters(source)),
                               table.target_words.intern(characters(target)), to);
          },
          "source"_a, "target"_a, "strength"_a)
      .def("finish", &RuleTableWriter::finish, "threads"_a = 1);
}

} // namespace reorderlab
