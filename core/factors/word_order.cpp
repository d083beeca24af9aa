#include "factors/word_order.h"

#include <numeric>
#include <stdexcept>

namespace reorderlab {
namespace {

using Factor = WordOrderFactors::Factor;

void check(const Factor& factor, size_t feature_count, const Placement& placement) {
  const size_t partners = factor.words.size() - 1;
  if (factor.words.empty() || partners > WordOrderFactors::kMostPartners)
    throw std::invalid_argument("a word-order factor names a word and at most three partners");
  // With more, the phrase decoder would have to remember orders as well as unlinked words.
  if (placement.unlinked == Placement::Unlinked::kUnplaced && partners > 1)
    throw std::invalid_argument("where unlinked words stay unplaced, a word has one partner");
  // A rule then knows the order of two words from the order of the pieces that meet between them.
  auto is_distant = [&](int word) { return std::abs(word - factor.words[0]) > 1; };
  if (placement.follows_across_rules() &&
      (placement.ties != Placement::Ties::kMonotone ||
       std::any_of(factor.words.begin(), factor.words.end(), is_distant)))
    throw std::invalid_argument(
        "where unlinked words follow across rules, ties are monotone and partners adjacent");
  size_t rows = 2;
  for (size_t partner = 0; partner < partners; ++partner)
    rows *= 3;
  if (factor.table.size() != rows * feature_count)
    throw std::invalid_argument("a word-order factor's table needs one row for each outcome");
}

std::vector<std::vector<uint32_t>> index_by_word(const std::vector<Factor>& factors, int size) {
  std::vector<std::vector<uint32_t>> factors_of(size);
  for (uint32_t factor = 0; factor < factors.size(); ++factor)
    for (int word : factors[factor].words) {
      if (word < 0 || word >= size ||
          (!factors_of[word].empty() && factors_of[word].back() == factor))
        throw std::invalid_argument("a word-order factor names distinct words of its sentence");
      factors_of[word].push_back(factor);
    }
  return factors_of;
}

} // namespace

WordOrderFactors::WordOrderFactors(int sentence_size, size_t feature_count, Placement placement,
                                   std::vector<Factor> given, std::optional<size_t> coherence)
    : FactorSet(sentence_size, feature_count), placement(placement), factors(std::move(given)),
      factors_of(index_by_word(factors, sentence_size)), coherence(coherence) {
  if (coherence >= feature_count)
    throw std::invalid_argument("coherence is counted in one of the model's features");
  for (const Factor& factor : factors)
    check(factor, feature_count, placement);
}

Span<float> WordOrderFactors::row(size_t factor, Knowledge outcome) const {
  const size_t partners = factors[factor].words.size() - 1;
  size_t index = digit(outcome, partners);
  if (placement.anchors_only && index == kUnlinked)
    return {};
  for (size_t later = partners; later-- > 0;)
    index = index * 3 + digit(outcome, later);
  return {factors[factor].table.data() + index * feature_count, feature_count};
}

void WordOrderFactors::count(size_t factor, Knowledge outcome, float* features) const {
  for (float value : row(factor, outcome))
    *features++ += value;
}

void WordOrderFactors::count_coherent(size_t factors, float* features) const {
  if (coherence)
    features[*coherence] += factors;
}

WordOrderFactors::Values::Values(const WordOrderFactors& set, Span<float> weights)
    : coherent(set.coherence ? weights[*set.coherence] : 0) {
  for (size_t factor = 0; factor < set.factors.size(); ++factor) {
    const size_t start = starts_.emplace_back(values_.size());
    const Knowledge status_unit = 1u << 2 * (set.factors[factor].words.size() - 1);
    // Settling an open digit lowers it, so the values that are needed are already there.
    auto value = [&](Knowledge known) {
      if (known / status_unit == kStatusOpen)
        return values_[start + known - (kStatusOpen - kLinked) * status_unit];
      for (Knowledge unit = 1; unit < status_unit; unit *= 4)
        if (known / unit % 4 == kOrderOpen)
          return std::max(values_[start + known - (kOrderOpen - kMonotone) * unit],
                          values_[start + known - (kOrderOpen - kSwapped) * unit]);
      const Span<float> features = set.row(factor, known);
      return std::inner_product(features.begin(), features.end(), weights.begin(), 0.0f);
    };
    for (Knowledge known = 0; known < 3 * status_unit; ++known)
      values_.push_back(value(known));
  }
}

} // namespace reorderlab
