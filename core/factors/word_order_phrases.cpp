// Word-order factors in the phrase decoder. Target words are produced from left to right, so the
// coverage alone tells a word's order against its partners when it is translated.
#include <climits>

#include "factors/word_order.h"

namespace reorderlab {
namespace {

using Factors = WordOrderFactors;

// Ranks for words outside the rule.
constexpr int kEarlier = -1, kLater = INT_MAX, kElsewhere = INT_MAX - 1;
// For an unlinked word of the rule that follows a word which is still to come.
constexpr int kFollowsLater = INT_MAX - 2;

// A StateWord is a translated word that is not linked and still has a factor open: its position,
// and then a bit that says whether it has a place.
StateWord entry_of(int word, bool placed) { return word << 1 | placed; }
int word_of(StateWord entry) { return entry >> 1; }
bool is_placed(StateWord entry) { return entry & 1; }

class WordOrderPhraseScorer : public PhraseScorer {
public:
  WordOrderPhraseScorer(const Factors& set, Span<float> weights)
      : set_(set), values_(set, weights),
        waits_for_partner_(set.placement.unlinked == Placement::Unlinked::kUnplaced) {}

  uint64_t view_of(const Site&, const RuleShape& rule) const override { return set_.view_of(rule); }

  float add_option(Range span, const RuleShape& rule) override {
    if (spans_.empty() || spans_.back().begin != span.begin || spans_.back().end != span.end)
      add_span(span.begin, span.end);
    Option& option = options_.emplace_back(Option{spans_.size() - 1, places_.size(), {}});
    place_words(set_.placement, span.size(), rule, places_);
    option.follows_outside =
        set_.placement.follows_across_rules() && !places_[option.first_place].has_link;
    auto alone = [&](int word) {
      return place_in(option, word, {kElsewhere, true, true}, kElsewhere);
    };
    Gain inside;
    for (uint32_t factor : spans_.back().inside)
      inside += {values_(factor, observe(factor, alone)), -prior(factor)};
    option.inside = option.follows_outside ? Gain{} : inside;
    const float coherent = values_.coherent * spans_.back().inside.size();
    option.inside.real += coherent;
    float heuristic = inside.total() + coherent;
    for (uint32_t factor : spans_.back().crossing)
      heuristic += values_(factor, observe(factor, alone)) - prior(factor);
    return heuristic;
  }

  Gain extend(const Coverage& covered, size_t index, State state, std::vector<StateWord>& next,
              float* features) override {
    const Option& option = options_[index];
    const SourceSpan& span = spans_[option.span];
    auto before = [&](int word) {
      if (!covered.covers(word))
        return Place{kLater, true, true};
      for (StateWord entry : state)
        if (word_of(entry) == word)
          return Place{kEarlier, is_placed(entry), false, false};
      return Place{kEarlier, true, true};
    };
    const int leading_rank =
        option.follows_outside && span.begin > 0 && !covered.covers(span.begin - 1) ? kFollowsLater
                                                                                    : kEarlier;
    auto after = [&](int word) { return place_in(option, word, before(word), leading_rank); };

    Gain gain = option.inside;
    auto score = [&](uint32_t factor) {
      if (is_settled(factor, before))
        return;
      gain.estimate -= values_(factor, observe(factor, before));
      const Factors::Knowledge known = observe(factor, after);
      const bool settled = is_settled(factor, after);
      (settled ? gain.real : gain.estimate) += values_(factor, known);
      if (settled && features)
        set_.count(factor, known, features);
    };
    std::for_each(span.crossing.begin(), span.crossing.end(), score);
    if (option.follows_outside)
      std::for_each(span.inside.begin(), span.inside.end(), score);
    else if (features)
      for (uint32_t factor : span.inside)
        set_.count(factor, observe(factor, after), features);
    if (features)
      set_.count_coherent(span.inside.size(), features);
    if (waits_for_partner_ || set_.placement.follows_across_rules())
      remember_unlinked(span, after, state, next);
    return gain;
  }

private:
  struct SourceSpan {
    int begin, end;
    std::vector<uint32_t> inside, crossing;
  };
  struct Option {
    size_t span, first_place;
    Gain inside;
    // Its first words take their place from the word before it, so no factor is scored in advance.
    bool follows_outside = false;
  };

