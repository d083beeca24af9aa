// Compiles n-grams into the file that LanguageModel maps. The file is larger than the n-grams, so
// it is written in parts.
#include <cmath>

#include "lm/language_model.h"

namespace reorderlab {
namespace {

constexpr float kLn10 = 2.302585093f;
// Models give <s> no true probability. This is its share of a text with sentences of 20 words.
constexpr float kSentenceStartShare = 0.05;
// Each part of the table of arcs takes a pass over the n-grams.
constexpr size_t kArcParts = 8;

// For each order, which n-grams need a state: contexts, those with a back-off, and the ends of
// both.
std::vector<std::vector<bool>> find_states(const Ngrams& model) {
  std::vector<std::vector<bool>> is_state;
  for (const NgramOrder& grams : model.orders)
    is_state.emplace_back(grams.size());
  for (size_t level = is_state.size(); level-- > 0;)
    for (uint32_t id = 0; id < model.orders[level].size(); ++id) {
      const Ngram& gram = model.orders[level][id];
      if (level + 1 < is_state.size() && gram.backoff != 0)
        is_state[level][id] = true;
      if (level > 0)
        is_state[level - 1][gram.context] = true;
      if (level > 0 && is_state[level][id])
        is_state[level - 1][gram.suffix] = true;
    }
  return is_state;
}

} // namespace

class AutomatonBuilder {
  using State = LanguageModel::State;
  using Context = LanguageModel::Context;
  using Arc = LanguageModel::Arc;

public:
  AutomatonBuilder(const Ngrams& model, const Progress& progress)
      : model_(model), orders_(model.orders), progress_(progress) {
    const std::vector<std::vector<bool>> is_state = find_states(model);
    size_t count = first_states_.back();
    for (size_t level = 0; level < orders_.size(); ++level) {
      LargeVector<State>& states = states_.emplace_back(orders_[level].size());
      for (uint32_t id = 0; id < states.size(); ++id)
        states[id] = is_state[level][id] ? count++ : state_below(level, orders_[level][id].suffix);
      first_states_.push_back(detail::checked_offset(count));
      arc_count_ += level > 0 ? states.size() : 0;
    }
  }

  void save(const std::string& path) {
    BinaryWriter file(path, LanguageModel::kFormat);
    size_t longest_probe = 0;
    place_arcs([&](size_t, size_t distance, const Arc&) {
      longest_probe = std::max(longest_probe, distance);
    });
    file.write_value<uint32_t>(longest_probe);
    file.write(Span<State>(first_states_).slice(0, orders_.size()));
    model_.vocabulary.save(file);
    std::vector<LanguageModel::Step> unigrams;
    for (WordId word = 0; word < orders_[0].size(); ++word)
      unigrams.push_back(arc_of(0, word).step);
    file.write(unigrams);
    write_contexts(file);
    write_arcs(file);
    file.write(expected_gains());
    file.close();
  }

private:
  // The state after an n-gram of the order below `level`.
  State state_below(size_t level, uint32_t id) const {
    return level == 0 ? LanguageModel::kNoHistory : states_[level - 1][id];
  }
  bool has_own_state(size_t level, uint32_t id) const {
    return states_[level][id] >= first_states_[level + 1];
  }
  Arc arc_of(size_t level, uint32_t id) const {
    const Ngram& gram = orders_[level][id];
    return {state_below(level, gram.context),
            gram.word,
            {gram.probability * kLn10, states_[level][id]}};
  }

  void write_contexts(BinaryWriter& file) const {
    file.write_in_parts<Context>(first_states_.back(), [&](auto write) {
      write(std::vector<Context>{{0, 0, LanguageModel::kNoHistory}});
      for (size_t level = 0; level + 1 < orders_.size(); ++level) {
        const State first = first_states_[level + 1];
        LargeVector<Context> contexts(first_states_[level + 2] - first);
        for (uint32_t id = 0; id < orders_[level].size(); ++id)
          if (const Ngram& gram = orders_[level][id]; has_own_state(level, id))
            contexts[states_[level][id] - first] = {0, gram.backoff * kLn10,
                                                    state_below(level, gram.suffix)};
        for (uint32_t id = 0; id < orders_[level + 1].size(); ++id) {
          const Arc arc = arc_of(level + 1, id);
          contexts[arc.from - first].followers |= LanguageModel::follower_bit(arc.word);
        }
        write(contexts);
      }
    });
  }

