#pragma once

#include <cstring>

#include "factors/factor_set.h"
#include "rules/dependencies.h"

namespace reorderlab {

// Room for a small value whose type only its model knows. That type has no padding, so equal values
// have equal bytes.
template <size_t kWords> struct Opaque {
  std::array<uint32_t, kWords> words{};

  template <class T> static Opaque of(const T& value) {
    static_assert(sizeof(T) <= sizeof(words) && std::is_trivially_copyable_v<T>);
    Opaque opaque;
    std::memcpy(opaque.words.data(), &value, sizeof(T));
    return opaque;
  }
  template <class T> T as() const {
    T value;
    std::memcpy(static_cast<void*>(&value), words.data(), sizeof(T));
    return value;
  }
};

// A model of the target side alone, on one thread and under one set of weights. Its scores depend
// on the words that the search puts together, so unlike factors they cannot be listed beforehand.
//
// Both decoders only ever fill a rule's gaps. Glue is a rule of two gaps, and a phrase is a rule
// that begins with a gap for the translation so far.
class TargetModel {
public:
  // What a model has worked out about a rule.
  using Part = Opaque<7>;
  // All of a piece of translation that can change a later score.
  using State = Opaque<6>;

  struct Prepared {
    Gain gain;
    Part part;
  };
  struct Filled {
    Gain gain;
    State state;
  };

  virtual ~TargetModel() = default;

  virtual WordId id(std::string_view word) = 0;
  // `symbols` are ids, with kAbsent for a gap. The gain is the rule's wherever it lands.
  virtual Prepared prepare(Span<WordId> symbols, const Structure& structure) = 0;

  // If `features` is not null, these two add their values to it, with those of the rule.
  // The sentence's start, which has no words.
  virtual Filled start(bool ends_sentence, float* features) = 0;
  // The gain is what the whole has beyond the rule's and the gaps'. Gaps are in target order.
  virtual Filled fill(const Part& rule, Span<State> gaps, bool ends_sentence, float* features) = 0;
};

} // namespace reorderlab
