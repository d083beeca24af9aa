#pragma once

#include <string>
#include <string_view>

#include "lm/ngrams.h"

namespace reorderlab {

// A back-off model of any order as an automaton. A state stands for the longest end of the history
// that can still change a score, so hypotheses recombine on one number. Logarithms are natural.
class LanguageModel {
public:
  using State = uint32_t;
  static constexpr State kNoHistory = 0;

  struct Step {
    float score;
    State next;
  };

  // Writes the file that the constructor maps.
  static void compile(Ngrams model, const std::string& path, const Progress& progress);

  explicit LanguageModel(const std::string& path);

  size_t order() const { return first_states_.size(); }
  State sentence_start() const { return unigrams_[kSentenceStart].next; }

  WordId id(std::string_view word) const {
    WordId found = vocabulary_.find(characters(word));
    return found == kAbsent ? kUnknownWord : found;
  }

  Step score(State state, WordId word) const { return look_up(state, word).step; }

  struct Found {
    Step step;
    bool follows; // whether the model lists the word after the whole of the state's history
  };
  Found look_up(State from, WordId word) const {
    float backoff = 0;
    for (State state = from; state != kNoHistory;) {
      const Context& context = context_of(state);
      if (context.followers & follower_bit(word))
        if (const Arc* arc = find_arc(state, word))
          return {{backoff + arc->step.score, arc->step.next}, state == from};
      backoff += context.backoff;
      state = context.shorter;
    }
    return {{backoff + unigrams_[word].score, unigrams_[word].next}, from == kNoHistory};
  }

  // Whether the state stands for a history of at least `words`.
  bool remembers(State state, size_t words) const {
    return words < order() && state >= first_states_[words];
  }

  // The back-offs of the state's histories that are longer than `words`.
  float backoffs_beyond(State state, size_t words) const {
    float total = 0;
    for (; remembers(state, words + 1); state = context_of(state).shorter)
      total += context_of(state).backoff;
    return total;
  }

  // How much more the last word of the state's history scores on average, in text that the model
  // finds likely, once the words before that history are known too.
  float expected_gain(State state) const {
    file_.require(state < gains_.size());
    return gains_[state];
  }

  // The words of `line` and </s>, after <s>.
  double score_sentence(std::string_view line) const;
  // The words of `line` after its first, which is only their history.
  double score_continuation(std::string_view line) const;

private:
  friend class AutomatonBuilder;
  static constexpr Format kFormat{1, "reorderlab n-gram model"};

  struct Context {
    uint64_t followers; // a one-word Bloom filter, which saves most probes that would fail
    float backoff;
    State shorter;
  };
  struct Arc {
    State from; // kNoHistory marks a free slot
    WordId word;
    Step step;
  };

  static uint64_t follower_bit(WordId word) { return uint64_t{1} << word % 64; }
  static uint64_t arc_hash(State from, WordId word) { return mix(uint64_t{from} << 32, word); }

  const Context& context_of(State state) const {
    file_.require(state < contexts_.size() && contexts_[state].shorter < state);
    return contexts_[state];
  }

  const Arc* find_arc(State from, WordId word) const {
    const size_t home = arc_hash(from, word);
    for (size_t distance = 0; distance <= longest_probe_; ++distance) {
      const Arc& arc = arcs_[(home + distance) & (arcs_.size() - 1)];
      if (arc.from == from && arc.word == word)
        return &arc;
      if (arc.from == kNoHistory)
        break;
    }
    return nullptr;
  }

  BinaryReader file_;
  uint32_t longest_probe_;
  Span<State> first_states_; // for each length of history: states are numbered from short to long
  StoredVocabulary vocabulary_;
  Span<Step> unigrams_;
  Span<Context> contexts_;
  Span<Arc> arcs_;
  Span<float> gains_;
};

} // namespace reorderlab
