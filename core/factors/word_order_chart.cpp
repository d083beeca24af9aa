// Word-order factors in the chart decoder. The rule that brings two words together decides their
// order, and a factor is scored by the rule that completes it. Until then, the state lists what is
// known of it, unless that is only that its words so far are linked.
#include "factors/word_order.h"

namespace reorderlab {
namespace {

using Factors = WordOrderFactors;

// A StateWord is a factor's number, and then this many bits of Knowledge.
constexpr int kKnowledgeBits = 8;
constexpr StateWord kKnowledge = (1 << kKnowledgeBits) - 1;
static_assert(3 << 2 * Factors::kMostPartners <= 1 << kKnowledgeBits);

class WordOrderChartScorer : public ChartScorer {
public:
  WordOrderChartScorer(const Factors& set, Span<float> weights)
      : set_(set), values_(set, weights) {}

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
        gain.estimate -= values_(factor, entry & kKnowledge) - values_(factor, all_open(factor));
      }
    for (uint32_t factor : affected_) {
      const std::vector<int>& words = set_.factors[factor].words;
      auto all_in = [&](Range range) {
        return std::all_of(words.begin(), words.end(), [&](int w) { return range.contains(w); });
      };
      if (all_in(site.gaps[0]) || all_in(site.gaps[1]))
        continue;
      const Factors::Knowledge known = observe(factor, site, rule, gap_states);
      if (all_in(site.span)) {
        gain += {values_(factor, known), -values_(factor, all_open(factor))};
        if (features)
          set_.count(factor, known, features);
      } else if (const Factors::Knowledge usual = all_open(factor); known != usual) {
        after.push_back(factor << kKnowledgeBits | known);
        gain.estimate += values_(factor, known) - values_(factor, usual);
      }
    }
    return gain;
  }

private:
  // Any other factor lies within the wider gap, or has nothing unusual there.
  void find_affected(const Site& site, const std::array<State, 2>& gap_states) {
    const size_t wider = site.gaps[1].size() > site.gaps[0].size();
    affected_.clear();
    for (StateWord entry : gap_states[wider])
      affected_.push_back(entry >> kKnowledgeBits);
    for (int word = site.span.begin; word < site.span.end; ++word)
      if (site.gaps[wider].contains(word))
        word = site.gaps[wider].end - 1;
      else
        affected_.insert(affected_.end(), set_.factors_of[word].begin(),
                         set_.factors_of[word].end());
    std::sort(affected_.begin(), affected_.end());
    affected_.erase(std::unique(affected_.begin(), affected_.end()), affected_.end());
  }

  // Here an open status is written as linked, which is what its estimate assumes.
  Factors::Knowledge all_open(uint32_t factor) const {
    Factors::Knowledge known = Factors::kLinked;
    for (size_t partner = 1; partner < set_.factors[factor].words.size(); ++partner)
      known = Factors::append(known, Factors::kOrderOpen);
    return known;
  }

  Factors::Knowledge recall(uint32_t factor, State state) const {
    const StateWord* entry = std::lower_bound(state.begin(), state.end(), factor << kKnowledgeBits);
    return entry != state.end() && *entry >> kKnowledgeBits == factor ? *entry & kKnowledge
                                                                      : all_open(factor);
  }

  Factors::Knowledge observe(uint32_t factor, const Site& site, const RuleShape& rule,
                             const std::array<State, 2>& gap_states) const {
    constexpr int kOutside = -1;
    auto place_of = [&](int word) {
      if (!site.span.contains(word))
        return Place{kOutside, true, true};
      const size_t gap = site.gap_of(word);
      return gap < site.gap_count ? Place{rank_of_symbol(rule.gap_targets[gap]), true, true}
                                  : places_[site.own_word_at(word)];
    };
    const std::vector<int>& words = set_.factors[factor].words;
    const Factors::Knowledge first = recall(factor, gap_states[0]),
                             second = recall(factor, gap_states[1]);
    int shift = 2 * (words.size() - 1);
    const Place own = place_of(words[0]);
    Factors::Knowledge known = own.linked && first >> shift && second >> shift;
    for (size_t i = 1; i < words.size(); ++i) {
      shift -= 2;
      // kOrderOpen is the highest digit, so this is what either gap knows.
      auto order = static_cast<Factors::Order>(std::min(first >> shift & 3, second >> shift & 3));
      const Place partner = place_of(words[i]);
      if (!own.placed || !partner.placed)
        order = Factors::kUnplaced;
      else if (order == Factors::kOrderOpen && own.rank != kOutside && partner.rank != kOutside)
        order = set_.order_of(words[0], own.rank, words[i], partner.rank);
      known = Factors::append(known, order);
    }
    return known;
  }

  const Factors& set_;
  const Factors::Values values_;
  std::vector<Place> places_;
  std::vector<uint32_t> affected_;
};

} // namespace

std::unique_ptr<ChartScorer> WordOrderFactors::chart_scorer(Span<float> weights) const {
  if (factors.size() >> (32 - kKnowledgeBits))
    throw std::invalid_argument("a sentence has at most 2^24 word-order factors");
  return std::make_unique<WordOrderChartScorer>(*this, weights);
}

} // namespace reorderlab
