#pragma once

#include "search/decoder.h"

namespace reorderlab {

struct ChartSettings {
  size_t beam; // hypotheses taken for each span
  size_t table_limit;
  int span_limit; // the most words under one rule; glue has no limit
};

// Hierarchical search (Chiang 2007): spans are translated from short to long with cube pruning, and
// glued together from left to right.
class ChartDecoder : public Decoder {
public:
  ChartDecoder(TranslationModel model, ChartSettings settings);

private:
  std::vector<Translation> translate(const SourceSentence& sentence, Span<float> weights,
                                     Wanted wanted, Workspace& workspace) const override;

  const ChartSettings settings_;
};

} // namespace reorderlab
