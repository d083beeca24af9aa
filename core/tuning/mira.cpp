#include "tuning/mira.h"

#include <cmath>
#include <tuple>

namespace reorderlab {
namespace {

class Learner {
public:
  Learner(const Candidates& candidates, std::vector<double> weights,
          const std::vector<double>& rates)
      : candidates_(candidates), rates_(rates), weights_(std::move(weights)) {
    std::tie(best_, corpus_) = candidates.winners(weights_);
    words_ = corpus_[kClosestLength];
  }

  void visit(size_t sentence) {
    candidates_.add_statistics(corpus_, best_.at(sentence), -1);
    best_[sentence] = candidates_.score_all(sentence, weights_, scores_);
    struct Choice {
      size_t candidate;
      double score, gain;
    } hope{0, -INFINITY, 0}, fear = hope;
    for (size_t i = 0; i < scores_.size(); ++i) {
      const size_t candidate = candidates_.begin(sentence) + i;
      const Choice choice{candidate, scores_[i], words_ * candidates_.gain(candidate, corpus_)};
      if (choice.score + choice.gain > hope.score + hope.gain)
        hope = choice;
      if (choice.score - choice.gain > fear.score - fear.gain)
        fear = choice;
    }
    update(hope.candidate, fear.candidate, hope.gain - fear.gain - (hope.score - fear.score));
    candidates_.add_statistics(corpus_, best_[sentence], 1);
  }

  const std::vector<double>& weights() const { return weights_; }

private:
  void update(size_t hope, size_t fear, double loss) {
    const Span<float> good = candidates_.features(hope), bad = candidates_.features(fear);
    double reach = 0;
    for (size_t i = 0; i < weights_.size(); ++i)
      reach += rates_[i] * (good[i] - bad[i]) * (good[i] - bad[i]);
    if (loss <= 0 || reach == 0)
      return;
    for (size_t i = 0; i < weights_.size(); ++i)
      weights_[i] += std::min(1.0, loss / reach) * rates_[i] * (good[i] - bad[i]);
  }

  const Candidates& candidates_;
  const std::vector<double>& rates_;
  std::vector<double> weights_, scores_;
  std::vector<size_t> best_;
  Statistics corpus_{};
  double words_;
};

} // namespace

std::vector<double> mira(const Candidates& candidates, std::vector<double> weights,
                         const std::vector<double>& rates, const std::vector<size_t>& visits,
                         const Progress& progress) {
  if (rates.size() != weights.size() || visits.empty())
    throw std::invalid_argument("MIRA needs a rate for each weight, and sentences to visit");
  std::vector<double> mean(weights.size());
  Learner learner(candidates, std::move(weights), rates);
  for (size_t done = 0; done < visits.size(); ++done) {
    learner.visit(visits[done]);
    for (size_t i = 0; i < mean.size(); ++i)
      mean[i] += (learner.weights()[i] - mean[i]) / (done + 1);
    report_sometimes(progress, done, visits.size());
  }
  return mean;
}

} // namespace reorderlab
