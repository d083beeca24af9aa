#include "chart/chart_decoder.h"

#include <cmath>

#include "base/text.h"
#include "chart/combiner.h"
#include "chart/inside_outside.h"
#include "search/beam.h"
#include "search/cube_pruning.h"
#include "search/distinct_best.h"
#include "search/feature_cache.h"

namespace reorderlab {
namespace {

// A longer sentence gets a narrower beam, so that time and memory stop growing.
constexpr size_t kLongestWithFullBeam = 400;

// A span's beam shrinks by a factor of e when its distance from the best is this share of the
// weights' size.
constexpr float kDistanceScale = 0.55;
// The first pass lacks n-grams and factors, so no span is given up on its word.
constexpr double kLeastShareOfBeam = 1.0 / 32;

float size_of_weights(Span<float> weights, const TargetSide& target) {
  float total = target.total_weight();
  for (size_t feature = 0; feature < kUnknownPenalty; ++feature)
    total += feature == kLanguageModel ? 0 : std::abs(weights[feature]);
  return total;
}

using Items = Span<const Item*>;
using Derivation = DistinctBest<Item>::Derivation;

// The rules of one source side, against the items of each of its gaps.
struct Cube {
  static constexpr size_t kAxes = 3;
  static constexpr float kLearningRate = 0.2;

  const Match* match; // null for glue
  std::array<Items, 2> gaps;
  // Of a rule, these are filled in only if the cube is opened.
  const NumberedSite* site;
  Span<WeightedRule> rules;

  size_t size(size_t axis) const { return axis == 0 ? rules.size() : gaps[axis - 1].size(); }
  float priority(size_t axis, size_t at) const {
    return axis == 0 ? rules[at].priority() : gaps[axis - 1][at]->priority();
  }
};

class Search {
public:
  Search(const SourceSentence& sentence, const RuleTable& grammar, const ChartSettings& settings,
         Span<float> weights, WeightedRules& rules, Combiner& combiner, Arena& arena)
      : words_(sentence.words), size_(words_.size()),
        span_limit_(std::min(settings.span_limit, size_)),
        beam_size_(words_.size() <= kLongestWithFullBeam
                       ? settings.beam
                       : settings.beam * kLongestWithFullBeam / words_.size() + 1),
        history_bonus_(kHistoryBonus * rules.target.total_weight()),
        scale_(kDistanceScale * size_of_weights(weights, rules.target)),
        first_pass_(words_, grammar, rules, span_limit_, combiner.glue()[0].priority(), arena),
        rules_(rules), combiner_(combiner), arena_(arena), cells_(size_ * span_limit_) {}

  // The best finished item. All others are recombined with it.
  const Item& run() {
    for (int begin = size_ - 1; begin >= 0; --begin)
      for (int end = begin + 1; end <= std::min(size_, begin + span_limit_); ++end)
        translate_span({begin, end});
    std::vector<Items> prefixes{{arena_.copy<const Item*>(combiner_.start()), 1}};
    for (int end = 1; end <= size_; ++end) {
      for (int middle = std::max(0, end - span_limit_); middle < end; ++middle) {
        const Site site{{0, end}, 2, {{{0, middle}, {middle, end}}}};
        const std::array<Items, 2> gaps{prefixes[middle], cell({middle, end})};
        // The first item has nothing to be joined to.
        const Span<WeightedRule> glue =
            middle > 0 ? combiner_.glue() : combiner_.glue().slice(0, 1);
        if (!gaps[1].empty())
          queue_.add({nullptr, gaps, numbered(site), glue},
                     glue[0].priority() + guess_for(gaps[0]) + guess_for(gaps[1]));
      }
      prefixes.push_back(take_best(beam_size_, 0));
    }
    return *prefixes.back()[0];
  }

private:
  Items& cell(Range span) { return cells_[first_pass_.index(span)]; }

  const NumberedSite* numbered(const Site& site) {
    return arena_.copy(NumberedSite{site, site_count_++});
  }

  float guess_for(Items gap) const { return gap[0]->priority() + kJoinsPerGap * history_bonus_; }

  void translate_span(Range span) {
    const float distance = first_pass_.distance_from_best(span);
    if (std::isinf(distance))
      return;
    const float factors = combiner_.factor_heuristic(span);
    for (const Match& match : first_pass_.matches(span)) {
      Cube cube{&match, {}, nullptr, {}};
      float guess = match.heuristic + factors;
      for (size_t gap = 0; gap < match.site.gap_count; ++gap)
        guess += guess_for(cube.gaps[gap] = cell(match.site.gaps[gap]));
      queue_.add(cube, guess);
    }
    const double share = distance > 0 ? std::exp(-distance / scale_) : 1;
    cell(span) = take_best(std::ceil(beam_size_ * std::max(share, kLeastShareOfBeam)), factors);
  }

  void open(Cube& cube) {
    const auto& [source, heuristic, site] = *cube.match;
    cube.site = numbered(site);
    cube.rules =
        source == kAbsent ? rules_.copy_of(words_[site.span.begin]) : rules_.best_of(source);
  }

