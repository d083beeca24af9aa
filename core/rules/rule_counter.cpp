#include "rules/rule_counter.h"

#include <numeric>
#include <tuple>

#include "base/runs.h"

namespace reorderlab {
namespace {

// Moses's default.
constexpr float kOrientationSmoothing = 0.5;
// Bounds the memory that scoring one partition takes.
constexpr size_t kSentencesPerPartition = 500;
// Two files are open for each, and 1,024 is a common limit.
constexpr size_t kMostPartitions = 400;

// On disk, an instance is this, its source and its target. A rule is the Rule and its two sides'
// sizes, then its source and its target.
struct InstanceHeader {
  uint32_t links, structure;
  float count;
  uint8_t source_size, target_size, swaps_gaps;
  uint8_t to_previous : 4, to_next : 4;
};

struct RuleHeader {
  Rule rule;
  uint16_t source_size, target_size;
};

// Reads what was appended to a scratch file, all of it multiples of 4 bytes.
class Records {
public:
  explicit Records(ScratchFile& file) : unread_(file.map<uint32_t>()) {}

  bool done() const { return unread_.empty(); }
  Span<WordId> words(size_t count) {
    const Span<uint32_t> taken = unread_.slice(0, count);
    unread_ = unread_.slice(count, unread_.size());
    return taken;
  }
  template <class T> T value() {
    T read;
    std::memcpy(&read, words(sizeof(T) / sizeof(uint32_t)).begin(), sizeof(T));
    return read;
  }

private:
  Span<uint32_t> unread_;
};

// By the high bits: the low ones choose slots in the sets of one partition.
ScratchFile& partition_of(Span<WordId> side, std::vector<std::unique_ptr<ScratchFile>>& files) {
  return *files[(detail::hash_of(side) >> 40) % files.size()];
}

// A stable counting sort, by keys below `key_count`.
template <class T, class Key>
LargeVector<T> grouped(const LargeVector<T>& items, size_t key_count, Key key) {
  std::vector<size_t> starts(key_count + 1);
  for (const T& item : items)
    ++starts[key(item) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  LargeVector<T> sorted(items.size());
  for (const T& item : items)
    sorted[starts[key(item)]++] = item;
  return sorted;
}

} // namespace

struct RuleCounter::Seen : InstanceHeader {
  uint32_t source, target;

