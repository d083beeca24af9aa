#include "factors/neighbours.h"
#include "factors/sibling_order.h"
#include "factors/span_match.h"
#include "factors/word_order.h"
#include "python/bindings.h"

namespace reorderlab {
namespace {

using WordsAndTables = std::vector<std::tuple<int, std::vector<int>, nb::sequence>>;

// Python's enumerations list their members in the order of ours.
std::shared_ptr<FactorSet> word_order_factors(int sentence_size, size_t feature_count, int link,
                                              int unlinked, int ties, bool anchors_only,
                                              WordsAndTables given,
                                              std::optional<size_t> coherence) {
  std::vector<WordOrderFactors::Factor> factors;
  for (auto& [word, partners, rows] : given) {
    auto& [words, table] = factors.emplace_back();
    words = std::move(partners);
    words.insert(words.begin(), word);
    table.reserve(nb::len(rows) * feature_count);
    for (nb::handle row : rows)
      for (nb::handle value : row)
        table.push_back(nb::cast<float>(value));
  }
  const Placement placement{Placement::Link{link}, Placement::Unlinked{unlinked},
                            Placement::Ties{ties}, anchors_only};
  return std::make_shared<WordOrderFactors>(sentence_size, feature_count, placement,
                                            std::move(factors), coherence);
}

using Table = nb::ndarray<const float, nb::c_contig, nb::device::cpu>;
using Rows = std::vector<std::tuple<std::vector<std::pair<int, int>>, bool, size_t, Table>>;

std::shared_ptr<FactorSet> sibling_order_factors(int sentence_size, size_t feature_count,
                                                 Rows given,
                                                 const std::vector<Table>& status_tables) {
  auto copy = [](const Table& table) {
    return std::vector<float>(table.data(), table.data() + table.size());
  };
  std::vector<SiblingOrderFactors::Row> rows;
  for (auto& [spans, by_rightmost, feature, table] : given) {
    std::vector<Range> siblings;
    for (auto [begin, end] : spans)
      siblings.push_back({begin, end});
    rows.push_back({std::move(siblings), by_rightmost, feature, copy(table), {}});
  }
  for (size_t row = 0; row < status_tables.size(); ++row)
    rows.at(row).status_table = copy(status_tables[row]);
  return std::make_shared<SiblingOrderFactors>(sentence_size, feature_count, std::move(rows));
}

using Spans = std::vector<std::tuple<int, int, std::optional<size_t>, std::optional<size_t>>>;

std::shared_ptr<FactorSet> span_match_factors(int sentence_size, size_t feature_count,
                                              const Spans& given) {
  std::vector<SpanMatchFactors::Factor> factors;
  for (const auto& [begin, end, if_equal, if_crossed] : given)
    factors.push_back({{begin, end}, if_equal, if_crossed});
  return std::make_shared<SpanMatchFactors>(sentence_size, feature_count, std::move(factors));
}

using Parts =
    nb::ndarray<const float, nb::shape<-1, NeighbourFactors::kRows, NeighbourFactors::kNone>,
                nb::c_contig, nb::device::cpu>;
using Anchors = std::vector<std::tuple<int, std::vector<std::string>, Parts, Parts, Parts>>;

std::shared_ptr<FactorSet> neighbour_factors(int sentence_size, size_t feature_count,
                                             const Anchors& given, bool counts_missing) {
  auto copy = [](const Parts& parts) {
    const auto* first = reinterpret_cast<const NeighbourFactors::Part*>(parts.data());
    return std::vector<NeighbourFactors::Part>(first, first + parts.shape(0));
  };
  std::vector<NeighbourFactors::Anchor> anchors;
  for (const auto& [word, translations, parts, left_ends, right_ends] : given)
    anchors.push_back({word, translations, copy(parts), {copy(left_ends), copy(right_ends)}});
  return std::make_shared<NeighbourFactors>(sentence_size, feature_count, std::move(anchors),
                                            counts_missing);
}

using Pairs =
    std::vector<std::pair<std::vector<std::string>, std::vector<std::tuple<int, int, float>>>>;

// To the chart decoder's scorer, an aligned sentence pair is one long rule.
auto score_pairs(const std::vector<const FactorSet*>& sets, const Pairs& pairs) {
  std::vector<std::unique_ptr<ChartScorer>> scorers;
  size_t width = 0;
  for (const FactorSet* set : sets)
    width += set->feature_count;
  const std::vector<float> weights(width);
  for (const FactorSet* set : sets)
    scorers.push_back(set->chart_scorer({weights.data(), set->feature_count}));
  std::vector<float> values;
  for (const auto& [target, given] : pairs) {
    const std::vector<std::string_view> symbols(target.begin(), target.end());
    std::vector<Link> links;
    std::vector<float> strengths;
    for (auto [source, word, strength] : given) {
      const Link link{uint16_t(source), uint16_t(word)};
      if (link.source != source || link.target != word || link.target >= target.size() ||
          (!links.empty() && !(links.back() < link)))
        throw std::invalid_argument("a pair's links are sorted, distinct, and within it");
      links.push_back(link);
      strengths.push_back(strength);
    }
    for (size_t model = 0; model < sets.size(); ++model) {
      const Range whole{0, sets[model]->sentence_size};
      if (links.empty() || !whole.contains(links.back().source))
        throw std::invalid_argument("a pair has a link, and none beyond its source");
      std::vector<StateWord> state;
      values.resize(values.size() + sets[model]->feature_count);
      scorers[model]->apply({whole}, {links, strengths.data(), symbols, {}, 0, 0}, {}, state,
                            &values[values.size() - sets[model]->feature_count]);
    }
  }
  return as_matrix(std::move(values), std::max<size_t>(width, 1));
}

} // namespace

void bind_factors(nb::module_& module) {
  nb::class_<FactorSet>(module, "FactorSet");
  module.def("word_order_factors", &word_order_factors, "sentence_size"_a, "feature_count"_a,
             "link"_a, "unlinked"_a, "ties"_a, "anchors_only"_a, "factors"_a,
             "coherence"_a.none() = nb::none());
  module.def("sibling_order_factors", &sibling_order_factors, "sentence_size"_a, "feature_count"_a,
             "rows"_a, "status_tables"_a = nb::list());
  module.def("neighbour_factors", &neighbour_factors, "sentence_size"_a, "feature_count"_a,
             "anchors"_a, "counts_missing"_a = false);
  module.def("score_pairs", &score_pairs, "sets"_a, "pairs"_a);
  module.def("span_match_factors", &span_match_factors, "sentence_size"_a, "feature_count"_a,
             "factors"_a);
}

} // namespace reorderlab
