#pragma once

#include "search/weighted_rules.h"

namespace reorderlab {

struct Wanted {
  size_t n_best;
  bool with_steps;            // tuning needs none, and they take time
  std::optional<size_t> beam; // in place of the decoder's own
};

// What the decoders share: the tables, checking the input, and spreading sentences over threads.
class Decoder {
public:
  virtual ~Decoder() = default;

  // Up to `n_best` distinct translations of each sentence, best first. No result depends on
  // `threads`, or on the other sentences.
  std::vector<std::vector<Translation>> decode(const std::vector<SourceSentence>& sentences,
                                               const std::vector<float>& weights, Wanted wanted,
                                               size_t threads, const Progress& progress) const;

  // The features before those of the factor sets.
  size_t own_feature_count() const {
    return search_feature_count_ + model_.further_feature_count();
  }

protected:
  // What a thread keeps from one sentence to the next.
  struct Workspace {
    WeightedRules rules;
    Arena arena;
  };

  // `search_feature_count` is that of the shared features and the decoder's own.
  Decoder(TranslationModel model, size_t search_feature_count, size_t table_limit, bool of_phrases);

  virtual std::vector<Translation> translate(const SourceSentence& sentence, Span<float> weights,
                                             Wanted wanted, Workspace& workspace) const = 0;

  const TranslationModel model_;

private:
  void check(const SourceSentence& sentence, size_t weight_count) const;

  const size_t search_feature_count_, table_limit_;
  const bool of_phrases_;
};

} // namespace reorderlab
