#include "lm/language_model.h"
#include "lm/kneser_ney.h"
#include "python/bindings.h"

namespace reorderlab {

void bind_language_model(nb::module_& module) {
  module.def(
      "estimate_language_model",
      [](const std::vector<Path>& texts, size_t order, const Path& arpa, nb::handle callback) {
        return run_unlocked(callback, [&](const Progress& progress) {
          const KneserNeyEstimate estimate =
              estimate_kneser_ney({texts.begin(), texts.end()}, order, progress);
          write_arpa(estimate.model, arpa, progress);
          return estimate.fallback_orders;
        });
      },
      "texts"_a, "order"_a, "arpa"_a, progress_argument());

  module.def(
      "compile_language_model",
      [](const Path& arpa, const std::string& name, const Path& binary, nb::handle callback) {
        run_unlocked(callback, [&](const Progress& progress) {
          LanguageModel::compile(read_arpa(arpa, name, progress), binary, progress);
        });
      },
      "arpa"_a, "name"_a, "binary"_a, progress_argument());

  nb::class_<LanguageModel>(module, "LanguageModel")
      .def(nb::init<const Path&>(), "path"_a)
      .def_prop_ro("order", &LanguageModel::order)
      .def("score", &LanguageModel::score_sentence, "line"_a);
}

} // namespace reorderlab
