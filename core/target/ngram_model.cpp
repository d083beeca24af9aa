#include "target/ngram_model.h"

namespace reorderlab {

WordId NgramModel::id(std::string_view word) {
  if (!classes_)
    return joiner.model.id(word);
  const auto found = classes_->find(std::string(word));
  return found == classes_->end() ? kUnknownWord : joiner.model.id(found->second);
}

TargetModel::Prepared NgramModel::prepare(Span<WordId> symbols, const Structure&) {
  std::array<FragmentJoiner::Joined, 3> joined;
  size_t run = 0;
  for (WordId symbol : symbols)
    if (symbol != kAbsent)
      joiner.append(joined[run], symbol);
    else
      run = std::min(run + 1, joined.size() - 1);
  Runs runs{};
  float estimate = 0;
  for (run = 0; run < joined.size(); ++run) {
    runs.words[run] = joined[run].fragment;
    runs.score += joined[run].score;
    estimate += joined[run].estimate;
  }
  return {{weight * runs.score, weight * estimate}, Part::of(runs)};
}

TargetModel::Filled NgramModel::start(bool ends_sentence, float* features) {
  const Runs empty{{Fragment::closed(joiner.model.sentence_start())}, 0};
  return fill(Part::of(empty), {}, ends_sentence, features);
}

TargetModel::Filled NgramModel::fill(const Part& rule, Span<State> gaps, bool ends_sentence,
                                     float* features) {
  const auto [gain, words] = join(
      rule, gaps.size(), [&](size_t gap) { return gaps[gap].as<Fragment>(); }, ends_sentence,
      features);
  return {gain, State::of(words)};
}

} // namespace reorderlab
