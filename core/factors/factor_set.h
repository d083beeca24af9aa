#pragma once

#include <array>
#include <cstring>
#include <memory>

#include "rules/aligned_corpus.h"
#include "search/coverage.h"

namespace reorderlab {

// A change of weighted score. Only `real` belongs to a derivation. `estimate` steers the search: it
// adds the best case of what is still open, and takes off the best case that was known from the
// start. So the two add up to about 0 for a step that the factors like, and to less for others.
struct Gain {
  float real = 0;
  float estimate = 0;

  float total() const { return real + estimate; }
  Gain& operator+=(Gain other) {
    real += other.real;
    estimate += other.estimate;
    return *this;
  }
};

// The words [begin, end).
struct Range {
  int begin = 0, end = 0;

  int size() const { return end - begin; }
  bool contains(int word) const { return begin <= word && word < end; }
  bool contains(Range other) const { return begin <= other.begin && other.end <= end; }
  bool overlaps(Range other) const { return begin < other.end && other.begin < end; }
};

// Where a rule applies. A phrase has no gaps.
struct Site {
  Range span;
  size_t gap_count = 0;
  std::array<Range, 2> gaps{}; // in source order

  // The gap that holds `word`, or gap_count.
  size_t gap_of(int word) const {
    size_t gap = 0;
    while (gap < gap_count && !gaps[gap].contains(word))
      ++gap;
    return gap;
  }

  // The rule's own words are numbered from 0, as if the gaps were not there.
  int own_word_count() const { return span.size() - gaps[0].size() - gaps[1].size(); }
  int position_of(int own_word) const {
    int position = span.begin + own_word;
    for (size_t gap = 0; gap < gap_count && gaps[gap].begin <= position; ++gap)
      position += gaps[gap].size();
    return position;
  }
  int own_word_at(int position) const {
    int own_word = position - span.begin;
    for (size_t gap = 0; gap < gap_count && gaps[gap].begin < position; ++gap)
      own_word -= gaps[gap].size();
    return own_word;
  }
};

// All that factors can see of a rule. Target symbols are the words and the gaps of its target side.
struct RuleShape {
  Span<Link> links;                    // from an own word to a target symbol, sorted; none for glue
  const float* strengths;              // one for each link
  Span<std::string_view> symbols;      // the text of each target word; empty for a gap
  std::array<uint16_t, 2> gap_targets; // the target symbol of each gap
  // Equal for rules whose links and gaps lie in the same order, and for those whose links'
  // strengths are ranked alike too.
  uint32_t pattern, ranked_pattern;

  bool is_glue() const { return links.empty(); }
  // Which gap, in source order, the target has at `symbol`.
  size_t gap_at(size_t symbol) const { return symbol != gap_targets[0]; }
};

// What a scorer remembers about a hypothesis. Hypotheses recombine only if these are equal, so a
// scorer drops whatever can no longer change a score. A state starts empty.
using StateWord = uint32_t;
using State = Span<StateWord>;

// For a scorer that keeps its last estimate in the state, to report the change.
inline StateWord to_state_word(float value) {
  StateWord word;
  std::memcpy(&word, &value, sizeof word);
  return word;
}
inline float to_float(StateWord word) {
  float value;
  std::memcpy(&value, &word, sizeof value);
  return value;
}

// Scores one model's factors during the search for one sentence. Where a method takes `features`
// and it is not null, the unweighted values behind the real gain are added to it.
class Scorer {
public:
  virtual ~Scorer() = default;

  // Rules with the same view at one site must score alike: the decoders ask about only one of them.
  virtual uint64_t view_of(const Site&, const RuleShape& rule) const { return rule.pattern; }
};

class PhraseScorer : public Scorer {
public:
  // Called for every option before the search, span by span; options are numbered in this order.
  // Returns the total gain of using the option at best, wherever it lands.
  virtual float add_option(Range span, const RuleShape& rule) = 0;

  // Appends `option` to a hypothesis that covers `covered`, and fills the empty state `after`.
  virtual Gain extend(const Coverage& covered, size_t option, State before,
                      std::vector<StateWord>& after, float* features) = 0;
};

class ChartScorer : public Scorer {
public:
  // The total gain of a rule on `span` at best, glue apart.
  virtual float heuristic(Range) { return 0; }

  // Applies a rule to hypotheses with `gap_states`, and fills the empty state `after`.
  virtual Gain apply(const Site& site, const RuleShape& rule,
                     const std::array<State, 2>& gap_states, std::vector<StateWord>& after,
                     float* features) = 0;
};

// One model's factors on one sentence. Each kind of factor is a subclass, which makes a scorer for
// each decoder. A set holds no weights and never changes, so tuning reuses it and threads share it.
class FactorSet {
public:
  FactorSet(int sentence_size, size_t feature_count)
      : sentence_size(sentence_size), feature_count(feature_count) {}
  virtual ~FactorSet() = default;

  // A scorer must not outlive this set or the weights.
  virtual std::unique_ptr<PhraseScorer> phrase_scorer(Span<float> weights) const = 0;
  virtual std::unique_ptr<ChartScorer> chart_scorer(Span<float> weights) const = 0;

  const int sentence_size;
  const size_t feature_count;
};

} // namespace reorderlab
