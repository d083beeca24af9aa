#include "lm/kneser_ney.h"

#include <array>
#include <cmath>
#include <optional>

#include "base/text.h"

namespace reorderlab {
namespace {

struct Counted {
  // Occurrences for the highest order and after <s>; otherwise distinct words to the left.
  uint64_t count;
  uint32_t context; // the n-gram without its last word
  uint32_t suffix;  // the n-gram without its first word
};
using Counts = std::vector<LargeVector<Counted>>;

// Indexed by the count, up to "3 or more".
using Discounts = std::array<double, 4>;
constexpr Discounts kFallbackDiscounts{0, 0.5, 1, 1.5};

class Counter {
public:
  Counter(Ngrams& model, Counts& counts) : model_(model), counts_(counts) {
    for (WordId word : {kUnknownWord, kSentenceStart, kSentenceEnd})
      record({&word, 1});
  }

  void add_sentence(Span<WordId> words) {
    for (size_t end = 2; end <= words.size(); ++end) {
      const size_t length = std::min(end, counts_.size());
      const uint32_t id = record(words.slice(end - length, end));
      ++counts_[length - 1][id].count;
    }
  }

private:
  uint32_t record(Span<WordId> gram) {
    const size_t level = gram.size() - 1;
    const uint32_t id = model_.orders[level].grams.intern(gram);
    if (id < counts_[level].size())
      return id;
    Counted counted{0, 0, 0};
    if (level > 0) {
      counted.context = model_.orders[level - 1].grams.find(gram.without_last());
      counted.suffix = record(gram.without_first());
      ++counts_[level - 1][counted.suffix].count;
    }
    counts_[level].push_back(counted);
    return id;
  }

  Ngrams& model_;
  Counts& counts_;
};

std::optional<Discounts> discounts_from(const LargeVector<Counted>& grams) {
  std::array<double, 5> with_count{};
  for (const Counted& gram : grams)
    if (gram.count < with_count.size())
      ++with_count[gram.count];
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
LargeVector<double> interpolate(Ngrams& model, size_t level, const LargeVector<Counted>& grams,
                                const Discounts& discounts, const LargeVector<double>& lower) {
  auto discount = [&](const Counted& gram) { return discounts[std::min<uint64_t>(gram.count, 3)]; };
  LargeVector<double> total(lower.size()), reserved(lower.size());
  for (const Counted& gram : grams) {
    total[gram.context] += gram.count;
    reserved[gram.context] += discount(gram);
  }
  if (level > 0)
    for (size_t context = 0; context < total.size(); ++context)
      if (total[context] > 0)
        model.orders[level - 1].values[context].backoff =
            std::log10(reserved[context] / total[context]);
  LargeVector<double> probabilities;
  probabilities.reserve(grams.size());
  model.orders[level].values.reserve(grams.size());
  for (const Counted& gram : grams) {
    probabilities.push_back(
        (gram.count - discount(gram) + reserved[gram.context] * lower[gram.suffix]) /
        total[gram.context]);
    model.orders[level].values.push_back({static_cast<float>(std::log10(probabilities.back())), 0});
  }
  return probabilities;
}

void count_file(const std::string& path, Vocabulary& vocabulary, Counter& counter,
                const Progress& progress) {
  MappedFile file(path);
  std::vector<WordId> words;
  size_t lines = 0;
  for (std::string_view unread = file.bytes(); !unread.empty();) {
    words.assign(1, kSentenceStart);
    append_ids(take_until(unread, '\n'), vocabulary, words);
    words.push_back(kSentenceEnd);
    counter.add_sentence(words);
    if (++lines % 4096 == 0)
      progress(file.bytes().size() - unread.size(), file.bytes().size());
  }
}

} // namespace

KneserNeyEstimate estimate_kneser_ney(const std::vector<std::string>& text_paths, size_t order,
                                      const Progress& progress) {
  if (order == 0)
    throw UserError("A language model's order must be at least 1.");
  KneserNeyEstimate estimate;
  Ngrams& model = estimate.model;
  model.orders.resize(order);
  Counts counts(order);
  Counter counter(model, counts);
  for (const std::string& path : text_paths)
    count_file(path, model.vocabulary, counter, progress);
  if (counts[0][kSentenceEnd].count == 0)
    throw UserError("There is no text to estimate a language model from.");

  // Every word but <s> can be predicted.
  LargeVector<double> probabilities{1.0 / (model.vocabulary.size() - 1)};
  for (size_t level = 0; level < order; ++level) {
    progress(level, order);
    std::optional<Discounts> discounts = discounts_from(counts[level]);
    if (!discounts)
      estimate.fallback_orders.push_back(level + 1);
    probabilities = interpolate(model, level, counts[level], discounts.value_or(kFallbackDiscounts),
                                probabilities);
  }
  model.orders[0].values[kSentenceStart].probability = 0;
  return estimate;
}

} // namespace reorderlab
