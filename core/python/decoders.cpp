#include "chart/chart_decoder.h"
#include "phrase/phrase_decoder.h"
#include "python/bindings.h"

namespace reorderlab {
namespace {

using Table = std::shared_ptr<const RuleTable>;
using Language = std::shared_ptr<const LanguageModel>;
using Classes = std::shared_ptr<const ClassNgrams>;
using Dependencies = std::shared_ptr<const DependencyNgrams>;
using Genres = std::shared_ptr<const Provenance>;
using WordsAndFactors =
    std::vector<std::pair<std::vector<std::string>, std::vector<std::shared_ptr<const FactorSet>>>>;

std::vector<std::vector<Translation>> decode(const Decoder& decoder, WordsAndFactors given,
                                             const std::vector<float>& weights, size_t n_best,
                                             size_t threads, nb::handle callback, bool with_steps,
                                             std::optional<size_t> beam) {
  std::vector<SourceSentence> sentences;
  for (auto& [words, factors] : given)
    sentences.push_back({std::move(words), std::move(factors)});
  return run_unlocked(callback, [&](const Progress& progress) {
    return decoder.decode(sentences, weights, {n_best, with_steps, beam}, threads, progress);
  });
}

} // namespace

void bind_decoders(nb::module_& module) {
  nb::class_<Step>(module, "Step")
      .def_ro("source", &Step::source)
      .def_ro("target", &Step::target)
      .def_ro("links", &Step::links)
      .def_ro("gaps", &Step::gaps)
      .def_ro("heads", &Step::heads)
      .def_ro("glue_heads", &Step::glue_heads);

  nb::class_<ClassNgrams>(module, "ClassNgrams")
      .def(nb::init<Language, WordClasses>(), "ngrams"_a, "classes"_a);

  nb::class_<DependencyNgrams>(module, "DependencyNgrams")
      .def(nb::init<Language, Language, Language>(), "root"_a, "left"_a, "right"_a);

  nb::class_<Translation>(module, "Translation")
      .def_ro("text", &Translation::text)
      .def_ro("score", &Translation::score)
      .def_ro("features", &Translation::features)
      .def_ro("steps", &Translation::steps);

  module.def(
      "feature_rows",
      [](const std::vector<std::vector<const Translation*>>& lists, size_t width) {
        std::vector<float> rows;
        for (const auto& list : lists)
          for (const Translation* translation : list)
            rows.insert(rows.end(), translation->features.begin(), translation->features.end());
        return as_matrix(std::move(rows), width);
      },
      "lists"_a, "width"_a);

  nb::class_<Decoder>(module, "Decoder")
      .def("decode", &decode, "sentences"_a, "weights"_a, "n_best"_a = 1, "threads"_a = 1,
           progress_argument(), "with_steps"_a = true, "beam"_a = nb::none());

  nb::class_<PhraseDecoder, Decoder>(module, "PhraseDecoder")
      .def(
          "__init__",
          [](PhraseDecoder* self, Table table, Language language_model, size_t beam,
             size_t table_limit, std::optional<int> distortion_limit, bool lexicalized,
             Classes classes, Genres provenance) {
            new (self) PhraseDecoder({table, {language_model, classes}, provenance},
                                     {beam, table_limit, distortion_limit, lexicalized});
          },
          "table"_a, "language_model"_a, nb::kw_only(), "beam"_a, "table_limit"_a,
          "distortion_limit"_a.none(), "lexicalized"_a, "classes"_a = nb::none(),
          "provenance"_a = nb::none());

  nb::class_<ChartDecoder, Decoder>(module, "ChartDecoder")
      .def(
          "__init__",
          [](ChartDecoder* self, Table table, Language language_model, size_t beam,
             size_t table_limit, int span_limit, Classes classes, Genres provenance,
             Dependencies dependencies) {
            new (self) ChartDecoder({table, {language_model, classes, dependencies}, provenance},
                                    {beam, table_limit, span_limit});
          },
          "table"_a, "language_model"_a, nb::kw_only(), "beam"_a, "table_limit"_a, "span_limit"_a,
          "classes"_a = nb::none(), "provenance"_a = nb::none(), "dependencies"_a = nb::none());
}

} // namespace reorderlab
