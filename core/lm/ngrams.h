#pragma once

#include <string>
#include <vector>

#include "base/parallel.h"
#include "base/sequence_set.h"

namespace reorderlab {

constexpr WordId kUnknownWord = 0, kSentenceStart = 1, kSentenceEnd = 2;

// A back-off model as an ARPA file lists it. Values are logarithms to base 10.
struct Ngrams {
  struct Values {
    float probability = 0;
    float backoff = 0;
  };
  struct Order {
    SequenceSet<WordId> grams;
    LargeVector<Values> values;
  };

  Ngrams() {
    for (const char* word : {"<unk>", "<s>", "</s>"})
      vocabulary.intern(characters(word));
  }

  Vocabulary vocabulary;
  std::vector<Order> orders; // orders[0] holds the unigrams
};

// `name` is what error messages call the file.
Ngrams read_arpa(const std::string& path, const std::string& name, const Progress& progress);
void write_arpa(const Ngrams& model, const std::string& path, const Progress& progress);

} // namespace reorderlab
