#include "chart/chart_decoder.h"

#include <cmath>

#include "base/text.h"
#include "chart/combiner.h"
#include "chart/rule_matcher.h"
#include "search/beam.h"
#include "search/cube_pruning.h"
#include "search/distinct_best.h"

namespace reorderlab {
namespace {

// A longer sentence gets a narrower beam, so that time and memory stop growing.
constexpr size_t kLongestWithFullBeam = 400;

using Items = Span<const Item*>;
using Derivation = DistinctBest<Item>::Derivation;

// The rules of one source side, against the items of each of its gaps.
struct Cube {
  static constexpr size_t kAxes = 3;

  const NumberedSite* site;
  Span<WeightedRule> rules;
  std::array<Items, 2> gaps;

  size_t size(size_t axis) const {
    return axis == 0 ? rules.size() : std::max<size_t>(gaps[axis - 1].size(), 1);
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
        history_bonus_(kHistoryBonus * std::abs(weights[kLanguageModel])), grammar_(grammar),
        rules_(rules), combiner_(combiner), arena_(arena), cells_(size_ * span_limit_) {}

  // The best finished item. All others are its rivals.
  const Item& run() {
    const std::vector<WordId> ids = grammar_.source_ids(words_);
    // From right to left, and from short to long, so that a span comes after all spans inside it.
    for (int begin = size_ - 1; begin >= 0; --begin) {
      const auto matches =
          match_rules(grammar_, Span<WordId>(ids).slice(begin, size_), begin, span_limit_);
      for (size_t length = 1; length <= matches.size(); ++length)
        translate_span({begin, begin + static_cast<int>(length)}, matches[length - 1]);
    }
    std::vector<Items> prefixes{{arena_.copy<const Item*>(combiner_.start()), 1}};
    for (int end = 1; end <= size_; ++end) {
      for (int middle = std::max(0, end - span_limit_); middle < end; ++middle)
        if (const Items last = cell({middle, end}); !last.empty())
          open_cube({{0, end}, 2, {{{0, middle}, {middle, end}}}}, {&combiner_.glue(), 1},
                    {prefixes[middle], last}, 0);
      prefixes.push_back(take_best());
    }
    return *prefixes.back()[0];
  }

private:
  Items& cell(Range span) { return cells_[span.begin * span_limit_ + span.size() - 1]; }

  void translate_span(Range span, const std::vector<Match>& matches) {
    const float outlook = combiner_.factor_outlook(span);
    for (const auto& [source, site] : matches) {
      std::array<Items, 2> gaps;
      bool fillable = true;
      for (size_t gap = 0; gap < site.gap_count; ++gap)
        fillable &= !(gaps[gap] = cell(site.gaps[gap])).empty();
      if (fillable)
        open_cube(site, rules_.best_of(source), gaps, outlook);
    }
    if (span.size() == 1 && matches.empty())
      open_cube({span}, rules_.copy_of(words_[span.begin]), {}, outlook);
    cell(span) = take_best();
  }

  void open_cube(const Site& site, Span<WeightedRule> rules, std::array<Items, 2> gaps,
                 float outlook) {
    float guess = rules[0].estimate + outlook;
    for (size_t gap = 0; gap < site.gap_count; ++gap)
      guess += gaps[gap][0]->promise() + kJoinsPerGap * history_bonus_;
    queue_.add({arena_.copy(NumberedSite{site, site_count_++}), rules, gaps}, guess);
  }

  // The items that the open cubes give, best first.
  Items take_best() {
    beam_.clear();
    queue_.drain(
        beam_size_,
        [&](const Cube& cube, const auto& position) {
          std::array<const Item*, 2> gaps{};
          for (size_t gap = 0; gap < cube.site->gap_count; ++gap)
            gaps[gap] = cube.gaps[gap][position[gap + 1]];
          Item* item = combiner_.combine(cube.rules[position[0]], *cube.site, gaps);
          return std::make_pair(item, item->promise());
        },
        [&](Item* item) {
          beam_.add(item, combiner_.state_hash(*item),
                    [&](const Item& other) { return combiner_.same_state(*item, other); });
        });
    const size_t count = beam_.best().size();
    const Item** sorted = arena_.allocate<const Item*>(count);
    std::copy_n(beam_.best().begin(), count, sorted);
    std::sort(sorted, sorted + count,
              [](const Item* a, const Item* b) { return a->promise() > b->promise(); });
    return {sorted, count};
  }

  // A gap meets other words on both of its sides.
  static constexpr float kJoinsPerGap = 2;

  const std::vector<std::string>& words_;
  const int size_, span_limit_;
  const size_t beam_size_;
  const float history_bonus_;
  const RuleTable& grammar_;
  WeightedRules& rules_;
  Combiner& combiner_;
  Arena& arena_;
  std::vector<Items> cells_;
  CubeQueue<Cube, Item> queue_;
  Beam<Item> beam_;
  uint32_t site_count_ = 0;
};

// Writes out a derivation, and scores it again for its feature values.
class Describer {
public:
  Describer(Combiner& combiner, size_t feature_count, const Derivation& whole)
      : combiner_(combiner), translation_{{}, whole.score, std::vector<float>(feature_count), {}} {
    // Glue is as deep as the sentence is long, so it is unrolled.
    std::vector<const Derivation*> glues;
    for (const Derivation* part = &whole; part->tails[0]; part = part->tails[0])
      glues.push_back(part);
    float* features = translation_.features.data();
    const Item* prefix = combiner.start(features);
    for (auto glue = glues.rbegin(); glue != glues.rend(); ++glue)
      prefix = combiner.combine(combiner.glue(), *(*glue)->hypothesis->site,
                                {prefix, describe(*(*glue)->tails[1])}, features);
  }

  Translation take() { return std::move(translation_); }

private:
  const Item* describe(const Derivation& derivation) {
    const Item& item = *derivation.hypothesis;
    const size_t number = translation_.steps.size();
    translation_.steps.emplace_back();
    std::array<const Item*, 2> gaps{};
    std::vector<int> starts; // of each target symbol, and then where the last one ends
    item.spell(
        [&](std::string_view word) {
          starts.push_back(length_++);
          append_word(translation_.text, word);
        },
        [&](size_t gap) {
          starts.push_back(length_);
          gaps[gap] = describe(*derivation.tails[gap]);
        });
    starts.push_back(length_);
    translation_.steps[number] = make_step(*item.site, item.rule->shape, starts);
    return combiner_.combine(*item.rule, *item.site, gaps, translation_.features.data());
  }

  Combiner& combiner_;
  Translation translation_;
  int length_ = 0;
};

} // namespace

ChartDecoder::ChartDecoder(TranslationModel model, ChartSettings settings)
    : Decoder(std::move(model), settings.table_limit), settings_(settings) {
  if (settings.beam == 0 || settings.span_limit < 1)
    throw std::invalid_argument("the beam and the span limit must be positive");
}

size_t ChartDecoder::own_feature_count() const { return kChartFeatureCount; }

std::vector<Translation> ChartDecoder::translate(const SourceSentence& sentence,
                                                 Span<float> weights, size_t n_best,
                                                 Workspace& workspace) const {
  Combiner combiner(sentence, *model_.language_model, weights, workspace.arena);
  const Item& best = Search(sentence, *model_.table, settings_, weights, workspace.rules, combiner,
                            workspace.arena)
                         .run();
  return DistinctBest<Item>().list(best, n_best, [&](const Derivation& derivation) {
    return Describer(combiner, weights.size(), derivation).take();
  });
}

} // namespace reorderlab
