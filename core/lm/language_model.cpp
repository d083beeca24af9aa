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

double LanguageModel::score_sentence(std::string_view line) const {
  double total = 0;
  State state = sentence_start();
  for_each_word(line, [&](std::string_view word) {
    const Step step = score(state, id(word));
    total += step.score;
    state = step.next;
  });
  return total + score(state, kSentenceEnd).score;
}

double LanguageModel::score_continuation(std::string_view line) const {
  double total = 0;
  State state = score(kNoHistory, id(take_until(line, ' '))).next;
  for_each_word(line, [&](std::string_view word) {
    const Step step = score(state, id(word));
    total += step.score;
    state = step.next;
  });
  return total;
}

} // namespace reorderlab
