#include "factors/neighbours.h"
#include "factors/sibling_order.h"
#include "factors/span_match.h"
#include "factors/word_order.h"
#include "python/bindings.h"

namespace reorderlab {
namespace {

using WordsAndTables = std::vector<std::pair<std::vector<int>, std::vector<float>>>;

// Python's enumerations list their members in the order of ours.
std::shared_ptr<FactorSet> word_order_factors(int sentence_size, size_t feature_count, int link,
                                              int unlinked, int ties, bool anchors_only,
                                              WordsAndTables given,
                                              std::optional<size_t> coherence) {
  std::vector<WordOrderFactors::Factor> factors;
  for (auto& [words, table] : given)
    factors.push_back({std::move(words), std::move(table)});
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
  module.def("span_match_factors", &span_match_factors, "sentence_size"_a, "feature_count"_a,
             "factors"_a);
}

} // namespace reorderlab
