#include "lm/language_model.h"
#include "lm/kneser_ney.h"
#include "lm/word_classes.h"
#include "python/bindings.h"

namespace reorderlab {

void bind_language_model(nb::module_& module) {
  module.def(
      "estimate_language_model",
      [](const std::vector<Path>& texts, size_t order, const Path& arpa, nb::handle callback,
         std::optional<size_t> continuations_over) {
        std::optional<Continuations> continuations;
        if (continuations_over)
          continuations = Continuations{*continuations_over};
        return run_unlocked(callback, [&](const Progress& progress) {
          const KneserNeyEstimate estimate =
              estimate_kneser_ney({texts.begin(), texts.end()}, order, continuations, progress);
          write_arpa(estimate.model, arpa, progress);
          return estimate.fallback_orders;
        });
      },
      "texts"_a, "order"_a, "arpa"_a, progress_argument(), "continuations_over"_a = nb::none());

  module.def(
      "induce_classes",
      [](const std::vector<Path>& texts, uint32_t count, nb::handle callback) {
        return run_unlocked(callback, [&](const Progress& progress) {
          return induce_classes({texts.begin(), texts.end()}, count, progress);
        });
      },
      "texts"_a, "count"_a, progress_argument());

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
      .def("score", &LanguageModel::score_sentence, "line"_a)
      .def("score_continuation", &LanguageModel::score_continuation, "line"_a);
}

} // namespace reorderlab
