#include "lm/language_model.h"

#include <cmath>

#include "base/text.h"

namespace reorderlab {
namespace {

constexpr float kLn10 = 2.302585093f;
// Models give <s> no true probability. This is its share of a text with sentences of 20 words.
constexpr double kSentenceStartShare = 0.05;

float backed_off_probability(const Ngrams& model, Span<WordId> gram) {
  const Ngrams::Order& listed = model.orders[gram.size() - 1];
  if (uint32_t id = listed.grams.find(gram); id != kAbsent)
    return listed.values[id].probability;
  const Ngrams::Order& lower = model.orders[gram.size() - 2];
  const uint32_t context = lower.grams.find(gram.without_last());
  return (context == kAbsent ? 0 : lower.values[context].backoff) +
         backed_off_probability(model, gram.without_first());
}

// Adds `gram` if a pruned model left it out, with the probability that it has anyway.
uint32_t listed(Ngrams& model, Span<WordId> gram) {
  Ngrams::Order& order = model.orders[gram.size() - 1];
  if (uint32_t id = order.grams.find(gram); id != kAbsent)
    return id;
  order.values.push_back({backed_off_probability(model, gram), 0});
  return order.grams.intern(gram);
}

// Returns, for each order, which n-grams need a state: contexts, those with a back-off, and the
// ends of both. The searches rely on every n-gram's beginning and end being listed too.
std::vector<std::vector<bool>> find_states(Ngrams& model) {
  const size_t highest = model.orders.size() - 1;
  std::vector<std::vector<bool>> is_state(highest + 1);
  auto mark = [&](size_t level, uint32_t id, bool needed) {
    is_state[level].resize(model.orders[level].grams.size());
    is_state[level][id] = is_state[level][id] || needed;
  };
  for (size_t level = highest + 1; level-- > 0;)
    for (uint32_t id = 0; id < model.orders[level].grams.size(); ++id) {
      mark(level, id, level < highest && model.orders[level].values[id].backoff != 0);
      if (const Span<WordId> gram = model.orders[level].grams[id]; level > 0) {
        mark(level - 1, listed(model, gram.without_last()), true);
        mark(level - 1, listed(model, gram.without_first()), is_state[level][id]);
      }
    }
  return is_state;
}

} // namespace

class AutomatonBuilder {
  using State = LanguageModel::State;

public:
  explicit AutomatonBuilder(Ngrams& model)
      : model_(model), is_state_(find_states(model)), states_(model.orders.size()),
        unigrams_(model.vocabulary.size()) {}

  void build(const Progress& progress) {
    size_t done = 0, total = 0;
    for (const Ngrams::Order& listed : model_.orders)
      total += listed.values.size();
    arcs_.resize(table_size_for(total - model_.orders[0].values.size()));
    for (size_t level = 0; level < model_.orders.size(); ++level) {
      first_states_.push_back(contexts_.size());
      for (uint32_t id = 0; id < model_.orders[level].grams.size(); ++id) {
        add(level, id);
        report_sometimes(progress, done++, total);
      }
    }
    first_states_.pop_back();
  }

  void save(const std::string& path) const {
    BinaryWriter file(path, LanguageModel::kFormat);
    file.write_value(longest_probe_);
    file.write(first_states_);
    model_.vocabulary.save(file);
    file.write(unigrams_);
    file.write(contexts_);
    file.write(arcs_);
    file.write(expected_gains());
    file.close();
  }

private:
  // An n-gram's probability as a whole and its last word's score, and the same for those that
  // extend it to the left.
  struct Use {
    double share;
    float score;
    double longer_share = 0, longer_total = 0;

    void add_longer(double its_share, double its_score) {
      longer_share += its_share;
      longer_total += its_share * its_score;
    }
  };

  void add(size_t level, uint32_t id) {
    const Span<WordId> gram = model_.orders[level].grams[id];
    const Ngrams::Values values = model_.orders[level].values[id];
    const float score = values.probability * kLn10;
    const State from = state_after(gram.without_last());
    const double share = level == 0 && gram[0] == kSentenceStart
                             ? kSentenceStartShare
                             : uses_[from].share * std::exp(score);
    State next = state_after(gram.without_first());
    if (is_state_[level][id]) {
      contexts_.push_back({0, values.backoff * kLn10, next});
      uses_.push_back({share, score});
      next = contexts_.size() - 1;
    } else {
      uses_[next].add_longer(share, score);
    }
    states_[level].push_back(next);
    if (level == 0)
      unigrams_[gram.back()] = {score, next};
    else
      add_arc({from, gram.back(), {score, next}});
  }

  LargeVector<float> expected_gains() const {
    LargeVector<Use> uses = uses_;
    LargeVector<float> gains(uses.size());
    for (State state = uses.size() - 1; state != LanguageModel::kNoHistory; --state) {
      const Use& use = uses[state];
      gains[state] = use.longer_share > 0 ? use.longer_total / use.longer_share - use.score : 0;
      uses[contexts_[state].shorter].add_longer(use.share, use.score + gains[state]);
    }
    return gains;
  }

  State state_after(Span<WordId> history) const {
    for (; !history.empty(); history = history.without_first())
      if (uint32_t id = model_.orders[history.size() - 1].grams.find(history); id != kAbsent)
        return states_[history.size() - 1][id];
    return LanguageModel::kNoHistory;
  }

  void add_arc(const LanguageModel::Arc& arc) {
    contexts_[arc.from].followers |= LanguageModel::follower_bit(arc.word);
    const size_t home = LanguageModel::arc_hash(arc.from, arc.word), mask = arcs_.size() - 1;
    uint32_t distance = 0;
    while (arcs_[(home + distance) & mask].from != LanguageModel::kNoHistory)
      ++distance;
    arcs_[(home + distance) & mask] = arc;
    longest_probe_ = std::max(longest_probe_, distance);
  }

  const Ngrams& model_;
  const std::vector<std::vector<bool>> is_state_;
  std::vector<LargeVector<State>> states_; // the state after each n-gram
  uint32_t longest_probe_ = 0;
  std::vector<State> first_states_{LanguageModel::kNoHistory};
  std::vector<LanguageModel::Step> unigrams_;
  LargeVector<LanguageModel::Context> contexts_{{0, 0, LanguageModel::kNoHistory}};
  LargeVector<LanguageModel::Arc> arcs_;
  LargeVector<Use> uses_{{1, 0}}; // for each state
};

void LanguageModel::compile(Ngrams model, const std::string& path, const Progress& progress) {
  AutomatonBuilder builder(model);
  builder.build(progress);
  builder.save(path);
}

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

} // namespace reorderlab
