#pragma once

#include <string>
#include <vector>

#include "base/parallel.h"
#include "base/sequence_set.h"

namespace reorderlab {

constexpr WordId kUnknownWord = 0, kSentenceStart = 1, kSentenceEnd = 2;

// An n-gram names two of the order below, so its size does not grow with its order. A unigram's
// number is its word's, and it names 0 for both.
struct Ngram {
  uint32_t context; // without the last word
  WordId word;
  uint32_t suffix; // without the first word
  // Logarithms to base 10.
  float probability = 0, backoff = 0;
};

// The n-grams of one order, numbered as they arrive.
class NgramOrder {
public:
  uint32_t size() const { return grams_.size(); }
  Ngram& operator[](uint32_t id) { return grams_[id]; }
  const Ngram& operator[](uint32_t id) const { return grams_[id]; }

  uint32_t find(uint32_t context, WordId word) const { return slots_[slot_of(context, word)]; }
  // It must be new.
  uint32_t add(const Ngram& gram);
  void reserve(size_t count);
  // Frees what find() and add() need.
  void close() { slots_ = LargeVector<uint32_t>(); }

private:
  size_t slot_of(uint32_t context, WordId word) const;

  LargeVector<Ngram> grams_;
  LargeVector<uint32_t> slots_{kAbsent};
};

// A back-off model in which every n-gram's context and suffix are listed too.
struct Ngrams {
  Ngrams() {
    for (const char* word : {"<unk>", "<s>", "</s>"})
      vocabulary.intern(characters(word));
  }

  Vocabulary vocabulary;
  std::vector<NgramOrder> orders; // orders[0] holds the unigrams
};

// `name` is what error messages call the file.
Ngrams read_arpa(const std::string& path, const std::string& name, const Progress& progress);
void write_arpa(const Ngrams& model, const std::string& path, const Progress& progress);

} // namespace reorderlab
