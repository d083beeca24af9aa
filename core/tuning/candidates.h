#pragma once

#include <numeric>
#include <stdexcept>

#include "tuning/objective.h"

namespace reorderlab {

// The merged n-best lists of a dev set, in arrays that the caller owns.
class Candidates {
public:
  // Sentence s has the candidates [starts[s], starts[s + 1]); `features` has a row for each.
  Candidates(Span<float> features, size_t feature_count, Span<Statistics> statistics,
             Span<int64_t> starts)
      : features_(features), feature_count_(feature_count), statistics_(statistics),
        starts_(starts) {
    if (starts.empty() || starts[0] != 0 || starts.back() != static_cast<int64_t>(size()) ||
        std::adjacent_find(starts.begin(), starts.end(), std::greater_equal<>()) != starts.end() ||
        features.size() != size() * feature_count)
      throw std::invalid_argument("every sentence needs candidates, with features and statistics");
  }

  size_t size() const { return statistics_.size(); }
  size_t sentence_count() const { return starts_.size() - 1; }
  size_t begin(size_t sentence) const { return starts_[sentence]; }
  size_t end(size_t sentence) const { return starts_[sentence + 1]; }

  void add_statistics(Statistics& total, size_t candidate, int sign) const {
    for (size_t i = 0; i < total.size(); ++i)
      total[i] += sign * statistics_[candidate][i];
  }

  Span<float> features(size_t candidate) const {
    return features_.slice(candidate * feature_count_, (candidate + 1) * feature_count_);
  }

  void require_one_for_each_feature(const std::vector<double>& weights) const {
    if (weights.size() != feature_count_)
      throw std::invalid_argument("expected one weight for each feature");
  }

  double score(size_t candidate, const std::vector<double>& weights) const {
    require_one_for_each_feature(weights);
    return std::inner_product(weights.begin(), weights.end(), features(candidate).begin(), 0.0);
  }

  // Fills `scores` for one sentence, and returns its best candidate.
  size_t score_all(size_t sentence, const std::vector<double>& weights,
                   std::vector<double>& scores) const {
    scores.clear();
    for (size_t candidate = begin(sentence); candidate < end(sentence); ++candidate)
      scores.push_back(score(candidate, weights));
    return begin(sentence) + (std::max_element(scores.begin(), scores.end()) - scores.begin());
  }

  // Each sentence's best candidate, and the sum of their statistics.
  std::pair<std::vector<size_t>, Statistics> winners(const std::vector<double>& weights) const {
    std::vector<size_t> best;
    std::vector<double> scores;
    Statistics corpus{};
    for (size_t sentence = 0; sentence < sentence_count(); ++sentence) {
      best.push_back(score_all(sentence, weights, scores));
      add_statistics(corpus, best.back(), 1);
    }
    return {best, corpus};
  }

  // A candidate's gain: the corpus's objective with it beside the `others` sentences' statistics.
  // A score for its sentence alone would favour short output.
  double gain(size_t candidate, Statistics others) const {
    add_statistics(others, candidate, 1);
    return objective(others);
  }

private:
  Span<float> features_;
  size_t feature_count_;
  Span<Statistics> statistics_;
  Span<int64_t> starts_;
};

} // namespace reorderlab
