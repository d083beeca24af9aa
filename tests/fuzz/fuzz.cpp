// Feeds every file that the core parses, and uses whatever it accepts. The first byte of an input
// says what kind of file the rest is. It runs in the folder that seeds.py has filled.
#include <fstream>

#include "base/text.h"
#include "chart/chart_decoder.h"
#include "index/sampled_table.h"
#include "phrase/phrase_decoder.h"
#include "rules/extraction.h"

namespace {
using namespace reorderlab;

const Progress kSilent = [](size_t, size_t) {};

std::string as_file(std::string_view bytes, const std::string& name) {
  std::ofstream(name, std::ios::binary).write(bytes.data(), bytes.size());
  return name;
}

void translate(const std::string& table, const std::string& language_model) {
  TranslationModel model{std::make_shared<RuleTable>(table),
                         {std::make_shared<LanguageModel>(language_model)}};
  const PhraseDecoder phrase(model, {5, 3, std::nullopt, true});
  if (const auto ngrams = model.target.words; model.table->has_structures())
    model.target.dependencies.reset(new DependencyNgrams{ngrams, ngrams, ngrams});
  const ChartDecoder chart(model, {5, 3, 5});
  for (const Decoder* decoder : std::initializer_list<const Decoder*>{&phrase, &chart})
    decoder->decode({{{"a", "b", "c", "new", "a"}, {}}},
                    std::vector<float>(decoder->own_feature_count(), 0.1), {3, true}, 1, kSilent);
}

void sample(const std::string& index) {
  write_sampled_table(CorpusIndex(index), {{"a", "b", "c", "new", "a"}}, {5, 3}, "sampled", 1,
                      kSilent);
  translate("sampled", "lm");
}

void extract(std::string_view texts) {
  const std::string source = as_file(take_until(texts, '\f'), "fuzzed.source");
  const std::string target = as_file(take_until(texts, '\f'), "fuzzed.target");
  AlignedCorpus corpus(source, target, as_file(take_until(texts, '\f'), "fuzzed.links"));
  if (!texts.empty())
    corpus.read_trees(as_file(texts, "fuzzed"));
  extract_phrases(corpus, Lexicon(corpus), 3, 0, "made", kSilent);
  translate("made", "lm");
  extract_grammar(corpus, Lexicon(corpus), {4, 3, 2, 1}, 0, "made", kSilent);
  translate("made", "lm");
  CorpusIndex::write(corpus, Lexicon(corpus), {{4, 3, 2, 1}, 0, 2}, "made", 1, kSilent);
  sample("made");
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0)
    return 0;
  const std::string_view bytes(reinterpret_cast<const char*>(data) + 1, size - 1);
  try {
    if (data[0] == 'A') {
      LanguageModel::compile(read_arpa(as_file(bytes, "fuzzed"), "", kSilent), "made", kSilent);
      translate("grammar", "made");
    } else if (data[0] == 'L') {
      translate("grammar", as_file(bytes, "fuzzed"));
    } else if (data[0] == 'T') {
      translate(as_file(bytes, "fuzzed"), "lm");
    } else if (data[0] == 'I') {
      sample(as_file(bytes, "fuzzed"));
    } else if (data[0] == 'C') {
      extract(bytes);
    }
  } catch (const UserError&) {
  }
  return 0;
}
