#pragma once

#include <array>
#include <memory>

#include "rules/aligned_corpus.h"
#include "search/coverage.h"

namespace reorderlab {

// A weighted score. Only `real` belongs to a derivation; `estimate` stands for the best case of
// what is still open, and only steers the search.
struct Gain {
  float real = 0;
  float estimate = 0;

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
  Span<Link> links;                    // from an own word to a target symbol, sorted
  const float* strengths;              // one for each link
  std::array<uint16_t, 2> gap_targets; // the target symbol of each gap
  bool is_glue;
};

// What a scorer remembers about a hypothesis. Hypotheses recombine only if these are equal, so a
// scorer drops whatever can no longer change a score.
using StateWord = uint32_t;

// Scores one model's factors while the phrase decoder translates one sentence.
class PhraseScorer {
public:
  virtual ~PhraseScorer() = default;

  // The empty hypothesis has this many zeros.
  virtual size_t state_size() const = 0;

  // Called for every option before the search, span by span; options are numbered in this order.
  // Returns what using the option will gain at best, wherever it lands.
  virtual float add_option(Range span, const RuleShape& rule) = 0;

  // Appends `option` to a hypothesis that covers `covered`, and turns its `state` into the new one.
  // Returns the changes of score and estimate. If `features` is not null, the unweighted values
  // behind the real gain are added to it.
  virtual Gain extend(const Coverage& covered, size_t option, StateWord* state,
                      float* features) const = 0;
};

// Scores one model's factors while the chart decoder translates one sentence.
class ChartScorer {
public:
  virtual ~ChartScorer() = default;

  // The decoder reuses results between rules with the same links, unless this is true.
  virtual bool reads_strengths() const { return false; }

  // Applies a rule to hypotheses with `gap_states`, and fills the empty `state`. Returns the change
  // of score, and the whole estimate, to which the gaps' own are not added. `features` is as above.
  virtual Gain apply(const Site& site, const RuleShape& rule,
                     const std::array<Span<StateWord>, 2>& gap_states,
                     std::vector<StateWord>& state, float* features) = 0;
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
