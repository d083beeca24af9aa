#include "factors/neighbours.h"

#include <stdexcept>

namespace reorderlab {

NeighbourFactors::NeighbourFactors(int sentence_size, size_t feature_count,
                                   std::vector<Anchor> given, bool counts_missing)
    : FactorSet(sentence_size, feature_count), anchors(std::move(given)),
      anchor_at(sentence_size, kAbsent), counts_missing(counts_missing),
      scores_spans(feature_count - counts_missing == kFeatures) {
  if (!scores_spans && feature_count - counts_missing != kRightSpan)
    throw std::invalid_argument("neighbour factors have 4 or 6 features, besides `missing`");
  if (anchors.size() >= size_t{1} << kAnchorBits)
    throw std::invalid_argument("a sentence has under 2^20 anchors");
  for (uint32_t index = 0; index < anchors.size(); ++index) {
    const Anchor& anchor = anchors[index];
    if (!Range{0, sentence_size}.contains(anchor.word) || anchor_at[anchor.word] != kAbsent)
      throw std::invalid_argument("anchors are distinct words of their sentence");
    anchor_at[anchor.word] = index;
    if (anchor.parts.size() != anchor.translations.size() + 1 ||
        anchor.parts.size() >= size_t{1} << kTranslationBits)
      throw std::invalid_argument("an anchor has under 1,023 translations, and one part more");
    for (const std::vector<Part>& ends : anchor.ends) {
      if (ends.empty() || ends.size() >= size_t{1} << kReachBits)
        throw std::invalid_argument("an anchor has from 1 to 2,047 ends on each side");
      reads_ends |= ends.size() > 1;
    }
  }
}

uint64_t NeighbourFactors::view_of(const Site& site, const RuleShape& rule) const {
  uint64_t translations = 0;
  for (Link link : rule.links)
    if (const uint32_t anchor = anchor_at[site.position_of(link.source)]; anchor != kAbsent)
      translations = mix(translations, 1 + part_for(anchor, rule.symbols[link.target]));
  return translations << 32 | rule.pattern;
}

} // namespace reorderlab