  // Calls visit(slot, distance from its home, arc) for each arc of the probing table.
  template <class Visit> void place_arcs(Visit visit) {
    std::vector<bool> is_taken(table_size_for(arc_count_));
    const size_t mask = is_taken.size() - 1;
    for (size_t level = 1; level < orders_.size(); ++level)
      for (uint32_t id = 0; id < orders_[level].size(); ++id) {
        const Arc arc = arc_of(level, id);
        const size_t home = LanguageModel::arc_hash(arc.from, arc.word);
        size_t distance = 0;
        while (is_taken[(home + distance) & mask])
          ++distance;
        is_taken[(home + distance) & mask] = true;
        visit((home + distance) & mask, distance, arc);
        report_sometimes(progress_, placed_++, (kArcParts + 1) * arc_count_);
      }
  }

  void write_arcs(BinaryWriter& file) {
    const size_t slots = table_size_for(arc_count_), part_size = slots / kArcParts;
    file.write_in_parts<Arc>(slots, [&](auto write) {
      for (size_t first = 0; first < slots; first += part_size) {
        LargeVector<Arc> part(part_size);
        place_arcs([&](size_t slot, size_t, const Arc& arc) {
          if (slot - first < part_size)
            part[slot - first] = arc;
        });
        write(part);
      }
    });
  }

  // The logarithm of the probability of each state's history as a whole.
  LargeVector<float> log_shares() const {
    LargeVector<float> shares(first_states_.back());
    for (size_t level = 0; level + 1 < orders_.size(); ++level)
      for (uint32_t id = 0; id < orders_[level].size(); ++id)
        if (const Arc arc = arc_of(level, id); has_own_state(level, id))
          shares[arc.step.next] = level == 0 && id == kSentenceStart
                                      ? std::log(kSentenceStartShare)
                                      : shares[arc.from] + arc.step.score;
    return shares;
  }

  // For each state, the mean score of the n-grams that extend its history to the left, over its
  // own.
  LargeVector<float> expected_gains() const {
    const LargeVector<float> shares = log_shares();
    // A state's weighted scores add up in `gains`, until its own order's turn comes.
    LargeVector<float> gains(shares.size()), weights(shares.size());
    for (size_t level = orders_.size(); level-- > 0;)
      for (uint32_t id = 0; id < orders_[level].size(); ++id) {
        const Arc arc = arc_of(level, id);
        float gain = 0;
        if (const State own = arc.step.next; has_own_state(level, id))
          gain = gains[own] = weights[own] > 0 ? gains[own] / weights[own] - arc.step.score : 0;
        if (const State shorter = state_below(level, orders_[level][id].suffix); shorter) {
          // Relative to the shorter history and bounded, so that a float holds it.
          const float weight = std::exp(
              std::clamp(shares[arc.from] + arc.step.score - shares[shorter], -50.f, 50.f));
          weights[shorter] += weight;
          gains[shorter] += weight * (arc.step.score + gain);
        }
      }
    return gains;
  }

  const Ngrams& model_;
  const std::vector<NgramOrder>& orders_;
  const Progress& progress_;
  std::vector<LargeVector<State>> states_; // the state after each n-gram
  // For each length of history, and then the number of states.
  std::vector<State> first_states_{LanguageModel::kNoHistory, 1};
  size_t arc_count_ = 0, placed_ = 0;
};

void LanguageModel::compile(Ngrams model, const std::string& path, const Progress& progress) {
  for (NgramOrder& grams : model.orders)
    grams.close();
  AutomatonBuilder(model, progress).save(path);
}

} // namespace reorderlab
