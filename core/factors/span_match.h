#pragma once

#include <optional>

#include "factors/factor_set.h"

namespace reorderlab {

// Factors that observe whether a rule's source span equals or crosses a given span. A feature
// counts once for a rule, however many factors name it. Glue is not scored.
class SpanMatchFactors : public FactorSet {
public:
  struct Factor {
    Range span;
    std::optional<size_t> if_equal, if_crossed; // the features that count
  };

  SpanMatchFactors(int sentence_size, size_t feature_count, std::vector<Factor> factors);

  std::unique_ptr<PhraseScorer> phrase_scorer(Span<float> weights) const override;
  std::unique_ptr<ChartScorer> chart_scorer(Span<float> weights) const override;

  // The weighted score of a rule on `span`. If `features` is not null, the values are added to it.
  float score(Range span, Span<float> weights, float* features) const;

private:
  const std::vector<Factor> factors_;
  // For each place between two words, the factors that begin or end there.
  std::vector<std::vector<uint32_t>> bordering_;
};

} // namespace reorderlab