  // The items that the open cubes give, best first.
  Items take_best(size_t count, float factor_heuristic) {
    beam_.clear();
    queue_.drain(
        count, combiner_.has_factors(), arena_,
        [&](Cube& cube, const auto& position) {
          if (!cube.site)
            open(cube);
          std::array<const Item*, 2> gaps{};
          for (size_t gap = 0; gap < cube.site->gap_count; ++gap)
            gaps[gap] = cube.gaps[gap][position[gap + 1]];
          const Item item = combiner_.combine(cube.rules[position[0]], *cube.site, gaps);
          return std::make_pair(item, item.priority() + factor_heuristic);
        },
        [&](const Cube&, Item& item) {
          combiner_.add_factors(item);
          return item.priority();
        },
        [&](Item* item) {
          beam_.add(item, combiner_.state_hash(*item),
                    [&](const Item& other) { return combiner_.same_state(*item, other); });
        });
    count = beam_.best().size();
    const Item** sorted = arena_.allocate<const Item*>(count);
    std::copy_n(beam_.best().begin(), count, sorted);
    std::sort(sorted, sorted + count,
              [](const Item* a, const Item* b) { return a->priority() > b->priority(); });
    return {sorted, count};
  }

  // A gap meets other words on both of its sides.
  static constexpr float kJoinsPerGap = 2;

  const std::vector<std::string>& words_;
  const int size_, span_limit_;
  const size_t beam_size_;
  const float history_bonus_, scale_;
  const InsideOutside first_pass_;
  WeightedRules& rules_;
  Combiner& combiner_;
  Arena& arena_;
  std::vector<Items> cells_;
  CubeQueue<Cube, Item> queue_;
  Beam<Item> beam_;
  uint32_t site_count_ = 0;
};

// Writes out one sentence's derivations, and scores their items again for the feature values.
class Describer {
public:
  Describer(Combiner& combiner, size_t feature_count, bool with_steps)
      : combiner_(combiner), start_(feature_count), with_steps_(with_steps) {
    combiner.start(start_.data());
  }

  Translation operator()(const Derivation& whole) {
    translation_ = {{}, whole.score, start_, {}};
    length_ = 0;
    // Glue is as deep as the sentence is long, so it is unrolled.
    glues_.clear();
    for (const Derivation* part = &whole; part->tails[0]; part = part->tails[0])
      glues_.push_back(part);
    for (auto glue = glues_.rbegin(); glue != glues_.rend(); ++glue) {
      const Item& item = *(*glue)->hypothesis;
      const size_t number = translation_.steps.size();
      describe(*(*glue)->tails[1]);
      count(item);
      if (const Span<Head> heads = combiner_.heads_of_glue(*item.rule); with_steps_ && number > 0)
        translation_.steps[number].glue_heads.assign(heads.begin(), heads.end());
    }
    return std::move(translation_);
  }

private:
  void describe(const Derivation& derivation) {
    const Item& item = *derivation.hypothesis;
    const size_t number = translation_.steps.size();
    translation_.steps.resize(number + with_steps_);
    std::vector<int> starts; // of each target symbol, and then where the last one ends
    auto mark = [&] { starts.insert(starts.end(), with_steps_, length_); };
    item.spell(
        [&](std::string_view word) {
          mark();
          ++length_;
          append_word(translation_.text, word);
        },
        [&](size_t gap) {
          mark();
          describe(*derivation.tails[gap]);
        });
    mark();
    if (with_steps_) {
      Step& step = translation_.steps[number] = make_step(*item.site, item.rule->shape(), starts);
      const Span<Head> heads = item.rule->owner->structure_of(*item.rule).heads;
      step.heads.assign(heads.begin(), heads.end());
    }
    count(item);
  }

  void count(const Item& item) {
    cache_.add(&item, translation_.features, [&](float* features) {
      Item again = combiner_.combine(*item.rule, *item.site, item.gaps, features);
      combiner_.add_factors(again, features);
    });
  }

  Combiner& combiner_;
  std::vector<float> start_;
  const bool with_steps_;
  FeatureCache cache_;
  std::vector<const Derivation*> glues_;
  Translation translation_;
  int length_ = 0;
};

} // namespace

ChartDecoder::ChartDecoder(TranslationModel model, ChartSettings settings)
    : Decoder(std::move(model), kChartFeatureCount, settings.table_limit, false),
      settings_(settings) {
  if (settings.beam == 0 || settings.span_limit < 1)
    throw std::invalid_argument("the beam and the span limit must be positive");
}

std::vector<Translation> ChartDecoder::translate(const SourceSentence& sentence,
                                                 Span<float> weights, Wanted wanted,
                                                 Workspace& workspace) const {
  Combiner combiner(sentence, workspace.rules.target, bool(model_.target.dependencies), weights,
                    own_feature_count(), workspace.arena);
  ChartSettings settings = settings_;
  settings.beam = wanted.beam.value_or(settings.beam);
  const Item& best =
      Search(sentence, *model_.table, settings, weights, workspace.rules, combiner, workspace.arena)
          .run();
  return DistinctBest<Item>().list(best, wanted.n_best,
                                   Describer(combiner, weights.size(), wanted.with_steps));
}

} // namespace reorderlab
