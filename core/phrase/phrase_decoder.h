#pragma once

#include <optional>

#include "search/decoder.h"

namespace reorderlab {

struct PhraseSettings {
  size_t beam; // hypotheses taken into each stack
  size_t table_limit;
  std::optional<int> distortion_limit;
  bool lexicalized;
};

// Phrase-based search (Koehn, Och and Marcu 2003) with cube pruning (Huang and Chiang 2007).
class PhraseDecoder : public Decoder {
public:
  PhraseDecoder(TranslationModel model, PhraseSettings settings);

private:
  std::vector<Translation> translate(const SourceSentence& sentence, Span<float> weights,
                                     Wanted wanted, Workspace& workspace) const override;

  const PhraseSettings settings_;
};

} // namespace reorderlab
