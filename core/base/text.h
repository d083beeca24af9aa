#pragma once

#include <charconv>
#include <string>
#include <string_view>
#include <vector>

#include "base/sequence_set.h"

namespace reorderlab {

// The core reads only text that Python has cleaned: LF ends a line, and a space ends a word.

// Removes and returns the text before the next `separator`.
inline std::string_view take_until(std::string_view& text, char separator) {
  std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

template <class Visit> void for_each_word(std::string_view line, Visit visit) {
  while (!line.empty())
    if (std::string_view word = take_until(line, ' '); !word.empty())
      visit(word);
}

template <class Ids> void append_ids(std::string_view line, Vocabulary& vocabulary, Ids& ids) {
  for_each_word(line,
                [&](std::string_view word) { ids.push_back(vocabulary.intern(characters(word))); });
}

inline void append_word(std::string& text, std::string_view word) {
  if (!text.empty())
    text += ' ';
  text += word;
}

template <class Words> std::string spell(Span<WordId> ids, const Words& vocabulary) {
  std::string text;
  for (WordId id : ids)
    append_word(text, as_text(vocabulary[id]));
  return text;
}

// False unless all of `text` is one number.
template <class Number> bool parse_number(std::string_view text, Number& number) {
  const char* end = text.data() + text.size();
  auto [stop, error] = std::from_chars(text.data(), end, number);
  return error == std::errc() && stop == end;
}

} // namespace reorderlab
