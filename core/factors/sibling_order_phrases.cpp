// Sibling-order factors in the phrase decoder. A row is scored by the phrase that completes it. The
// target grows from left to right, so a pair's order is all but known once one of the two has its
// place, and the estimate says so.
//
// The state lists the rows that are begun and not complete, in order: the row's number, its
// estimate, and a Visit for each of its siblings.
#include "factors/row_reader.h"

namespace reorderlab {
namespace {

using Factors = SiblingOrderFactors;
using Part = RowReader::Part;

constexpr size_t kRowHeader = 2;

class SiblingOrderPhraseScorer : public PhraseScorer {
public:
  SiblingOrderPhraseScorer(const Factors& set, Span<float> weights)
      : rows_(set.rows), reader_(set, weights) {}

  float add_option(Range span, const RuleShape& rule) override {
    Option& option = options_.emplace_back();
    option.span = span;
    RowReader::list_pieces({span}, rule, option.pieces);
    find_parts(reader_.set, span, parts_);
    float heuristic = 0;
    for (const Part& part : parts_) {
      const bool inside = span.contains(rows_[part.row].extent());
      (inside ? option.inside : option.crossing).push_back(part.row);
      if (rows_[part.row].siblings[part.first].contains(span))
        continue;
      reader_.start(part);
      read(option);
      if (inside)
        option.gain += reader_.settle(nullptr);
      else
        heuristic += reader_.estimate_within(span);
    }
    return heuristic + option.gain.total();
  }

  Gain extend(const Coverage& covered, size_t index, State before, std::vector<StateWord>& after,
              float* features) override {
    const Option& option = options_[index];
    const Coverage now = covered.with(option.span.begin, option.span.end);
    for (uint32_t row : features ? Span<uint32_t>(option.inside) : Span<uint32_t>()) {
      start(row, nullptr);
      read(option);
      reader_.settle(features);
    }
    Gain gain = option.gain;
    const StateWord* open = before.begin();
    for (auto touched = option.crossing.begin();
         open != before.end() || touched != option.crossing.end();) {
      const uint32_t row = std::min(open == before.end() ? kAbsent : *open,
                                    touched == option.crossing.end() ? kAbsent : *touched);
      const bool is_touched = touched != option.crossing.end() && *touched == row;
      const StateWord* known = open != before.end() && *open == row ? open : nullptr;
      touched += is_touched;
      open += known ? kRowHeader + rows_[row].siblings.size() : 0;
      if (!is_touched && !is_interrupted(row, known, now)) {
        after.insert(after.end(), known, open);
        continue;
      }
      start(row, known);
      read(option);
      gain.estimate -= known ? to_float(known[1]) : 0;
      gain += remember(row, now, after, features);
    }
    return gain;
  }

private:
  struct Option {
    Range span;
    std::vector<RowReader::Piece> pieces;
    std::vector<uint32_t> inside, crossing; // rows
    Gain gain;                              // of those inside
  };

  void start(uint32_t row, const StateWord* known) {
    reader_.start({row, 0, static_cast<uint32_t>(rows_[row].siblings.size())});
    for (size_t i = 0; known && i < reader_.visits.size(); ++i)
      reader_.visits[i] = Visit::unpack(known[kRowHeader + i]);
  }

  void read(const Option& option) {
    reader_.read(option.pieces, [](const auto&, auto&) {});
  }

  // Whether the target so far ended in a sibling of this row that has more words to come.
  bool is_interrupted(uint32_t row, const StateWord* known, const Coverage& now) const {
    for (size_t i = 0; i < rows_[row].siblings.size(); ++i)
      if (const Visit visit = Visit::unpack(known[kRowHeader + i]);
          visit.rank && !visit.followed && !visit.broken && !covers(now, rows_[row].siblings[i]))
        return true;
    return false;
  }

  static bool covers(const Coverage& coverage, Range words) {
    return coverage.covers(words.begin, words.end);
  }

  // Settles the row that was just read, or adds it to the state.
  Gain remember(uint32_t row, const Coverage& now, std::vector<StateWord>& state, float* features) {
    complete_.clear();
    for (Range sibling : rows_[row].siblings)
      complete_.push_back(covers(now, sibling));
    if (std::count(complete_.begin(), complete_.end(), false) == 0)
      return reader_.settle(features);
    const float open = estimate(row);
    state.push_back(row);
    state.push_back(to_state_word(open));
    for (size_t i = 0; i < complete_.size(); ++i) {
      Visit kept = reader_.remembered(i, complete_[i]);
      kept.preceded = false;
      state.push_back(kept.packed());
    }
    return {0, open};
  }

  float estimate(uint32_t row) {
    const std::vector<Visit>& visits = reader_.visits;
    // The siblings that have no place yet will follow all those that have one.
    constexpr uint64_t kLater = UINT64_MAX;
    std::vector<uint64_t>& places = reader_.places;
    uint64_t latest = 0;
    for (size_t i = 0; i < visits.size(); ++i) {
      const bool placed = visits[i].rank ? complete_[i] || !rows_[row].by_rightmost
                                         : complete_[i] && (i == 0 || places[i - 1] != kLater);
      latest = placed ? std::max(latest, places[i]) : latest;
      places[i] = placed ? places[i] : kLater;
    }
    auto status = [&](size_t i) {
      const bool left_behind = visits[i].rank && (visits[i].broken || visits[i].followed);
      return complete_[i]  ? visits[i].status()
             : left_behind ? Factors::kDiscontinuous
                           : Factors::kStatusOpen;
    };
    float total = 0;
    for (size_t pair = 0; pair + 1 < visits.size(); ++pair) {
      auto value = [&](Factors::Type type) {
        return reader_.values(row, pair, type, status(pair), status(pair + 1));
      };
      const uint64_t left = places[pair], right = places[pair + 1];
      const uint64_t first = std::min(left, right), second = std::max(left, right);
      const auto near = left < right ? Factors::kMonotone : Factors::kSwap;
      const auto far = left < right ? Factors::kDiscontinuousMonotone : Factors::kDiscontinuousSwap;
      auto between = [&](uint64_t place) { return first < place && place < second; };
      if (first == kLater)
        total += value(complete_[pair + 1] && !visits[pair + 1].rank ? Factors::kMonotone
                                                                     : Factors::kTypeOpen);
      else if (second == kLater && first == latest)
        total += std::max(value(near), value(far));
      else
        total += value(std::any_of(places.begin(), places.end(), between) ? far : near);
      total -= reader_.prior(row, pair);
    }
    return total;
  }

  const std::vector<Factors::Row>& rows_;
  RowReader reader_;
  std::vector<Option> options_;
  std::vector<Part> parts_;
  std::vector<uint8_t> complete_; // for each sibling of the row that was just read
};

} // namespace

std::unique_ptr<PhraseScorer> SiblingOrderFactors::phrase_scorer(Span<float> weights) const {
  return std::make_unique<SiblingOrderPhraseScorer>(*this, weights);
}

} // namespace reorderlab