  auto key() const { return std::tie(source, swaps_gaps, links, count, structure); }
};

RuleCounter::RuleCounter(const AlignedCorpus& corpus, const Lexicon& lexicon, bool with_gaps,
                         float discount, const std::string& path)
    : lexicon_(lexicon), with_gaps_(with_gaps), discount_(discount),
      source_gap_(corpus.source_words().size()), target_gap_(corpus.target_words().size()),
      table_(path) {
  table_.source_words = corpus.source_words();
  table_.target_words = corpus.target_words();
  if (with_gaps) {
    require_no_gap_symbol(corpus);
    table_.allow_gaps();
  }
  lexicon.for_each_pair([&](WordId source, WordId target) {
    table_.set_strength(source, target, lexicon.strength(source, target));
  });
  while (by_target_.size() < std::min(corpus.size() / kSentencesPerPartition + 1, kMostPartitions))
    for (Partitions* partitions : {&by_target_, &by_source_})
      partitions->push_back(std::make_unique<ScratchFile>(path));
}

void RuleCounter::add(const Instance& instance) {
  const auto& [source, target, links] = instance.sides;
  InstanceHeader header;
  header.links = table_.links.intern(links);
  header.structure = intern_structure(table_.structures, instance.structure);
  header.count = instance.count;
  header.source_size = source.size();
  header.target_size = target.size();
  header.swaps_gaps = instance.swaps_gaps;
  header.to_previous = instance.to_previous;
  header.to_next = instance.to_next;
  ScratchFile& file = partition_of(target, by_target_);
  file.append_value(header);
  file.append(source);
  file.append(target);
  ++instances_;
}

ExtractionCounts RuleCounter::finish(const Progress& progress) {
  size_t done = 0;
  for (auto& partition : by_target_) {
    progress(done++, 2 * by_target_.size());
    score_by_target(*partition);
    partition.reset();
  }
  for (auto& partition : by_source_) {
    progress(done++, 2 * by_source_.size());
    score_by_source(*partition);
    partition.reset();
  }
  table_.finish();
  return {instances_, table_.size()};
}

void RuleCounter::score_by_target(ScratchFile& partition) {
  SequenceSet<WordId> sources, targets;
  LargeVector<Seen> seen;
  for (Records records(partition); !records.done();) {
    const auto header = records.value<InstanceHeader>();
    seen.push_back({header, sources.intern(records.words(header.source_size)),
                    targets.intern(records.words(header.target_size))});
  }
  auto same_target = [](const Seen& instance) { return instance.target; };
  seen = grouped(seen, targets.size(), same_target);
  for_each_run(Span<Seen>(seen), same_target, [&](Span<Seen> run) {
    const auto first = seen.begin() + (run.begin() - seen.data());
    std::sort(first, first + run.size(),
              [](const Seen& a, const Seen& b) { return a.key() < b.key(); });
  });

  auto same_rule = [](const Seen& instance) {
    return std::tie(instance.source, instance.swaps_gaps);
  };
  for_each_run(Span<Seen>(seen), same_target, [&](Span<Seen> of_target) {
    const Span<WordId> target = targets[of_target[0].target];
    const double target_count = total_count(of_target);
    for_each_run(of_target, same_rule, [&](Span<Seen> of_rule) {
      const Span<WordId> source = sources[of_rule[0].source];
      Rule rule = score(of_rule, source, target);
      // This waits in scores[2] for the source side's count.
      rule.scores[2] = rule.count * (1 - discount_ / of_rule.size());
      rule.scores[0] = rule.scores[2] / target_count;
      ScratchFile& file = partition_of(source, by_source_);
      file.append_value(RuleHeader{rule, uint16_t(source.size()), uint16_t(target.size())});
      file.append(source);
      file.append(target);
    });
  });
}

// All of a Rule that its own instances decide.
Rule RuleCounter::score(Span<Seen> seen, Span<WordId> source, Span<WordId> target) {
  Rule rule{};
  rule.count = total_count(seen);
  rule.links = commonest_links(seen, &Link::target, &Link::source);
  const uint32_t inverse_links = commonest_links(seen, &Link::source, &Link::target);
  auto weigh = [&](uint32_t links) {
    return lexicon_.weigh({source, target, table_.links[links]});
  };
  const Lexicon::Weights lexical = weigh(rule.links);
  rule.scores[1] = (inverse_links == rule.links ? lexical : weigh(inverse_links)).inverse;
  rule.scores[3] = lexical.direct;

  if (with_gaps_) {
    rule.detail = commonest_structure(seen);
    return rule;
  }
  Orientations orientations{};
  for (const Seen& instance : seen) {
    ++orientations[instance.to_previous];
    ++orientations[kOrientationCount + instance.to_next];
  }
  for (float& value : orientations)
    value =
        (value + kOrientationSmoothing) / (seen.size() + kOrientationCount * kOrientationSmoothing);
  rule.detail = table_.orientations.intern({orientations.data(), orientations.size()});
  return rule;
}

// Each direction breaks ties in its own way, which gives Moses's lexical weights: the set that
// links an earlier `predicted` word wins, then the one that links it to a later word.
uint32_t RuleCounter::commonest_links(Span<Seen> rule, uint16_t Link::* predicted,
                                      uint16_t Link::* given) const {
  if (rule[0].links == rule.back().links)
    return rule[0].links;
  auto precedence = [&](uint32_t links) {
    std::vector<std::pair<int, int>> key;
    for (Link link : table_.links[links])
      key.emplace_back(link.*predicted, link.*given);
    std::sort(key.begin(), key.end());
    for (auto& link : key)
      link.first = -link.first;
    return key;
  };
  uint32_t commonest = 0;
  float most = 0;
  for_each_run(
      rule, [](const Seen& instance) { return instance.links; },
      [&](Span<Seen> run) {
        const float count = total_count(run);
        if (count > most || (count == most && precedence(run[0].links) > precedence(commonest)))
          commonest = run[0].links, most = count;
      });
  return commonest;
}

void RuleCounter::score_by_source(ScratchFile& partition) {
  SequenceSet<WordId> sources;
  struct Scored : Rule {
    uint32_t source;
    Span<WordId> target;
  };
  LargeVector<Scored> rules;
  for (Records records(partition); !records.done();) {
    const auto header = records.value<RuleHeader>();
    rules.push_back({header.rule, sources.intern(records.words(header.source_size)),
                     records.words(header.target_size)});
  }
  auto source_of = [](const Scored& rule) { return rule.source; };
  rules = grouped(rules, sources.size(), source_of);
  for_each_run(Span<Scored>(rules), source_of, [&](Span<Scored> of_source) {
    const double source_count = total_count(of_source);
    table_.add_source(sources[of_source[0].source]);
    for (Scored rule : of_source) {
      rule.scores[2] = rule.scores[2] / source_count;
      table_.add_rule(rule, rule.target);
    }
  });
}

} // namespace reorderlab
