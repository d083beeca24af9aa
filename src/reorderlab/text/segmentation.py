"""Cutting a line into words in any script, with no character changed and no letter cut apart."""

from functools import cache
from itertools import accumulate, pairwise

import regex

from reorderlab.text.languages import primary
from reorderlab.text.spacing import UNSPACED
from reorderlab.text.tokenizers import UNSPACED_LANGUAGES, Tokenizer, tokenizer

_SPACED_LETTER = rf"[[\p{{L}}\p{{M}}]--[{UNSPACED}]]"
# Tokenisers cut at the marks and letters that they do not know. Between two ASCII letters, as in
# `do|n't`, they mean it.
_INSIDE_A_WORD = regex.compile(
    rf"(?<=[^ ])[\p{{M}}\p{{Emoji_Modifier}}]"
    rf"|(?<={_SPACED_LETTER})(?!(?<=[A-Za-z])[A-Za-z]){_SPACED_LETTER}",
    regex.VERSION1,
)
# Nor do they see that a word can end in such a mark.
_BEFORE_FINAL_PUNCTUATION = regex.compile(r"\p{M}(?=\p{Terminal_Punctuation}+(?: |$))")
_SOUTHEAST_ASIAN = r"\p{Line_Break=SA}"
_CHINESE_AND_JAPANESE = r"\p{Han}\p{Hiragana}\p{Katakana}"


@cache
def segmenter(language: str, for_parser: bool) -> Tokenizer:
    """The language's tokeniser proposes cuts, and ICU's dictionaries cut what it does not know."""
    propose = tokenizer(primary(language), for_parser)
    # jieba's dictionary lacks traditional characters, so `zh-Hant` is left to ICU too.
    scripts = _SOUTHEAST_ASIAN + ("" if language in UNSPACED_LANGUAGES else _CHINESE_AND_JAPANESE)
    for_dictionary = regex.compile(rf"[{scripts}][{scripts}\p{{M}}\u30fc]*")

    def segment(line: str) -> list[str]:
        words = propose(line)
        if "".join(words) != line.replace(" ", ""):
            words = line.split()
        if line.isascii():
            return words
        cuts = {cut for cut in _ends(line, words) if not _INSIDE_A_WORD.match(line, cut)}
        cuts |= {match.end() for match in _BEFORE_FINAL_PUNCTUATION.finditer(line)}
        for run in for_dictionary.finditer(line):
            cuts -= set(range(*run.span()))
            cuts |= set(accumulate(map(len, _dictionary_words(run[0])), initial=run.start()))
        pieces = (line[start:end] for start, end in pairwise(sorted({0, *cuts, len(line)})))
        return " ".join(pieces).split()

    return segment


def _ends(line: str, words: list[str]) -> list[int]:
    ends = [0]
    for word in words:
        ends.append(ends[-1] + (line[ends[-1]] == " ") + len(word))
    return ends


def _dictionary_words(text: str) -> list[str]:
    from icu4py.breakers import WordBreaker

    return list(WordBreaker(text, "root"))
