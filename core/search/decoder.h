#pragma once

#include "search/weighted_rules.h"

namespace reorderlab {

struct Wanted {
  size_t n_best;
  bool with_steps; // tuning needs none, and they take time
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
  virtual size_t own_feature_count() const = 0;

protected:
  // What a thread keeps from one sentence to the next.
  struct Workspace {
    WeightedRules rules;
    Arena arena;
  };

  Decoder(TranslationModel model, size_t table_limit)
      : model_(std::move(model)), table_limit_(table_limit) {}

  virtual std::vector<Translation> translate(const SourceSentence& sentence, Span<float> weights,
                                             Wanted wanted, Workspace& workspace) const = 0;

  const TranslationModel model_;

private:
  void check(const SourceSentence& sentence, size_t weight_count) const;

  const size_t table_limit_;
};

} // namespace reorderlab
