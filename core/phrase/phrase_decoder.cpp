#include "phrase/phrase_decoder.h"

#include "phrase/options.h"
#include "search/beam.h"
#include "search/cube_pruning.h"
#include "search/distinct_best.h"

namespace reorderlab {
namespace {

// How often a jump's orientations are counted in the future cost. A longer jump has more rivals, so
// the best of them is more often overrated.
constexpr float kJumpCost = 0.5, kJumpCostForEachWord = 0.3;
constexpr int kLongJump = 20;

// Hypotheses with one coverage and one last word, against the options of one span. Both are sorted
// best first, and every pair pays the same distance and leaves the same words to do.
struct Cube {
  static constexpr size_t kAxes = 2;
  // Low, since a phrase that fits its history well often ranks low without it.
  static constexpr float kLearningRate = 0.05;

  Span<const Hypothesis*> hypotheses;
  Span<Option> options;
  float future;

  size_t size(size_t axis) const { return axis == 0 ? options.size() : hypotheses.size(); }
  float priority(size_t axis, size_t at) const {
    return axis == 0 ? options[at].estimate : hypotheses[at]->priority();
  }
};

// What may enter the stack of hypotheses that cover a certain number of words.
using Frontier = CubeQueue<Cube, Hypothesis>;

class Search {
public:
  Search(int size, const PhraseSettings& settings, Span<float> weights, float target_weight,
         const Options& options, Extender& extender, Arena& arena)
      : size_(size), beam_size_(settings.beam),
        limit_(std::min(settings.distortion_limit.value_or(size), size)),
        distance_weight_(weights[kDistance]), history_bonus_(kHistoryBonus * target_weight),
        options_(options), extender_(extender), arena_(arena), frontiers_(options.longest() + 1) {}

  // The best finished hypothesis. All others are recombined with it.
  const Hypothesis& run() {
    beam_.add(extender_.start(), 0, [](const Hypothesis&) { return false; });
    for (int covered = 0; covered < size_; ++covered) {
      open_cubes(covered);
      fill_beam(frontier(covered + 1));
    }
    return *beam_.best().front();
  }

private:
  Frontier& frontier(int covered) { return frontiers_[covered % frontiers_.size()]; }

  void open_cubes(int covered) {
    const size_t count = beam_.best().size();
    const Hypothesis** sorted = arena_.allocate<const Hypothesis*>(count);
    std::copy_n(beam_.best().begin(), count, sorted);
    auto group = [](const Hypothesis* member) {
      return std::make_pair(member->coverage, member->last_end);
    };
    std::sort(sorted, sorted + count, [&](const Hypothesis* a, const Hypothesis* b) {
      return group(a) == group(b) ? a->priority() > b->priority() : group(a) < group(b);
    });
    for (size_t begin = 0, end = 0; begin < count; begin = end) {
      while (end < count && group(sorted[end]) == group(sorted[begin]))
        ++end;
      open_cubes({sorted + begin, end - begin}, covered);
    }
  }

  void open_cubes(Span<const Hypothesis*> group, int covered) {
    const Hypothesis& best = *group[0];
    const int first_gap = best.coverage.first_gap();
    best.coverage.for_each_gap(size_, [&](int gap_begin, int gap_end) {
      const int last_begin = std::min(gap_end - 1, best.last_end + limit_);
      for (int begin = std::max(gap_begin, best.last_end - limit_); begin <= last_begin; ++begin) {
        // A phrase that leaves a gap must end where the way back is within the limit.
        const int reach = std::min(begin == first_gap ? size_ : limit_, Coverage::kWindow);
        const int last_end = std::min({gap_end, begin + options_.longest(), first_gap + reach});
        if (last_end <= begin)
          break;
        for (int end = begin + 1; end <= last_end; ++end)
          if (Span<Option> options = options_.at(begin, end); !options.empty())
            open_cube({group, options, future(best.coverage.with(begin, end), end)},
                      frontier(covered + end - begin));
      }
    });
  }

