#include "lm/word_classes.h"

#include <cmath>
#include <numeric>

#include "base/pair_set.h"
#include "base/text.h"

namespace reorderlab {
namespace {

// Later passes move only a few rare words.
constexpr size_t kMostPasses = 12;
// Stands before and after each line, and keeps a class to itself.
constexpr WordId kEdge = 0;

using Count = int64_t;

struct Neighbour {
  uint32_t id; // a word or a class
  Count count;
};

struct Word {
  Count count = 0, after_itself = 0;
  std::vector<Neighbour> before, after; // other words
};

std::vector<Word> count_bigrams(const std::vector<std::string>& paths, Vocabulary& vocabulary) {
  struct Bigram {
    WordId first, second;
    Count count;
  };
  vocabulary.intern({});
  PairSet numbers;
  std::vector<Bigram> bigrams;
  for (const std::string& path : paths) {
    const MappedFile file(path);
    for (std::string_view unread = file.bytes(); !unread.empty();) {
      std::vector<WordId> line{kEdge};
      append_ids(take_until(unread, '\n'), vocabulary, line);
      line.push_back(kEdge);
      for (size_t i = 1; i < line.size(); ++i) {
        const uint32_t number = numbers.intern(line[i - 1], line[i]);
        bigrams.resize(numbers.size(), {line[i - 1], line[i], 0});
        ++bigrams[number].count;
      }
    }
  }
  std::vector<Word> words(vocabulary.size());
  for (const auto [first, second, count] : bigrams) {
    words[first].count += count;
    if (first == second) {
      words[first].after_itself = count;
    } else {
      words[first].after.push_back({second, count});
      words[second].before.push_back({first, count});
    }
  }
  return words;
}

// The log likelihood is, but for a constant, the sum of n log n over the counts of class bigrams,
// less twice that over the counts of classes.
class Exchange {
public:
  Exchange(const std::vector<Word>& words, std::vector<uint32_t>& classes, uint32_t count)
      : words_(words), classes_(classes), count_(count), sizes_(count + 1),
        bigrams_((count + 1) * (count + 1)), sums_(count + 1), n_log_n_(1 << 16) {
    for (size_t n = 1; n < n_log_n_.size(); ++n)
      n_log_n_[n] = n * std::log(n);
    for (WordId id = 0; id < words.size(); ++id) {
      sizes_[classes[id]] += words[id].count;
      bigram(classes[id], classes[id]) += words[id].after_itself;
      for (Neighbour next : words[id].after)
        bigram(classes[id], classes[next.id]) += next.count;
    }
  }

  // Whether the word has found a better class.
  bool move(WordId id) {
    const Word& word = words_[id];
    const uint32_t old = classes_[id];
    by_class(word.before, before_);
    by_class(word.after, after_);
    add(word, old, -1);
    double best = gain(word, old) + kLeastGain;
    for (uint32_t other = 0; other < count_; ++other)
      if (const double gained = gain(word, other); gained > best)
        best = gained, classes_[id] = other;
    add(word, classes_[id], 1);
    return classes_[id] != old;
  }

private:
  // More than rounding can explain.
  static constexpr double kLeastGain = 1e-6;

  Count& bigram(uint32_t first, uint32_t second) { return bigrams_[first * (count_ + 1) + second]; }

  double growth(Count from, Count by) const {
    auto n_log_n = [&](size_t n) { return n < n_log_n_.size() ? n_log_n_[n] : n * std::log(n); };
    return n_log_n(from + by) - n_log_n(from);
  }

  void by_class(const std::vector<Neighbour>& words, std::vector<Neighbour>& classes) {
    classes.clear();
    for (Neighbour word : words) {
      Count& sum = sums_[classes_[word.id]];
      if (sum == 0)
        classes.push_back({classes_[word.id], 0});
      sum += word.count;
    }
    for (Neighbour& neighbour : classes)
      neighbour.count = std::exchange(sums_[neighbour.id], 0);
  }

  void add(const Word& word, uint32_t to, int sign) {
    sizes_[to] += sign * word.count;
    bigram(to, to) += sign * word.after_itself;
    for (Neighbour previous : before_)
      bigram(previous.id, to) += sign * previous.count;
    for (Neighbour next : after_)
      bigram(to, next.id) += sign * next.count;
  }

  double gain(const Word& word, uint32_t to) {
    double total = -2 * growth(sizes_[to], word.count);
    Count within = word.after_itself;
    for (Neighbour previous : before_)
      if (previous.id == to)
        within += previous.count;
      else
        total += growth(bigram(previous.id, to), previous.count);
    for (Neighbour next : after_)
      if (next.id == to)
        within += next.count;
      else
        total += growth(bigram(to, next.id), next.count);
    return total + growth(bigram(to, to), within);
  }

  const std::vector<Word>& words_;
  std::vector<uint32_t>& classes_;
  const size_t count_;
  std::vector<Count> sizes_, bigrams_, sums_;
  std::vector<double> n_log_n_;
  std::vector<Neighbour> before_, after_; // the classes beside the word that is being moved
};

} // namespace

std::vector<std::pair<std::string, uint32_t>>
induce_classes(const std::vector<std::string>& text_paths, uint32_t count,
               const Progress& progress) {
  if (count == 0)
    throw std::invalid_argument("there must be at least one class");
  Vocabulary vocabulary;
  const std::vector<Word> words = count_bigrams(text_paths, vocabulary);
  std::vector<WordId> ranking(words.size() - 1);
  std::iota(ranking.begin(), ranking.end(), kEdge + 1);
  std::stable_sort(ranking.begin(), ranking.end(),
                   [&](WordId a, WordId b) { return words[a].count > words[b].count; });
  std::vector<uint32_t> classes(words.size(), count);
  for (size_t rank = 0; rank < ranking.size(); ++rank)
    classes[ranking[rank]] = std::min<size_t>(rank, count - 1);

  Exchange exchange(words, classes, count);
  for (size_t pass = 0, moves = 1; pass < kMostPasses && moves > 0; ++pass) {
    progress(pass, kMostPasses);
    moves = 0;
    for (WordId word : ranking)
      moves += exchange.move(word);
  }
  std::vector<std::pair<std::string, uint32_t>> found;
  for (WordId word : ranking)
    found.emplace_back(as_text(vocabulary[word]), classes[word]);
  return found;
}

} // namespace reorderlab