  void add_span(int begin, int end) {
    SourceSpan& span = spans_.emplace_back(SourceSpan{begin, end, {}, {}});
    for (int word = begin; word < end; ++word)
      for (uint32_t factor : set_.factors_of[word]) {
        const std::vector<int>& words = set_.factors[factor].words;
        auto within = [&](int other) { return begin <= other && other < end; };
        if (*std::find_if(words.begin(), words.end(), within) == word)
          (std::all_of(words.begin(), words.end(), within) ? span.inside : span.crossing)
              .push_back(factor);
      }
  }

  // `leading_rank` is for the first words of an option that `follows_outside`.
  Place place_in(const Option& option, int word, Place outside, int leading_rank) const {
    const SourceSpan& span = spans_[option.span];
    if (word < span.begin || word >= span.end)
      return outside;
    Place place = places_[option.first_place + word - span.begin];
    if (option.follows_outside && place.rank == 0)
      place.rank = leading_rank;
    return place;
  }

  template <class PlaceOf> Factors::Knowledge observe(uint32_t factor, PlaceOf place_of) const {
    const std::vector<int>& words = set_.factors[factor].words;
    const Place scored = place_of(words[0]);
    Factors::Knowledge known = !scored.linked              ? Factors::kUnlinked
                               : scored.rank >= kElsewhere ? Factors::kStatusOpen
                                                           : Factors::kLinked;
    for (size_t i = 1; i < words.size(); ++i) {
      const Place partner = place_of(words[i]);
      const bool open = scored.rank == kElsewhere || partner.rank == kElsewhere ||
                        (scored.rank == kLater && partner.rank == kLater);
      const bool tied = set_.placement.follows_across_rules() &&
                        !(words[0] < words[i] ? partner : scored).has_link;
      known = Factors::append(
          known, !scored.placed || !partner.placed ? Factors::kUnplaced
                 : tied                            ? Factors::kMonotone
                 : open ? Factors::kOrderOpen
                        : set_.order_of(words[0], scored.rank, words[i], partner.rank));
    }
    return known;
  }

  float prior(uint32_t factor) const {
    return values_(factor, observe(factor, [](int) { return Place{kLater, true, true}; }));
  }

  // A partner that is still to come lands later, unless it may turn out to have no place.
  template <class PlaceOf> bool is_settled(uint32_t factor, PlaceOf place_of) const {
    const std::vector<int>& words = set_.factors[factor].words;
    return place_of(words[0]).rank != kLater &&
           !(waits_for_partner_ && place_of(words.back()).rank == kLater);
  }

  template <class PlaceOf>
  void remember_unlinked(const SourceSpan& span, PlaceOf place_of, State before,
                         std::vector<StateWord>& after) const {
    auto is_open = [&](uint32_t factor) { return !is_settled(factor, place_of); };
    auto consider = [&](int word) {
      if (const Place place = place_of(word);
          !(waits_for_partner_ ? place.linked : place.has_link) &&
          std::any_of(set_.factors_of[word].begin(), set_.factors_of[word].end(), is_open))
        after.push_back(entry_of(word, place.placed));
    };
    for (StateWord entry : before)
      consider(word_of(entry));
    for (int word = span.begin; word < span.end; ++word)
      consider(word);
    std::sort(after.begin(), after.end());
  }

  const Factors& set_;
  const Factors::Values values_;
  const bool waits_for_partner_;
  std::vector<SourceSpan> spans_;
  std::vector<Option> options_;
  std::vector<Place> places_;
};

} // namespace

std::unique_ptr<PhraseScorer> WordOrderFactors::phrase_scorer(Span<float> weights) const {
  return std::make_unique<WordOrderPhraseScorer>(*this, weights);
}

} // namespace reorderlab
