#include "lm/language_model.h"

#include "base/text.h"

namespace reorderlab {

LanguageModel::LanguageModel(const std::string& path)
    : file_(path, kFormat), longest_probe_(file_.read_value<uint32_t>()),
      first_states_(file_.read<State>()), vocabulary_(file_), unigrams_(file_.read<Step>()),
      contexts_(file_.read<Context>()), arcs_(file_.read<Arc>()), gains_(file_.read<float>()) {
  file_.require(order() > 0 && unigrams_.size() == vocabulary_.size() &&
                unigrams_.size() > kSentenceEnd && is_table_size(arcs_.size()) &&
                longest_probe_ < arcs_.size());
}

namespace {

// Moves `state` past the words of `line`.
double score_words(const LanguageModel& model, LanguageModel::State& state, std::string_view line) {
  double total = 0;
  for_each_word(line, [&](std::string_view word) {
    const LanguageModel::Step step = model.score(state, model.id(word));
    total += step.score;
    state = step.next;
  });
  return total;
}

} // namespace

double LanguageModel::score_sentence(std::string_view line) const {
  State state = sentence_start();
  const double words = score_words(*this, state, line);
  return words + score(state, kSentenceEnd).score;
}

double LanguageModel::score_continuation(std::string_view line) const {
  State state = score(kNoHistory, id(take_until(line, ' '))).next;
  return score_words(*this, state, line);
}

} // namespace reorderlab
