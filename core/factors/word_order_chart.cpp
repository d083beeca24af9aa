// Word-order factors in the chart decoder. The rule that brings two words together decides their
// order, and a factor is scored by the rule that completes it. Until then, the state lists what is
// known of it, unless that is only that its words so far are linked.
//
// Where unlinked words follow across rules, those that begin a span have no place until the word
// before them joins. A factor that waits for this is always listed.
#include "base/number_set.h"
#include "factors/word_order.h"

namespace reorderlab {
namespace {

using Factors = WordOrderFactors;

// A StateWord is a factor's number, and then this many bits of Knowledge. A state is sorted.
constexpr int kKnowledgeBits = 8;
constexpr StateWord kKnowledge = (1 << kKnowledgeBits) - 1;
static_assert(3 << 2 * Factors::kMostPartners <= 1 << kKnowledgeBits);

class WordOrderChartScorer : public ChartScorer {
public:
  WordOrderChartScorer(const Factors& set, Span<float> weights)
      : set_(set), values_(set, weights), affected_(set.factors.size()) {
    for (const Factors::Factor& factor : set.factors) {
      const auto [first, last] = std::minmax_element(factor.words.begin(), factor.words.end());
      Factors::Knowledge usual = Factors::kLinked;
      for (size_t partner = 1; partner < factor.words.size(); ++partner)
        usual = Factors::append(usual, Factors::kOrderOpen);
      outlines_.push_back({{*first, *last + 1}, usual, values_(outlines_.size(), usual)});
    }
  }

  uint64_t view_of(const Site&, const RuleShape& rule) const override { return set_.view_of(rule); }

  Gain apply(const Site& site, const RuleShape& rule, const std::array<State, 2>& gap_states,
             std::vector<StateWord>& after, float* features) override {
    places_.clear();
    place_words(set_.placement, site.own_word_count(), rule, places_);
    find_affected(site, gap_states);
    Gain gain;
    for (State state : gap_states)
      for (StateWord entry : state) {
        const uint32_t factor = entry >> kKnowledgeBits;
        gain.estimate -= values_(factor, entry & kKnowledge) - outlines_[factor].prior;
      }
    std::array<State, 2> unread = gap_states;
    affected_.drain([&](uint32_t factor) {
      const auto& [extent, usual, prior] = outlines_[factor];
      const bool is_whole = site.span.contains(extent);
      if (is_whole && !rule.is_glue() && !site.gaps[0].contains(extent) &&
          !site.gaps[1].contains(extent)) {
        gain.real += values_.coherent;
        if (features)
          set_.count_coherent(1, features);
      }
      const auto [known, waits] = observe(factor, site, rule, unread);
      if (is_whole && !waits) {
        gain += {values_(factor, known), -prior};
        if (features)
          set_.count(factor, known, features);
      } else if (known != usual || waits) {
        after.push_back(factor << kKnowledgeBits | known);
        gain.estimate += values_(factor, known) - prior;
      }
    });
    return gain;
  }

private:
  static constexpr int kOutside = -1;

  struct Outline {
    Range extent; // from the factor's first word to its last
    // When all is open. An open status is written as linked, which is what its estimate assumes.
    Factors::Knowledge usual;
    float prior;
  };
  struct Observed {
    Factors::Knowledge known;
    bool waits; // an order is open although the span has both of its words
  };

  // Any other factor has nothing unusual in its gap, and meets no word outside it.
  void find_affected(const Site& site, const std::array<State, 2>& gap_states) {
    const size_t wider = site.gaps[1].size() > site.gaps[0].size();
    for (State state : gap_states)
      for (StateWord entry : state)
        affected_.insert(entry >> kKnowledgeBits);
    for (int own_word = 0; own_word < site.own_word_count(); ++own_word)
      for (uint32_t factor : set_.factors_of[site.position_of(own_word)])
        affected_.insert(factor);
    for (int word = site.gaps[!wider].begin; word < site.gaps[!wider].end; ++word)
      for (uint32_t factor : set_.factors_of[word])
        if (outlines_[factor].extent.overlaps(site.gaps[wider]))
          affected_.insert(factor);
  }

  // All of a state's factors are asked for, in its order, so only its next entry can be this one's.
  Factors::Knowledge recall(uint32_t factor, State& unread) const {
    if (unread.empty() || unread[0] >> kKnowledgeBits != factor)
      return outlines_[factor].usual;
    return std::exchange(unread, unread.without_first())[0] & kKnowledge;
  }

  Place place_of(int word, const Site& site, const RuleShape& rule) const {
    if (!site.span.contains(word))
      return Place{kOutside, true, true};
    const size_t gap = site.gap_of(word);
    return gap < site.gap_count ? Place{rank_of_symbol(rule.gap_targets[gap]), true, true}
                                : places_[site.own_word_at(word)];
  }

  // Of `word` and the one before it, if unlinked words follow across rules and no gap knows it.
  Factors::Order order_at(int word, const Site& site, const RuleShape& rule) const {
    const Place right = place_of(word, site, rule);
    if (!right.has_link)
      return Factors::kMonotone;
    if (right.rank == kOutside)
      return Factors::kOrderOpen;
    // A gap that has both words would know their order, unless it has no link before them.
    const size_t gap = site.gap_of(word);
    int leader = (gap < site.gap_count ? site.gaps[gap].begin : word) - 1;
    while (!place_of(leader, site, rule).has_link)
      --leader;
    if (leader < 0)
      return Factors::kMonotone;
    const int rank = place_of(leader, site, rule).rank;
    return rank == kOutside ? Factors::kOrderOpen : set_.order_of(leader, rank, word, right.rank);
  }

  Observed observe(uint32_t factor, const Site& site, const RuleShape& rule,
                   std::array<State, 2>& unread) const {
    const std::vector<int>& words = set_.factors[factor].words;
    const Factors::Knowledge first = recall(factor, unread[0]), second = recall(factor, unread[1]);
    size_t later = words.size() - 1;
    const Place scored = place_of(words[0], site, rule);
    bool waits = false;
    Factors::Knowledge known =
        scored.linked && Factors::digit(first, later) && Factors::digit(second, later);
    for (size_t i = 1; i < words.size(); ++i) {
      --later;
      // kOrderOpen is the highest digit, so this is what either gap knows.
      auto order = static_cast<Factors::Order>(
          std::min(Factors::digit(first, later), Factors::digit(second, later)));
      const Place partner = place_of(words[i], site, rule);
      const bool has_both = scored.rank != kOutside && partner.rank != kOutside;
      if (!scored.placed || !partner.placed)
        order = Factors::kUnplaced;
      else if (order == Factors::kOrderOpen && set_.placement.follows_across_rules())
        order = order_at(std::max(words[0], words[i]), site, rule);
      else if (order == Factors::kOrderOpen && has_both)
        order = set_.order_of(words[0], scored.rank, words[i], partner.rank);
      waits |= has_both && order == Factors::kOrderOpen;
      known = Factors::append(known, order);
    }
    return {known, waits};
  }

  const Factors& set_;
  const Factors::Values values_;
  std::vector<Outline> outlines_;
  std::vector<Place> places_;
  NumberSet affected_;
};

} // namespace

std::unique_ptr<ChartScorer> WordOrderFactors::chart_scorer(Span<float> weights) const {
  if (factors.size() >= size_t{1} << (32 - kKnowledgeBits))
    throw std::invalid_argument("a sentence has at most 2^24 word-order factors");
  return std::make_unique<WordOrderChartScorer>(*this, weights);
}

} // namespace reorderlab
