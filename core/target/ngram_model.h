#pragma once

#include <unordered_map>

#include "lm/fragment.h"
#include "target/target_model.h"

namespace reorderlab {

// Each word's class. A word without one is <unk>.
using WordClasses = std::unordered_map<std::string, std::string>;

// An n-gram model over words, or over their classes. It has one feature.
class NgramModel final : public TargetModel {
public:
  // `classes` is null for a model of words.
  NgramModel(const LanguageModel& ngrams, const WordClasses* classes, Span<float> weights,
             size_t feature)
      : joiner(ngrams), weight(weights[feature]), classes_(classes), feature_(feature) {}

  WordId id(std::string_view word) override;
  Prepared prepare(Span<WordId> symbols, const Structure&) override;
  Filled start(bool ends_sentence, float* features) override;
  Filled fill(const Part& rule, Span<State> gaps, bool ends_sentence, float* features) override;

  // fill() for the search's inner loop. gap_at(index) gives a gap's state.
  template <class GapAt>
  std::pair<Gain, Fragment> join(const Part& rule, size_t gap_count, GapAt gap_at,
                                 bool ends_sentence, float* features) {
    const auto [runs, score] = rule.as<Runs>();
    FragmentJoiner::Joined words{runs[0]};
    for (size_t gap = 0; gap < gap_count; ++gap) {
      joiner.append(words, gap_at(gap));
      joiner.append(words, runs[gap + 1]);
    }
    if (ends_sentence)
      joiner.append(words, kSentenceEnd);
    if (features)
      features[feature_] += score + words.score;
    return {{weight * words.score, weight * words.estimate}, words.fragment};
  }

  FragmentJoiner joiner;
  const float weight;

private:
  struct Runs {
    std::array<Fragment, 3> words; // before, between and after the gaps
    float score;
  };

  const WordClasses* const classes_;
  const size_t feature_;
};

} // namespace reorderlab