  void open_cube(const Cube& cube, Frontier& frontier) const {
    const Hypothesis& hypothesis = *cube.hypotheses[0];
    const Option& option = cube.options[0];
    const float guess = hypothesis.priority() + option.estimate + history_bonus_ + cube.future -
                        distance_weight_ * std::abs(option.begin - hypothesis.last_end);
    const Orientation orientation = hypothesis.orientation_to(option);
    frontier.add(cube,
                 guess - hypothesis.loss_after(orientation) - option.loss_before(orientation));
  }

  // The best case for the gaps, and the distance of visiting them from left to right (Moore and
  // Quirk 2007). Each jump also has a discontinuous orientation on both of its sides. Without that
  // cost, hypotheses that leave hard words behind would fill the beam.
  float future(const Coverage& coverage, int position) const {
    float total = -options_.ending_loss(coverage);
    coverage.for_each_gap(size_, [&](int begin, int end) {
      const int jump = std::abs(begin - position);
      total += options_.future(begin, end) - distance_weight_ * jump;
      if (jump > 0)
        total -= (kJumpCost + kJumpCostForEachWord * std::min(jump, kLongJump)) *
                 options_.best_for(begin).loss_before(kDiscontinuous);
      if (end < size_)
        total -= kJumpCost * options_.best_for(end - 1).loss_after(kDiscontinuous);
      position = end;
    });
    return total;
  }

  void fill_beam(Frontier& frontier) {
    beam_.clear();
    frontier.drain(
        beam_size_, extender_.has_factors(), arena_,
        [&](const Cube& cube, const Frontier::Position& at) {
          const Hypothesis next = extender_.extend(*cube.hypotheses[at[1]], cube.options[at[0]]);
          return std::make_pair(next,
                                next.priority() + next.option->factor_heuristic + cube.future);
        },
        [&](const Cube& cube, Hypothesis& next) {
          extender_.add_factors(next);
          return next.priority() + cube.future;
        },
        [&](Hypothesis* next) {
          beam_.add(next, extender_.state_hash(*next),
                    [&](const Hypothesis& other) { return extender_.same_state(*next, other); });
        });
  }

  const int size_;
  const size_t beam_size_;
  const int limit_;
  const float distance_weight_, history_bonus_;
  const Options& options_;
  Extender& extender_;
  Arena& arena_;
  std::vector<Frontier> frontiers_; // a ring: no phrase reaches further ahead
  Beam<Hypothesis> beam_;
};

} // namespace

PhraseDecoder::PhraseDecoder(TranslationModel model, PhraseSettings settings)
    : Decoder(std::move(model), Extender::feature_count(settings.lexicalized), settings.table_limit,
              true),
      settings_(settings) {
  if (settings.beam == 0 || settings.distortion_limit.value_or(0) < 0)
    throw std::invalid_argument("the beam must be positive, and the distortion limit not negative");
}

std::vector<Translation> PhraseDecoder::translate(const SourceSentence& sentence,
                                                  Span<float> weights, Wanted wanted,
                                                  Workspace& workspace) const {
  Extender extender(sentence, workspace.rules.target, weights, settings_.lexicalized,
                    own_feature_count(), workspace.arena);
  const Options options(sentence, *model_.table, workspace.rules, extender, workspace.arena);
  PhraseSettings settings = settings_;
  settings.beam = wanted.beam.value_or(settings.beam);
  const Hypothesis& best =
      Search(sentence.words.size(), settings, weights, workspace.rules.target.total_weight(),
             options, extender, workspace.arena)
          .run();

  return DistinctBest<Hypothesis>().list(best, wanted.n_best, [&](const auto& derivation) {
    std::vector<const Hypothesis*> used;
    for (const auto* part = &derivation; part->tails[0]; part = part->tails[0])
      used.push_back(part->hypothesis);
    std::reverse(used.begin(), used.end());
    return extender.describe(used, derivation.score, wanted.with_steps);
  });
}

} // namespace reorderlab
