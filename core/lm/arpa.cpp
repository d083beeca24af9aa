#include <cmath>

#include "base/text.h"
#include "lm/ngrams.h"

namespace reorderlab {
namespace {

// What KenLM and SRILM give to <unk> in a closed vocabulary, and to an impossible event.
constexpr float kLogZero = -100;

std::string heading_of(size_t order) { return "\\" + std::to_string(order) + "-grams:"; }

class ArpaReader {
public:
  ArpaReader(std::string_view text, const std::string& name) : unread_(text), name_(name) {}

  Ngrams read(const Progress& progress) {
    const size_t total = unread_.size();
    const std::vector<size_t> counts = read_header();
    model_.orders.resize(counts.size());
    for (size_t order = 1; order <= counts.size(); ++order) {
      expect(heading_of(order));
      for (size_t entry = 0; entry < counts[order - 1]; ++entry) {
        advance();
        read_entry(order);
        if (entry % 4096 == 0)
          progress(total - unread_.size(), total);
      }
      advance();
    }
    expect("\\end\\");
    require_special_words();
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
    Ngrams::Order& listed = model_.orders[order - 1];
    if (listed.grams.intern(gram_) != listed.values.size())
      fail("this n-gram is listed twice");
    listed.values.push_back(
        {logarithm(fields_[0]), fields_.size() == order + 2 ? logarithm(fields_.back()) : 0});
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
    Ngrams::Order& unigrams = model_.orders[0];
    for (WordId word : {kSentenceStart, kSentenceEnd})
      if (unigrams.grams.find({&word, 1}) == kAbsent)
        fail(std::string(as_text(model_.vocabulary[word])) + " is not among the 1-grams");
    if (unigrams.grams.intern({&kUnknownWord, 1}) == unigrams.values.size())
      unigrams.values.push_back({kLogZero, 0});
  }

  void expect(const std::string& line) const {
    if (line_ != line)
      fail("expected " + line);
  }

  [[noreturn]] void fail(const std::string& problem) const {
    throw UserError(name_ + ", line " + std::to_string(line_number_) + ": " + problem +
                    ". Give a complete language model in ARPA format.");
  }

  std::string_view unread_, line_;
  const std::string& name_;
  size_t line_number_ = 0;
  std::vector<std::string_view> fields_;
  std::vector<WordId> gram_;
  Ngrams model_;
};

void append_number(std::string& line, float number) {
  char digits[32];
  line.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr);
}

} // namespace

Ngrams read_arpa(const std::string& path, const std::string& name, const Progress& progress) {
  MappedFile file(path);
  return ArpaReader(file.bytes(), name).read(progress);
}

void write_arpa(const Ngrams& model, const std::string& path, const Progress& progress) {
  OutputFile file(path);
  const size_t highest = model.orders.size();
  size_t done = 0, total = 0;
  file.write("\\data\\\n");
  for (size_t order = 1; order <= highest; ++order) {
    const size_t count = model.orders[order - 1].values.size();
    file.write("ngram " + std::to_string(order) + "=" + std::to_string(count) + "\n");
    total += count;
  }
  std::string line;
  for (size_t order = 1; order <= highest; ++order) {
    file.write("\n" + heading_of(order) + "\n");
    const Ngrams::Order& listed = model.orders[order - 1];
    for (uint32_t id = 0; id < listed.grams.size(); ++id) {
      line.clear();
      append_number(line, listed.values[id].probability);
      char separator = '\t';
      for (WordId word : listed.grams[id]) {
        (line += separator) += as_text(model.vocabulary[word]);
        separator = ' ';
      }
      if (order < highest)
        append_number(line += '\t', listed.values[id].backoff);
      file.write(line += '\n');
      report_sometimes(progress, done++, total);
    }
  }
  file.write("\n\\end\\\n");
  file.close();
}

} // namespace reorderlab
