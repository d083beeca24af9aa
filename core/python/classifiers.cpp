#include "python/bindings.h"

namespace reorderlab {
namespace {

using Weights = nb::ndarray<const float, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

// Looks the names up in Python's own dictionary, which spares a copy of each.
auto sum_weights(nb::iterable examples, nb::dict rows, Weights weights) {
  const size_t width = weights.shape(1);
  if (width == 0)
    throw std::invalid_argument("a classifier needs a label");
  std::vector<float> totals;
  for (nb::handle features : examples) {
    totals.resize(totals.size() + width);
    float* const of_example = &totals[totals.size() - width];
    for (nb::handle feature : features) {
      const nb::handle found = PyDict_GetItem(rows.ptr(), feature.ptr());
      if (!found.is_valid())
        continue;
      const size_t row = nb::cast<size_t>(found);
      if (row >= weights.shape(0))
        throw std::out_of_range("a feature has no row of weights");
      for (size_t label = 0; label < width; ++label)
        of_example[label] += weights(row, label);
    }
  }
  return as_matrix(std::move(totals), width);
}

} // namespace

void bind_classifiers(nb::module_& module) {
  module.def("sum_weights", &sum_weights, "examples"_a, "rows"_a, "weights"_a);
}

} // namespace reorderlab
