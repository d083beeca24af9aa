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

// A header and two sides, all of them multiples of 4 bytes.
template <class Header>
void append_record(const Header& header, Span<WordId> source, Span<WordId> target,
                   LargeVector<uint32_t>& records) {
  uint32_t words[sizeof header / sizeof(uint32_t)];
  std::memcpy(words, &header, sizeof header);
  for (Span<uint32_t> part : {Span<uint32_t>(words, std::size(words)), source, target})
    records.insert(records.end(), part.begin(), part.end());
}

class Records {
public:
  explicit Records(Span<uint32_t> words) : unread_(words) {}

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

// Appends each record to the partition for one of its sides, once edit(header) has seen it.
template <class Header, class Edit>
void file_records(Records records, bool by_source, Span<std::unique_ptr<ScratchFile>> partitions,
                  Edit edit) {
  while (!records.done()) {
    auto header = records.value<Header>();
    const Span<WordId> sides = records.words(header.source_size + header.target_size),
                       side = by_source ? sides.slice(0, header.source_size)
                                        : sides.slice(header.source_size, sides.size());
    // By the high bits: the low ones choose slots in the sets of one partition.
    ScratchFile& partition = *partitions[(detail::hash_of(side) >> 40) % partitions.size()];
    edit(header);
    partition.append_value(header);
    partition.append(sides);
  }
}

// The number that each of `own` has in `all`.
template <class T>
std::vector<uint32_t> renumbered(const SequenceSet<T>& own, SequenceSet<T>& all) {
  std::vector<uint32_t> numbers(own.size());
  for (uint32_t number = 0; number < own.size(); ++number)
    numbers[number] = all.intern(own[number]);
  return numbers;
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

struct RuleCounter::OfSources {
  struct Scored : Rule {
    uint32_t source;
    Span<WordId> target;
  };

  Partition partition; // holds the target sides
  SequenceSet<WordId> sources;
  LargeVector<Scored> rules;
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
    for (auto* partitions : {&by_target_, &by_source_})
      partitions->push_back(std::make_unique<ScratchFile>(path));
}

void RuleCounter::Batch::add(const Instance& instance) {
  const auto& [source, target, own_links] = instance.sides;
  InstanceHeader header;
  header.links = links.intern(own_links);
  header.structure = intern_structure(structures, instance.structure);
  header.count = instance.count;
  header.source_size = source.size();
  header.target_size = target.size();
  header.swaps_gaps = instance.swaps_gaps;
  header.to_previous = instance.to_previous;
  header.to_next = instance.to_next;
  append_record(header, source, target, records);
}

void RuleCounter::file_instances(const Batch& batch) {
  const std::vector<uint32_t> links = renumbered(batch.links, table_.links),
                              heads = renumbered(batch.structures, table_.structures);
  file_records<InstanceHeader>(Records(batch.records), false, by_target_, [&](auto& header) {
    header.links = links[header.links];
    if (!heads.empty())
      header.structure = 2 * heads[header.structure / 2] + header.structure % 2;
    ++instances_;
  });
}

void RuleCounter::file_rules(const Batch& batch) {
  const std::vector<uint32_t> orientations = renumbered(batch.orientations, table_.orientations);
  file_records<RuleHeader>(Records(batch.records), true, by_source_, [&](auto& header) {
    if (!with_gaps_)
      header.rule.detail = orientations[header.rule.detail];
  });
}

ExtractionCounts RuleCounter::finish(size_t threads, const Progress& progress) {
  parallel_in_order(
      by_target_.size(), threads, [&](size_t done, size_t total) { progress(done, 2 * total); },
      [&](size_t number) { return score_by_target(std::move(by_target_[number])); },
      [&](const Batch& batch) { file_rules(batch); });
  parallel_in_order(
      by_source_.size(), threads,
      [&](size_t done, size_t total) { progress(total + done, 2 * total); },
      [&](size_t number) { return group_by_source(std::move(by_source_[number])); },
      [&](const OfSources& grouped) { write(grouped); });
  table_.finish(threads);
  return {instances_, table_.size()};
}

RuleCounter::Batch RuleCounter::score_by_target(Partition partition) const {
  SequenceSet<WordId> sources, targets;
  LargeVector<Seen> seen;
  for (Records records(partition->map<uint32_t>()); !records.done();) {
    const auto header = records.value<InstanceHeader>();
    seen.push_back({header, sources.intern(records.words(header.source_size)),
                    targets.intern(records.words(header.target_size))});
  }
  partition.reset();
  auto same_target = [](const Seen& instance) { return instance.target; };
  seen = grouped(seen, targets.size(), same_target);
  for_each_run(Span<Seen>(seen), same_target, [&](Span<Seen> run) {
    const auto first = seen.begin() + (run.begin() - seen.data());
    std::sort(first, first + run.size(),
              [](const Seen& a, const Seen& b) { return a.key() < b.key(); });
  });

  Batch batch;
  auto same_rule = [](const Seen& instance) {
    return std::tie(instance.source, instance.swaps_gaps);
  };
  for_each_run(Span<Seen>(seen), same_target, [&](Span<Seen> of_target) {
    const Span<WordId> target = targets[of_target[0].target];
    const double target_count = total_count(of_target);
    for_each_run(of_target, same_rule, [&](Span<Seen> of_rule) {
      const Span<WordId> source = sources[of_rule[0].source];
      Rule rule = score(of_rule, source, target, batch);
      // This waits in scores[2] for the source side's count.
      rule.scores[2] = rule.count * (1 - discount_ / of_rule.size());
      rule.scores[0] = rule.scores[2] / target_count;
      append_record(RuleHeader{rule, uint16_t(source.size()), uint16_t(target.size())}, source,
                    target, batch.records);
    });
  });
  return batch;
}

// All of a Rule that its own instances decide.
Rule RuleCounter::score(Span<Seen> seen, Span<WordId> source, Span<WordId> target,
                        Batch& batch) const {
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
  rule.detail = batch.orientations.intern({orientations.data(), orientations.size()});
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

RuleCounter::OfSources RuleCounter::group_by_source(Partition partition) {
  OfSources read{std::move(partition), {}, {}};
  for (Records records(read.partition->map<uint32_t>()); !records.done();) {
    const auto header = records.value<RuleHeader>();
    read.rules.push_back({header.rule, read.sources.intern(records.words(header.source_size)),
                          records.words(header.target_size)});
  }
  read.rules = grouped(read.rules, read.sources.size(), [](auto& rule) { return rule.source; });
  return read;
}

void RuleCounter::write(const OfSources& grouped) {
  using Scored = OfSources::Scored;
  auto source_of = [](const Scored& rule) { return rule.source; };
  for_each_run(Span<Scored>(grouped.rules), source_of, [&](Span<Scored> of_source) {
    const double source_count = total_count(of_source);
    table_.add_source(grouped.sources[of_source[0].source]);
    for (Scored rule : of_source) {
      rule.scores[2] = rule.scores[2] / source_count;
      table_.add_rule(rule, rule.target);
    }
  });
}

} // namespace reorderlab
