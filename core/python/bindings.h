#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unordered_map.h>
#include <nanobind/stl/vector.h>

#include "base/parallel.h"

// src/reorderlab/_core.pyi describes this module to Python. Change the two together.
namespace reorderlab {

namespace nb = nanobind;
using namespace nb::literals;
using Path = std::filesystem::path;

// Runs work(progress) without the interpreter lock. Reporting lets Ctrl-C through, and calls
// `callback` unless it is None.
template <class Work> auto run_unlocked(nb::handle callback, Work work) {
  const Progress progress = [callback](size_t done, size_t total) {
    nb::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() != 0)
      throw nb::python_error();
    if (!callback.is_none())
      callback(done, total);
  };
  nb::gil_scoped_release unlocked;
  return work(progress);
}

// A NumPy array that owns `values`, which fill rows of `width`.
template <class T> auto as_matrix(std::vector<T> values, size_t width) {
  auto* held = new std::vector<T>(std::move(values));
  nb::capsule owner(held, [](void* owned) noexcept { delete static_cast<std::vector<T>*>(owned); });
  return nb::ndarray<nb::numpy, T, nb::ndim<2>>(held->data(), {held->size() / width, width}, owner);
}

inline auto progress_argument() { return "progress"_a = nb::none(); }

void bind_language_model(nb::module_& module);
void bind_rules(nb::module_& module);
void bind_classifiers(nb::module_& module);
void bind_factors(nb::module_& module);
void bind_decoders(nb::module_& module);
void bind_tuning(nb::module_& module);

} // namespace reorderlab
