#include "tuning/mert.h"

#include <cmath>

namespace reorderlab {
namespace {

// A thousandth of a BLEU point. Without a floor, rounding could keep a climb going.
constexpr double kSmallestGain = 1e-5;
// How far to go past the outermost change of winner.
constexpr double kOvershoot = 0.01;
// Narrower intervals are rounding errors.
constexpr double kNarrowestInterval = 1e-6;

using Column = std::vector<float>;

// Most directions are axes, so only the features with a weight are read.
Column scores_under(const Candidates& candidates, const std::vector<double>& weights) {
  candidates.require_one_for_each_feature(weights);
  std::vector<size_t> used;
  for (size_t feature = 0; feature < weights.size(); ++feature)
    if (weights[feature] != 0)
      used.push_back(feature);
  Column scores(candidates.size());
  for (size_t candidate = 0; candidate < scores.size(); ++candidate) {
    double score = 0;
    for (size_t feature : used)
      score += weights[feature] * candidates.features(candidate)[feature];
    scores[candidate] = score;
  }
  return scores;
}

// Along a direction, each candidate's score is a line, and the highest line wins.
class Climber {
public:
  Climber(const Candidates& candidates, const std::vector<double>& start,
          const std::vector<double>& centre, double pull)
      : candidates_(candidates), centre_(centre), pull_(pull), weights_(start),
        scores_(scores_under(candidates, start)) {
    start_bleu_ = bleu(find_winners());
  }

  // Moves to the best point of the line, if that is a gain.
  bool improve(const std::vector<double>& direction, const Column& slopes) {
    changes_.clear();
    Statistics statistics{};
    for (size_t sentence = 0; sentence < candidates_.sentence_count(); ++sentence)
      candidates_.add_statistics(statistics, trace_envelope(sentence, slopes), 1);
    const Cost cost = cost_along(direction);
    const auto [step, reached] = best_interval(statistics, cost);
    const double before = value_ - cost(0);
    if (reached < before + kSmallestGain)
      return false;
    for (size_t feature = 0; feature < weights_.size(); ++feature)
      weights_[feature] += step * direction[feature];
    for (size_t candidate = 0; candidate < scores_.size(); ++candidate)
      scores_[candidate] += static_cast<float>(step) * slopes[candidate];
    // Rounding can spoil a step. Calling that no gain makes sure that the climb ends.
    find_winners();
    return value_ - cost(step) > before;
  }

  Optimum optimum() const { return {weights_, value_}; }

private:
  struct Line {
    float slope, height;
    uint32_t candidate;
    double from; // where it takes over the lead
  };
  struct Change {
    double at;
    uint32_t loser, winner;
  };

  // Of a step along a direction: a parabola.
  struct Cost {
    double constant = 0, linear = 0, square = 0;

    double operator()(double step) const { return constant + step * (linear + step * square); }
  };

  Cost cost_along(const std::vector<double>& direction) const {
    Cost cost;
    for (size_t i = 0; i < weights_.size(); ++i) {
      const double scale = pull_ * start_bleu_, strayed = weights_[i] - centre_[i];
      cost.constant += scale * strayed * strayed;
      cost.linear += scale * 2 * strayed * direction[i];
      cost.square += scale * direction[i] * direction[i];
    }
    return cost;
  }

  Statistics find_winners() {
    Statistics total{};
    winners_.clear();
    for (size_t sentence = 0; sentence < candidates_.sentence_count(); ++sentence) {
      const float* all = scores_.data();
      winners_.push_back(
          std::max_element(all + candidates_.begin(sentence), all + candidates_.end(sentence)) -
          all);
      candidates_.add_statistics(total, winners_.back(), 1);
    }
    value_ = objective(total);
    return total;
  }

