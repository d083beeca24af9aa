#include "lm/ngrams.h"

namespace reorderlab {

size_t NgramOrder::slot_of(uint32_t context, WordId word) const {
  // Scaled and not masked, so that the table need not be rounded up to a power of two.
  __extension__ using Wide = unsigned __int128;
  size_t slot = Wide{mix(uint64_t{context} << 32, word)} * slots_.size() >> 64;
  for (; slots_[slot] != kAbsent; slot = slot + 1 < slots_.size() ? slot + 1 : 0)
    if (const Ngram& gram = grams_[slots_[slot]]; gram.context == context && gram.word == word)
      break;
  return slot;
}

uint32_t NgramOrder::add(const Ngram& gram) {
  const uint32_t id = detail::checked_offset(grams_.size());
  if (id == grams_.capacity())
    reserve(size_t{id} * 3 / 2 + 8);
  grams_.push_back(gram);
  return slots_[slot_of(gram.context, gram.word)] = id;
}

void NgramOrder::reserve(size_t count) {
  close();
  grams_.reserve(count);
  slots_.assign(grams_.capacity() * 7 / 4 + 1, kAbsent);
  for (uint32_t id = 0; id < grams_.size(); ++id)
    slots_[slot_of(grams_[id].context, grams_[id].word)] = id;
}

} // namespace reorderlab
