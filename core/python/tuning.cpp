#include "python/bindings.h"
#include "tuning/mert.h"
#include "tuning/mira.h"

namespace reorderlab {
namespace {

constexpr int64_t kStatisticCount = std::tuple_size_v<BleuStatistics>;

template <class T, int64_t... Shape>
using Array = nb::ndarray<const T, nb::shape<Shape...>, nb::c_contig, nb::device::cpu>;
using Vectors = std::vector<std::vector<double>>;

// Keeps the arrays alive that the candidates point into.
struct HeldCandidates {
  HeldCandidates(Array<float, -1, -1> features, Array<int32_t, -1, kStatisticCount> statistics,
                 Array<int64_t, -1> starts)
      : arrays(features, statistics, starts),
        candidates(
            {features.data(), features.size()}, features.shape(1),
            {reinterpret_cast<const BleuStatistics*>(statistics.data()), statistics.shape(0)},
            {starts.data(), starts.size()}) {}

  std::tuple<Array<float, -1, -1>, Array<int32_t, -1, kStatisticCount>, Array<int64_t, -1>> arrays;
  Candidates candidates;
};

} // namespace

void bind_tuning(nb::module_& module) {
  module.def("bleu", &bleu, "statistics"_a);

  nb::class_<BleuReferences>(module, "BleuReferences")
      .def(nb::init<const std::vector<std::string>&>(), "references"_a)
      .def("match", &BleuReferences::match, "translation"_a);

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
            optima.emplace_back(std::move(optimum.weights), optimum.bleu);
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
}

} // namespace reorderlab