  // Keeps the lines that may lead somewhere. Seen as points (slope, height), those are not below
  // the path from the flattest line over the present winner to the steepest. Few are left to sort.
  void keep_contenders(size_t sentence, const Column& slopes) {
    const uint32_t begin = candidates_.begin(sentence), end = candidates_.end(sentence);
    auto line = [&](uint32_t i) { return Line{slopes[i], scores_[i], i, -INFINITY}; };
    const Line top = line(winners_[sentence]);
    Line left = top, right = top;
    for (uint32_t i = begin; i < end; ++i) {
      if (slopes[i] <= left.slope && (slopes[i] < left.slope || scores_[i] > left.height))
        left = line(i);
      if (slopes[i] >= right.slope && (slopes[i] > right.slope || scores_[i] > right.height))
        right = line(i);
    }
    auto gradient = [&](const Line& edge) {
      return edge.slope == top.slope ? 0 : (edge.height - top.height) / (edge.slope - top.slope);
    };
    const float rise = gradient(left), fall = gradient(right);
    lines_.assign({left, top, right});
    for (uint32_t i = begin; i < end; ++i) {
      const float offset = slopes[i] - top.slope;
      if (scores_[i] - top.height > std::min(rise * offset, fall * offset))
        lines_.push_back(line(i));
    }
  }

  // Records where the sentence's winner changes, and returns the winner at minus infinity.
  uint32_t trace_envelope(size_t sentence, const Column& slopes) {
    keep_contenders(sentence, slopes);
    std::sort(lines_.begin(), lines_.end(), [](const Line& a, const Line& b) {
      return std::tie(a.slope, b.height, a.candidate) < std::tie(b.slope, a.height, b.candidate);
    });
    size_t leaders = 0;
    for (Line line : lines_) {
      if (leaders > 0 && line.slope == lines_[leaders - 1].slope)
        continue;
      for (; leaders > 0; --leaders) {
        const Line& last = lines_[leaders - 1];
        line.from = (double{last.height} - line.height) / (double{line.slope} - last.slope);
        if (line.from > last.from)
          break;
      }
      lines_[leaders++] = line;
    }
    for (size_t i = 1; i < leaders; ++i)
      changes_.push_back({lines_[i].from, lines_[i - 1].candidate, lines_[i].candidate});
    return lines_[0].candidate;
  }

  // The middle of the best interval, and its objective less its cost. Of equal ones, the nearest
  // wins.
  std::pair<double, double> best_interval(Statistics statistics, const Cost& cost) {
    std::sort(changes_.begin(), changes_.end(),
              [](const Change& a, const Change& b) { return a.at < b.at; });
    double best_step = 0, best = value_ - cost(0);
    for (size_t passed = 0; !changes_.empty(); ++passed) {
      const bool last = passed == changes_.size();
      const double from = passed ? changes_[passed - 1].at : changes_[0].at - 2 * kOvershoot;
      const double to = last ? from + 2 * kOvershoot : changes_[passed].at;
      const double step = (from + to) / 2;
      const double reached = to - from > kNarrowestInterval * std::max(1.0, std::abs(step))
                                 ? objective(statistics) - cost(step)
                                 : -INFINITY;
      if (reached > best || (reached == best && std::abs(step) < std::abs(best_step)))
        best_step = step, best = reached;
      if (last)
        break;
      candidates_.add_statistics(statistics, changes_[passed].loser, -1);
      candidates_.add_statistics(statistics, changes_[passed].winner, 1);
    }
    return {best_step, best};
  }

  const Candidates& candidates_;
  const std::vector<double>& centre_;
  const double pull_;
  std::vector<double> weights_;
  Column scores_;
  std::vector<uint32_t> winners_;
  double value_ = 0, start_bleu_ = 0;
  std::vector<Line> lines_;
  std::vector<Change> changes_;
};

} // namespace

std::vector<Optimum> climb(const Candidates& candidates,
                           const std::vector<std::vector<double>>& starts,
                           const std::vector<std::vector<double>>& directions, double pull,
                           size_t threads, const Progress& progress) {
  const size_t total = directions.size() + starts.size();
  std::vector<Column> slopes(directions.size());
  parallel_for(
      directions.size(), threads, [&](size_t done, size_t) { progress(done, total); },
      [&](size_t index, size_t) { slopes[index] = scores_under(candidates, directions[index]); });

  std::vector<Optimum> optima(starts.size());
  parallel_for(
      starts.size(), threads,
      [&](size_t done, size_t) { progress(directions.size() + done, total); },
      [&](size_t index, size_t) {
        Climber climber(candidates, starts[index], starts[0], pull);
        for (size_t next = 0, in_vain = 0; in_vain < directions.size(); ++next) {
          next %= directions.size();
          in_vain = climber.improve(directions[next], slopes[next]) ? 1 : in_vain + 1;
        }
        optima[index] = climber.optimum();
      });
  return optima;
}

} // namespace reorderlab
