#include "factors/span_match.h"

#include <stdexcept>

namespace reorderlab {
namespace {

class SpanMatchPhraseScorer : public PhraseScorer {
public:
  SpanMatchPhraseScorer(const SpanMatchFactors& set, Span<float> weights)
      : set_(set), weights_(weights) {}

  uint64_t view_of(const Site&, const RuleShape&) const override { return 0; }

  float add_option(Range span, const RuleShape&) override {
    return options_.emplace_back(span, set_.score(span, weights_, nullptr)).second;
  }

  Gain extend(const Coverage&, size_t option, State, std::vector<StateWord>&,
              float* features) override {
    const auto& [span, score] = options_[option];
    return {features ? set_.score(span, weights_, features) : score, 0};
  }

private:
  const SpanMatchFactors& set_;
  const Span<float> weights_;
  std::vector<std::pair<Range, float>> options_;
};

class SpanMatchChartScorer : public ChartScorer {
public:
  SpanMatchChartScorer(const SpanMatchFactors& set, Span<float> weights)
      : set_(set), weights_(weights) {}

  uint64_t view_of(const Site&, const RuleShape&) const override { return 0; }

  float heuristic(Range span) override { return set_.score(span, weights_, nullptr); }

  Gain apply(const Site& site, const RuleShape& rule, const std::array<State, 2>&,
             std::vector<StateWord>&, float* features) override {
    return {rule.is_glue() ? 0 : set_.score(site.span, weights_, features), 0};
  }

private:
  const SpanMatchFactors& set_;
  const Span<float> weights_;
};

} // namespace

SpanMatchFactors::SpanMatchFactors(int sentence_size, size_t feature_count,
                                   std::vector<Factor> factors)
    : FactorSet(sentence_size, feature_count), factors_(std::move(factors)),
      bordering_(sentence_size + 1) {
  for (uint32_t index = 0; index < factors_.size(); ++index) {
    const auto& [span, if_equal, if_crossed] = factors_[index];
    if (span.size() <= 0 || !Range{0, sentence_size}.contains(span) ||
        std::max(if_equal, if_crossed) >= feature_count)
      throw std::invalid_argument("a span-match factor names words of its sentence, and features");
    bordering_[span.begin].push_back(index);
    bordering_[span.end].push_back(index);
  }
}

float SpanMatchFactors::score(Range span, Span<float> weights, float* features) const {
  thread_local std::vector<size_t> fired;
  fired.clear();
  for (int border = span.begin; border < span.end; ++border)
    for (uint32_t index : bordering_[border]) {
      const Factor& factor = factors_[index];
      const bool holds = factor.span.contains(span), within = span.contains(factor.span);
      if (holds && within && factor.if_equal)
        fired.push_back(*factor.if_equal);
      if (!holds && !within && span.overlaps(factor.span) && factor.if_crossed)
        fired.push_back(*factor.if_crossed);
    }
  std::sort(fired.begin(), fired.end());
  fired.erase(std::unique(fired.begin(), fired.end()), fired.end());
  float total = 0;
  for (size_t feature : fired) {
    total += weights[feature];
    if (features)
      ++features[feature];
  }
  return total;
}

std::unique_ptr<PhraseScorer> SpanMatchFactors::phrase_scorer(Span<float> weights) const {
  return std::make_unique<SpanMatchPhraseScorer>(*this, weights);
}

std::unique_ptr<ChartScorer> SpanMatchFactors::chart_scorer(Span<float> weights) const {
  return std::make_unique<SpanMatchChartScorer>(*this, weights);
}

} // namespace reorderlab
