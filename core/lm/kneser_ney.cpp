#include "lm/kneser_ney.h"

#include <array>
#include <cmath>
#include <optional>

#include "base/text.h"

namespace reorderlab {
namespace {

// For each n-gram of an order: its occurrences for the highest order and at a line's start, and
// otherwise the distinct words to its left.
using Counts = LargeVector<uint32_t>;

// Indexed by the count, up to "3 or more".
using Discounts = std::array<double, 4>;
constexpr Discounts kFallbackDiscounts{0, 0.5, 1, 1.5};

class Counter {
public:
  Counter(Ngrams& model, std::vector<Counts>& counts) : orders_(model.orders), counts_(counts) {
    for (WordId word : {kUnknownWord, kSentenceStart, kSentenceEnd})
      record(0, 0, word);
  }

  // The first word is not predicted.
  void add_line(Span<WordId> words) {
    size_t level = 0;
    uint32_t id = record(0, 0, words[0]);
    for (WordId word : words.slice(1, words.size())) {
      if (level + 1 < orders_.size())
        id = record(++level, id, word);
      else
        id = record(level, orders_[level][id].suffix, word);
      ++counts_[level][id];
    }
  }

private:
  uint32_t record(size_t level, uint32_t context, WordId word) {
    if (const uint32_t id = orders_[level].find(context, word); id != kAbsent)
      return id;
    uint32_t suffix = 0;
    if (level > 0) {
      suffix = record(level - 1, orders_[level - 1][context].suffix, word);
      ++counts_[level - 1][suffix];
    }
    counts_[level].push_back(0);
    return orders_[level].add({context, word, suffix});
  }

  std::vector<NgramOrder>& orders_;
  std::vector<Counts>& counts_;
};

std::optional<Discounts> discounts_from(const Counts& counts) {
  std::array<double, 5> with_count{};
  for (uint32_t count : counts)
    if (count < with_count.size())
      ++with_count[count];
  if (with_count[1] == 0 || with_count[2] == 0 || with_count[3] == 0)
    return std::nullopt;
  const double y = with_count[1] / (with_count[1] + 2 * with_count[2]);
  Discounts discounts{};
  for (size_t count = 1; count <= 3; ++count) {
    discounts[count] = count - (count + 1) * y * with_count[count + 1] / with_count[count];
    if (discounts[count] <= 0)
      return std::nullopt;
  }
  return discounts;
}

// Fills in one order's probabilities and its contexts' back-offs; returns the probabilities.
LargeVector<double> interpolate(Ngrams& model, size_t level, Counts counts,
                                const Discounts& discounts, const LargeVector<double>& lower) {
  NgramOrder& grams = model.orders[level];
  auto discount = [&](uint32_t id) { return discounts[std::min(counts[id], 3u)]; };
  LargeVector<double> total(lower.size()), reserved(lower.size());
  for (uint32_t id = 0; id < grams.size(); ++id) {
    total[grams[id].context] += counts[id];
    reserved[grams[id].context] += discount(id);
  }
  if (level > 0)
    for (size_t context = 0; context < total.size(); ++context)
      if (total[context] > 0)
        model.orders[level - 1][context].backoff = std::log10(reserved[context] / total[context]);
  LargeVector<double> probabilities(grams.size());
  for (uint32_t id = 0; id < grams.size(); ++id) {
    Ngram& gram = grams[id];
    probabilities[id] = (counts[id] - discount(id) + reserved[gram.context] * lower[gram.suffix]) /
                        total[gram.context];
    gram.probability = std::log10(probabilities[id]);
  }
  return probabilities;
}

void count_file(const std::string& path, bool of_sentences, Vocabulary& vocabulary,
                Counter& counter, const Progress& progress) {
  MappedFile file(path);
  std::vector<WordId> words;
  size_t lines = 0;
  for (std::string_view unread = file.bytes(); !unread.empty();) {
    words.assign(of_sentences, kSentenceStart);
    append_ids(take_until(unread, '\n'), vocabulary, words);
    words.insert(words.end(), of_sentences, kSentenceEnd);
    if (!words.empty())
      counter.add_line(words);
    if (++lines % 4096 == 0) {
      progress(file.bytes().size() - unread.size(), file.bytes().size());
      file.release(file.bytes().size() - unread.size());
    }
  }
}

} // namespace

KneserNeyEstimate estimate_kneser_ney(const std::vector<std::string>& text_paths, size_t order,
                                      std::optional<Continuations> continuations,
                                      const Progress& progress) {
  if (order == 0)
    throw UserError("A language model's order must be at least 1.");
  KneserNeyEstimate estimate;
  Ngrams& model = estimate.model;
  model.orders.resize(order);
  std::vector<Counts> counts(order);
  Counter counter(model, counts);
  for (const std::string& path : text_paths)
    count_file(path, !continuations, model.vocabulary, counter, progress);
  const size_t predicted =
      std::count_if(counts[0].begin() + 1, counts[0].end(), [](auto count) { return count > 0; });
  if (predicted == 0)
    throw UserError("There is no text to estimate a language model from.");
  for (NgramOrder& grams : model.orders)
    grams.close();

  const size_t words = std::max(predicted, continuations ? continuations->vocabulary_size : 0);
  LargeVector<double> probabilities{1.0 / (words + 1)}; // with <unk>
  for (size_t level = 0; level < order; ++level) {
    progress(level, order);
    std::optional<Discounts> discounts = discounts_from(counts[level]);
    if (!discounts)
      estimate.fallback_orders.push_back(level + 1);
    probabilities = interpolate(model, level, std::move(counts[level]),
                                discounts.value_or(kFallbackDiscounts), probabilities);
  }
  model.orders[0][kSentenceStart].probability = 0;
  return estimate;
}

} // namespace reorderlab
