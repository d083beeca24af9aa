#pragma once

#include "base/arena.h"
#include "lm/language_model.h"

namespace reorderlab {

// What the language model must remember of a piece of a sentence that can still grow on both sides
// (Heafield et al. 2011).
struct Fragment {
  enum class Rest : uint8_t {
    kNone,     // there are no more words
    kSettled,  // words to the left cannot change the scores of the others
    kBacksOff, // the same, but that the next word pays the back-offs of a longer history
  };

  Span<WordId> left; // the first words, as far as words to the left can change their scores
  float left_score;  // what they scored without those
  Rest rest;
  LanguageModel::State right;

  bool operator==(const Fragment& other) const {
    return right == other.right && rest == other.rest &&
           std::equal(left.begin(), left.end(), other.left.begin(), other.left.end());
  }
  uint64_t hash() const { return mix(detail::hash_of(left), right); }
};

// Joins words and fragments from left to right.
class FragmentBuilder {
public:
  FragmentBuilder(const LanguageModel& model, Arena& arena) : model_(model), arena_(arena) {}

  static Fragment sentence_start(const LanguageModel& model) {
    return {{}, 0, Fragment::Rest::kSettled, model.sentence_start()};
  }

  void append(WordId word) {
    const LanguageModel::Step step = model_.score(joined_.right, word);
    if (joined_.rest == Fragment::Rest::kNone) {
      if (model_.follows(joined_.right, word))
        extend_left(word, step);
      else
        joined_.rest = Fragment::Rest::kBacksOff;
    }
    score_ += step.score;
    joined_.right = step.next;
  }

  void append(const Fragment& fragment) {
    if (joined_.rest == Fragment::Rest::kNone && joined_.left.empty()) {
      joined_ = fragment;
      return;
    }
    score_ -= fragment.left_score;
    for (WordId word : fragment.left)
      append(word);
    if (fragment.rest == Fragment::Rest::kNone)
      return;
    if (fragment.rest == Fragment::Rest::kBacksOff)
      score_ += model_.backoffs_beyond(joined_.right, fragment.left.size());
    if (joined_.rest == Fragment::Rest::kNone)
      joined_.rest = fragment.rest;
    joined_.right = fragment.right;
  }

  // What joining adds to the scores that the fragments had apart.
  float score() const { return score_; }
  const Fragment& fragment() const { return joined_; }

private:
  void extend_left(WordId word, LanguageModel::Step step) {
    if (!own_left_) {
      own_left_ = arena_.allocate<WordId>(model_.order());
      std::copy(joined_.left.begin(), joined_.left.end(), own_left_);
    }
    own_left_[joined_.left.size()] = word;
    joined_.left = {own_left_, joined_.left.size() + 1};
    joined_.left_score += step.score;
    if (!model_.remembers(step.next, joined_.left.size()))
      joined_.rest = Fragment::Rest::kSettled;
  }

  const LanguageModel& model_;
  Arena& arena_;
  Fragment joined_{{}, 0, Fragment::Rest::kNone, LanguageModel::kNoHistory};
  WordId* own_left_ = nullptr;
  float score_ = 0;
};

} // namespace reorderlab
