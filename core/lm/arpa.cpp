#include <cmath>

#include "base/text.h"
#include "lm/ngrams.h"

namespace reorderlab {
namespace {

// What KenLM and SRILM give to <unk> in a closed vocabulary, and to an impossible event.
constexpr float kLogZero = -100;
constexpr float kUnlisted = INFINITY;

std::string heading_of(size_t order) { return "\\" + std::to_string(order) + "-grams:"; }

class ArpaReader {
public:
  ArpaReader(const std::string& path, const std::string& name)
      : file_(path), unread_(file_.bytes()), name_(name) {}

  Ngrams read(const Progress& progress) {
    const size_t total = unread_.size();
    const std::vector<size_t> counts = read_header();
    model_.orders.resize(counts.size());
    for (WordId word = 0; word < model_.vocabulary.size(); ++word)
      model_.orders[0].add({0, word, 0, kUnlisted});
    for (size_t order = 1; order <= counts.size(); ++order) {
      expect(heading_of(order));
      // The header may be wrong, but each word takes two bytes.
      model_.orders[order - 1].reserve(std::min(counts[order - 1], unread_.size() / (2 * order)));
      last_.clear();
      for (size_t entry = 0; entry < counts[order - 1]; ++entry) {
        advance();
        read_entry(order);
        if (entry % 65536 == 0) {
          progress(total - unread_.size(), total);
          file_.release(total - unread_.size());
        }
      }
      advance();
      if (order == 1)
        require_special_words();
    }
    expect("\\end\\");
    return std::move(model_);
  }

private:
  void advance() {
    do {
      if (unread_.empty())
        fail("the file ends early");
      line_ = take_until(unread_, '\n');
      ++line_number_;
    } while (line_.empty());
  }

  std::vector<size_t> read_header() {
    do {
      if (unread_.empty())
        fail("there is no \\data\\ line");
      advance();
    } while (line_ != "\\data\\");
    std::vector<size_t> counts;
    for (advance(); line_.substr(0, 6) == "ngram " || counts.empty(); advance()) {
      std::string_view count = line_.substr(line_.find_last_of("= ") + 1);
      if (!parse_number(count, counts.emplace_back()))
        fail("expected `ngram N=COUNT`");
    }
    return counts;
  }

  void read_entry(size_t order) {
    if (line_[0] == '\\')
      fail("there are fewer " + std::to_string(order) + "-grams than the header says");
    fields_.clear();
    while (!line_.empty())
      for_each_word(take_until(line_, '\t'),
                    [&](std::string_view word) { fields_.push_back(word); });
    if (fields_.size() != order + 1 && fields_.size() != order + 2)
      fail("expected a probability, " + std::to_string(order) + " word(s) and at most a back-off");
    gram_.clear();
    for (size_t i = 1; i <= order; ++i)
      gram_.push_back(word_id(fields_[i], order));
    Ngram& gram = order == 1 ? new_unigram() : new_ngram();
    gram.probability = logarithm(fields_[0]);
    gram.backoff = fields_.size() == order + 2 ? logarithm(fields_.back()) : 0;
  }

  Ngram& new_unigram() {
    NgramOrder& unigrams = model_.orders[0];
    if (gram_[0] == unigrams.size())
      unigrams.add({0, gram_[0], 0, kUnlisted});
    if (unigrams[gram_[0]].probability != kUnlisted)
      fail("this n-gram is listed twice");
    return unigrams[gram_[0]];
  }

  Ngram& new_ngram() {
    const size_t level = gram_.size() - 1;
    NgramOrder& grams = model_.orders[level];
    uint32_t context = gram_[0];
    // We list n-grams as the text has them, so that one often goes on from the last.
    if (!last_.empty() && std::equal(last_.begin() + 1, last_.end(), gram_.begin()))
      context = grams[grams.size() - 1].suffix;
    else
      for (size_t lower = 1; lower < level; ++lower)
        context = listed(lower, context, gram_[lower]);
    last_ = gram_;
    const uint32_t known = grams.size();
    if (listed(level, context, gram_.back()) < known)
      fail("this n-gram is listed twice");
    return grams[known];
  }

