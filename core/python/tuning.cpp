#include "python/bindings.h"
#include "tuning/mert.h"
#include "tuning/mira.h"
#include "tuning/pro.h"

namespace reorderlab {
namespace {

constexpr int64_t kStatisticCount = std::tuple_size_v<Statistics>;

template <class T, int64_t... Shape>
using Array = nb::ndarray<const T, nb::shape<Shape...>, nb::c_contig, nb::device::cpu>;
using Vectors = std::vector<std::vector<double>>;

// Keeps the arrays alive that the candidates point into.
struct HeldCandidates {
  HeldCandidates(Array<float, -1, -1> features, Array<int32_t, -1, kStatisticCount> statistics,
                 Array<int64_t, -1> starts)
      : arrays(features, statistics, starts),
        candidates({features.data(), features.size()}, features.shape(1),
                   {reinterpret_cast<const Statistics*>(statistics.data()), statistics.shape(0)},
                   {starts.data(), starts.size()}) {}

  std::tuple<Array<float, -1, -1>, Array<int32_t, -1, kStatisticCount>, Array<int64_t, -1>> arrays;
  Candidates candidates;
};

} // namespace

void bind_tuning(nb::module_& module) {
  module.def("bleu", &bleu, "statistics"_a);
  module.def("objective", &objective, "statistics"_a);

  nb::class_<References>(module, "References")
      .def(nb::init<const std::vector<std::string>&, bool>(), "references"_a, "with_ter"_a = false);

  module.def(
      "match",
      [](const std::vector<const References*>& references,
         const std::vector<std::vector<std::string_view>>& lists, size_t threads) {
        if (references.size() != lists.size())
          throw std::invalid_argument("every list needs its references");
        std::vector<size_t> starts{0};
        for (const auto& list : lists)
          starts.push_back(starts.back() + list.size());
        std::vector<int32_t> rows(starts.back() * kStatisticCount);
        run_unlocked(nb::none(), [&](const Progress& progress) {
          parallel_for(lists.size(), threads, progress, [&](size_t sentence, size_t) {
            int32_t* row = rows.data() + starts[sentence] * kStatisticCount;
            for (std::string_view translation : lists[sentence])
              row = std::copy_n(references[sentence]->match(translation).begin(), kStatisticCount,
                                row);
          });
        });
        return as_matrix(std::move(rows), kStatisticCount);
      },
      "references"_a, "lists"_a, "threads"_a = 1);

  nb::class_<HeldCandidates>(module, "Candidates")
      .def(
          nb::init<Array<float, -1, -1>, Array<int32_t, -1, kStatisticCount>, Array<int64_t, -1>>(),
          "features"_a, "statistics"_a, "starts"_a);

  module.def(
      "climb",
      [](const HeldCandidates& held, const Vectors& starts, const Vectors& directions, double pull,
         size_t threads) {
        return run_unlocked(nb::none(), [&](const Progress& progress) {
          std::vector<std::pair<std::vector<double>, double>> optima;
          for (Optimum& optimum :
               climb(held.candidates, starts, directions, pull, threads, progress))
            optima.emplace_back(std::move(optimum.weights), optimum.value);
          return optima;
        });
      },
      "candidates"_a, "starts"_a, "directions"_a, "pull"_a = 0, "threads"_a = 1);

  module.def(
      "mira",
      [](const HeldCandidates& held, const std::vector<double>& weights,
         const std::vector<double>& rates, const std::vector<size_t>& visits) {
        return run_unlocked(nb::none(), [&](const Progress& progress) {
          return mira(held.candidates, weights, rates, visits, progress);
        });
      },
      "candidates"_a, "weights"_a, "rates"_a, "visits"_a);

  module.def(
      "sample_pairs",
      [](const HeldCandidates& held, const std::vector<double>& weights, size_t draws, size_t kept,
         uint64_t seed) { return sample_pairs(held.candidates, weights, draws, kept, seed); },
      "candidates"_a, "weights"_a, "draws"_a, "kept"_a, "seed"_a);
}

} // namespace reorderlab
