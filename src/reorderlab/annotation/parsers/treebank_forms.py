"""Parsers learn from treebanks (`do n't`), and tokenisers write other forms (`don 't`)."""

import re
from collections.abc import Sequence
from itertools import chain

from reorderlab.annotation.parsers.multiwords import parse_of_tokens
from reorderlab.annotation.parsers.parse import Parse, Parser
from reorderlab.text.escaping import unescape_moses

# A hyphen or the like that was cut out of a word, as in `well @-@ known`.
_MOSES_JOINER = re.compile(r"^@([-/,.])@$")
_NEGATION = re.compile("['’]t", re.IGNORECASE)
# jieba joins a number or a demonstrative to its classifier, and an adverb to a short verb. The
# treebanks do so only in `一个`, `这个`, `这种` and the like.
_TWO_CHINESE_WORDS = re.compile(
    "(?!一个)(第?[一二两三四五六七八九十百千万几]+|[这那哪](?![个种]))"
    "([个种本次条张位件名家项座只场部份段类批所间首篇台句颗支片年天])"
    "|(不)([会能再])|([很更最])(大)"
)


def treebank_forms(tokens: Sequence[str], language: str) -> list[str]:
    """One form for each token, so that the parse still fits the word links."""
    forms = [_MOSES_JOINER.sub(r"\1", unescape_moses(token)) for token in tokens]
    for position in range(len(forms) - 1) if language == "en" else ():
        verb, negation = forms[position : position + 2]
        if len(verb) > 1 and verb[-1] in "nN" and _NEGATION.fullmatch(negation):
            forms[position : position + 2] = verb[:-1], verb[-1] + negation
    return forms


def with_chinese_words(parser: Parser) -> Parser:
    """`parser` reads `一本` and `不会` as two words each, as Chinese treebanks have them."""

    def words_of(token: str) -> list[str]:
        joined = _TWO_CHINESE_WORDS.fullmatch(token)
        return list(filter(None, joined.groups())) if joined else [token]

    def parse(batch: Sequence[Sequence[str]]) -> list[Parse]:
        split = [list(map(words_of, tokens)) for tokens in batch]
        parses = parser([list(chain(*line)) for line in split])
        return list(map(parse_of_tokens, parses, split, batch))

    return parse


def with_treebank_forms(parser: Parser, language: str) -> Parser:
    """`parser` reads the treebank's forms, and its parses get the text's own forms back."""

    def parse(batch: Sequence[Sequence[str]]) -> list[Parse]:
        parses = parser([treebank_forms(tokens, language) for tokens in batch])
        return list(map(Parse.with_forms, parses, batch))

    return parse
