#pragma once

#include "base/parallel.h"
#include "rules/lexicon.h"
#include "rules/rule_table_writer.h"

namespace reorderlab {

struct ExtractionCounts {
  size_t instances;
  size_t rules;
};

// Turns the rules found in a corpus into a scored table: relative frequencies, lexical weights
// under each rule's commonest links, and orientation probabilities smoothed by adding 0.5 or the
// commonest dependency structure.
//
// Instances go to disk, in partitions by their target side, and rules then in partitions by their
// source side. Each thread has one partition in memory, and a larger corpus gets more of them.
class RuleCounter {
public:
  struct Instance {
    SentencePair sides; // gaps are linked to each other like words
    float count;
    bool swaps_gaps;
    Orientation to_previous, to_next;
    Structure structure;
  };

  // What a thread has made for the partitions. It numbers links and the like by itself, and they
  // get the table's numbers when it is filed.
  struct Batch {
    void add(const Instance& instance);

    LargeVector<uint32_t> records;
    SequenceSet<Link> links;
    SequenceSet<Head> structures;
    SequenceSet<float> orientations;
  };

  // In the relative frequencies, a rule loses `discount` of one of its instances.
  RuleCounter(const AlignedCorpus& corpus, const Lexicon& lexicon, bool with_gaps, float discount,
              const std::string& path);

  // The symbols of a gap.
  WordId source_gap() const { return source_gap_; }
  WordId target_gap() const { return target_gap_; }

  void file_instances(const Batch& batch);
  ExtractionCounts finish(size_t threads, const Progress& progress);

private:
  struct Seen;
  struct OfSources;
  using Partition = std::unique_ptr<ScratchFile>;

  Batch score_by_target(Partition partition) const;
  Rule score(Span<Seen> rule, Span<WordId> source, Span<WordId> target, Batch& batch) const;
  uint32_t commonest_links(Span<Seen> rule, uint16_t Link::* predicted,
                           uint16_t Link::* given) const;
  void file_rules(const Batch& batch);
  static OfSources group_by_source(Partition partition);
  void write(const OfSources& grouped);

  const Lexicon& lexicon_;
  const bool with_gaps_;
  const float discount_;
  const WordId source_gap_, target_gap_;
  RuleTableWriter table_;
  std::vector<Partition> by_target_, by_source_;
  size_t instances_ = 0;
};

} // namespace reorderlab
