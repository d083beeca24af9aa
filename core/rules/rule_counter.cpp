#include "rules/rule_counter.h"

#include <numeric>
#include <tuple>

namespace reorderlab {
namespace {

constexpr float kOrientationSmoothing = 0.5;
constexpr size_t kSentencesPerPartition = 500;
// Two files are open for each, and 1,024 is a common limit.
constexpr size_t kMostPartitions = 400;

// On disk, an instance is this, its source and its target. A rule is its source's size, its source,
// and the Rule.
struct InstanceHeader {
  uint32_t links;
  float count;
  uint8_t source_size, target_size, swaps_gaps;
  uint8_t to_previous : 4, to_next : 4;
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

// Calls visit(run) for each longest run of items with equal keys.
template <class T, class Key, class Visit> void for_each_run(Span<T> items, Key key, Visit visit) {
  for (size_t begin = 0, end = 0; begin < items.size(); begin = end) {
    while (end < items.size() && key(items[end]) == key(items[begin]))
      ++end;
    visit(items.slice(begin, end));
  }
}

template <class T> double total_count(Span<T> items) {
  return std::accumulate(items.begin(), items.end(), 0.0,
                         [](double sum, const T& item) { return sum + item.count; });
}

} // namespace

struct RuleCounter::Seen : InstanceHeader {
  uint32_t source, target;

  auto key() const { return std::tie(target, source, swaps_gaps, links, count); }
};

RuleCounter::RuleCounter(const AlignedCorpus& corpus, const Lexicon& lexicon, bool with_gaps,
                         const std::string& path)
    : lexicon_(lexicon), with_gaps_(with_gaps), source_gap_(corpus.source_words().size()),
      target_gap_(corpus.target_words().size()), table_(path) {
  table_.source_words = corpus.source_words();
  table_.target_words = corpus.target_words();
  if (with_gaps && (table_.source_words.intern(characters(kGap)) != source_gap_ ||
                    table_.target_words.intern(characters(kGap)) != target_gap_))
    throw UserError("The text has the word " + std::string(kGap) + ". Escape its brackets.");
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
  std::vector<Seen> seen;
  for (Records records(partition); !records.done();) {
    const auto header = records.value<InstanceHeader>();
    seen.push_back({header, sources.intern(records.words(header.source_size)),
                    targets.intern(records.words(header.target_size))});
  }
  std::sort(seen.begin(), seen.end(),
            [](const Seen& a, const Seen& b) { return a.key() < b.key(); });

  auto same_target = [](const Seen& instance) { return instance.target; };
  auto same_rule = [](const Seen& instance) {
    return std::tie(instance.source, instance.swaps_gaps);
  };
  for_each_run(Span<Seen>(seen), same_target, [&](Span<Seen> of_target) {
    const Span<WordId> target = targets[of_target[0].target];
    const uint32_t target_id = table_.add_target(target);
    const double target_count = total_count(of_target);
    for_each_run(of_target, same_rule, [&](Span<Seen> of_rule) {
      const Span<WordId> source = sources[of_rule[0].source];
      Rule rule = score(of_rule, source, target);
      rule.target = target_id;
      rule.scores[0] = rule.count / target_count;
      ScratchFile& file = partition_of(source, by_source_);
      file.append_value(static_cast<uint32_t>(source.size()));
      file.append(source);
      file.append_value(rule);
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

  Orientations orientations{};
  for (const Seen& instance : seen) {
    ++orientations[instance.to_previous];
    ++orientations[kOrientationCount + instance.to_next];
  }
  for (float& value : orientations)
    value = with_gaps_ ? 1
                       : (value + kOrientationSmoothing) /
                             (seen.size() + kOrientationCount * kOrientationSmoothing);
  rule.orientations = table_.orientations.intern({orientations.data(), orientations.size()});
  return rule;
}

// Each direction breaks ties in its own way, which gives Moses's lexical weights: the set that
// links an earlier `predicted` word wins, then the one that links it to a later word.
uint32_t RuleCounter::commonest_links(Span<Seen> rule, uint16_t Link::* predicted,
                                      uint16_t Link::* given) const {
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
  std::vector<std::vector<Rule>> rules;
  for (Records records(partition); !records.done();) {
    const uint32_t source = sources.intern(records.words(records.value<uint32_t>()));
    rules.resize(sources.size());
    rules[source].push_back(records.value<Rule>());
  }
  for (uint32_t source = 0; source < sources.size(); ++source) {
    const double source_count = total_count(Span<Rule>(rules[source]));
    for (Rule& rule : rules[source])
      rule.scores[2] = rule.count / source_count;
    table_.add_source(sources[source], rules[source]);
  }
}

} // namespace reorderlab
