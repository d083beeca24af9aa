#include "search/decoder.h"

#include <cmath>

namespace reorderlab {

Decoder::Decoder(TranslationModel model, size_t search_feature_count, size_t table_limit,
                 bool of_phrases)
    : model_(std::move(model)), search_feature_count_(search_feature_count),
      table_limit_(table_limit), of_phrases_(of_phrases) {
  // A table that was sampled for unknown words has no rules at all.
  if (model_.target.dependencies &&
      (of_phrases || (model_.table->size() > 0 && !model_.table->has_structures())))
    throw UserError("A dependency model needs a grammar with dependency structures.");
}

std::vector<std::vector<Translation>> Decoder::decode(const std::vector<SourceSentence>& sentences,
                                                      const std::vector<float>& weights,
                                                      Wanted wanted, size_t threads,
                                                      const Progress& progress) const {
  if (!std::all_of(weights.begin(), weights.end(), [](float w) { return std::isfinite(w); }))
    throw std::invalid_argument("every weight must be finite");
  if (table_limit_ == 0 || wanted.beam == 0u)
    throw std::invalid_argument("the beam and the table limit must be at least 1");
  for (const SourceSentence& sentence : sentences)
    check(sentence, weights.size());

  std::vector<std::unique_ptr<Workspace>> workspaces(std::max<size_t>(threads, 1));
  std::vector<std::vector<Translation>> translations(sentences.size());
  parallel_for(sentences.size(), threads, progress, [&](size_t index, size_t worker) {
    std::unique_ptr<Workspace>& workspace = workspaces[worker];
    if (!workspace)
      workspace.reset(
          new Workspace{{model_, weights, search_feature_count_, table_limit_, of_phrases_}, {}});
    workspace->arena.reset();
    translations[index] = translate(sentences[index], weights, wanted, *workspace);
  });
  return translations;
}

void Decoder::check(const SourceSentence& sentence, size_t weight_count) const {
  size_t features = own_feature_count();
  for (const auto& factors : sentence.factors) {
    if (!factors || static_cast<size_t>(factors->sentence_size) != sentence.words.size())
      throw std::invalid_argument("these factors were made for another sentence");
    features += factors->feature_count;
  }
  if (features != weight_count)
    throw std::invalid_argument("expected " + std::to_string(features) + " weights, but got " +
                                std::to_string(weight_count));
}

} // namespace reorderlab