  // Adds an n-gram that is missing, with the probability that it has by backing off. Pruned models
  // leave out contexts and suffixes, on which the searches rely.
  uint32_t listed(size_t level, uint32_t context, WordId word) {
    if (const uint32_t id = level == 0 ? word : model_.orders[level].find(context, word);
        id != kAbsent)
      return id;
    const NgramOrder& lower = model_.orders[level - 1];
    const uint32_t suffix = listed(level - 1, lower[context].suffix, word);
    return model_.orders[level].add(
        {context, word, suffix, lower[context].backoff + lower[suffix].probability});
  }

  WordId word_id(std::string_view word, size_t order) {
    if (order == 1)
      return model_.vocabulary.intern(characters(word));
    WordId id = model_.vocabulary.find(characters(word));
    if (id == kAbsent)
      fail("`" + std::string(word) + "` is not among the 1-grams");
    return id;
  }

  float logarithm(std::string_view field) const {
    double value;
    if (!parse_number(field, value) || !(value < -kLogZero))
      fail("`" + std::string(field) + "` is not a log probability");
    return std::max<double>(value, kLogZero);
  }

  void require_special_words() {
    NgramOrder& unigrams = model_.orders[0];
    for (WordId word : {kSentenceStart, kSentenceEnd})
      if (unigrams[word].probability == kUnlisted)
        fail(std::string(as_text(model_.vocabulary[word])) + " is not among the 1-grams");
    if (unigrams[kUnknownWord].probability == kUnlisted)
      unigrams[kUnknownWord].probability = kLogZero;
  }

  void expect(const std::string& line) const {
    if (line_ != line)
      fail("expected " + line);
  }

  [[noreturn]] void fail(const std::string& problem) const {
    throw UserError(name_ + ", line " + std::to_string(line_number_) + ": " + problem +
                    ". Give a complete language model in ARPA format.");
  }

  const MappedFile file_;
  std::string_view unread_, line_;
  const std::string& name_;
  size_t line_number_ = 0;
  std::vector<std::string_view> fields_;
  std::vector<WordId> gram_, last_;
  Ngrams model_;
};

void append_number(std::string& line, float number) {
  char digits[32];
  line.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr);
}

void append_words(std::string& line, const Ngrams& model, size_t level, uint32_t id) {
  const Ngram& gram = model.orders[level][id];
  if (level > 0)
    append_words(line, model, level - 1, gram.context);
  (line += level > 0 ? ' ' : '\t') += as_text(model.vocabulary[gram.word]);
}

} // namespace

Ngrams read_arpa(const std::string& path, const std::string& name, const Progress& progress) {
  return ArpaReader(path, name).read(progress);
}

void write_arpa(const Ngrams& model, const std::string& path, const Progress& progress) {
  OutputFile file(path);
  const size_t highest = model.orders.size();
  size_t done = 0, total = 0;
  file.write("\\data\\\n");
  for (size_t order = 1; order <= highest; ++order) {
    const size_t count = model.orders[order - 1].size();
    file.write("ngram " + std::to_string(order) + "=" + std::to_string(count) + "\n");
    total += count;
  }
  std::string line;
  for (size_t order = 1; order <= highest; ++order) {
    file.write("\n" + heading_of(order) + "\n");
    const NgramOrder& grams = model.orders[order - 1];
    for (uint32_t id = 0; id < grams.size(); ++id) {
      line.clear();
      append_number(line, grams[id].probability);
      append_words(line, model, order - 1, id);
      if (order < highest)
        append_number(line += '\t', grams[id].backoff);
      file.write(line += '\n');
      report_sometimes(progress, done++, total);
    }
  }
  file.write("\n\\end\\\n");
  file.close();
}

} // namespace reorderlab
