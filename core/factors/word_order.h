#pragma once

#include <optional>
#include <vector>

#include "factors/placement.h"

namespace reorderlab {

// Factors that observe whether one word is linked, and its order against a few partners.
class WordOrderFactors : public FactorSet {
public:
  static constexpr size_t kMostPartners = 3;

  // What is known of a factor's outcome, as digits: first a Status, then an Order for each partner.
  using Knowledge = uint32_t;
  enum Status { kUnlinked, kLinked, kStatusOpen };
  enum Order { kMonotone, kSwapped, kUnplaced, kOrderOpen };

  struct Factor {
    std::vector<int> words; // the scored word, then its partners
    // Feature values, indexed by [linked][order of partner 1]...[order of partner n][feature].
    std::vector<float> table;
  };

  // The weighted score of each factor for each Knowledge. What is open counts at its best, among
  // the outcomes in which the open words are linked.
  class Values {
  public:
    Values(const WordOrderFactors& set, Span<float> weights);
    float operator()(size_t factor, Knowledge known) const {
      return values_[starts_[factor] + known];
    }

    // What a factor adds if its words lie within one rule's span.
    const float coherent;

  private:
    std::vector<size_t> starts_;
    std::vector<float> values_;
  };

  WordOrderFactors(int sentence_size, size_t feature_count, Placement placement,
                   std::vector<Factor> factors, std::optional<size_t> coherence);

  std::unique_ptr<PhraseScorer> phrase_scorer(Span<float> weights) const override;
  std::unique_ptr<ChartScorer> chart_scorer(Span<float> weights) const override;

  uint64_t view_of(const RuleShape& rule) const {
    const bool reads_strengths =
        placement.link == Placement::Link::kLikeliest || placement.anchors_only;
    return reads_strengths ? rule.ranked_pattern : rule.pattern;
  }

  static Knowledge append(Knowledge known, Order order) { return known * 4 + order; }

  // The digit that has `later` digits after it.
  static uint32_t digit(Knowledge known, size_t later) { return known >> 2 * later & 3; }

  // The order of two placed words, from their source positions and comparable ranks.
  Order order_of(int word, int rank, int partner, int partner_rank) const {
    if (rank == partner_rank)
      return placement.ties == Placement::Ties::kMonotone ? kMonotone : kSwapped;
    return (word < partner) == (rank < partner_rank) ? kMonotone : kSwapped;
  }

  // Adds the feature values of an outcome in which nothing is open.
  void count(size_t factor, Knowledge outcome, float* features) const;
  void count_coherent(size_t factors, float* features) const;

  const Placement placement;
  const std::vector<Factor> factors;
  // For each source word, the factors that name it.
  const std::vector<std::vector<uint32_t>> factors_of;
  // The feature, if any, that counts the factors whose words lie within one rule's span.
  const std::optional<size_t> coherence;

private:
  Span<float> row(size_t factor, Knowledge outcome) const;
};

} // namespace reorderlab
