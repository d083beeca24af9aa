"""Parsers learn from treebanks (`do n't`), and Moses's tokeniser writes other forms (`don 't`)."""

import re
from collections.abc import Sequence

from reorderlab.annotation.parsers.parse import Parse, Parser
from reorderlab.text.escaping import unescape_moses

# A hyphen or the like that was cut out of a word, as in `well @-@ known`.
_MOSES_JOINER = re.compile(r"^@([-/,.])@$")
_NEGATION = re.compile("['’]t", re.IGNORECASE)


def treebank_forms(tokens: Sequence[str], language: str) -> list[str]:
    """One form for each token, so that the parse still fits the word links."""
    forms = [_MOSES_JOINER.sub(r"\1", unescape_moses(token)) for token in tokens]
    for position in range(len(forms) - 1) if language == "en" else ():
        verb, negation = forms[position : position + 2]
        if len(verb) > 1 and verb[-1] in "nN" and _NEGATION.fullmatch(negation):
            forms[position : position + 2] = verb[:-1], verb[-1] + negation
    return forms


def with_treebank_forms(parser: Parser, language: str) -> Parser:
    """`parser` reads the treebank's forms, and its parses get the text's own forms back."""

    def parse(batch: Sequence[Sequence[str]]) -> list[Parse]:
        parses = parser([treebank_forms(tokens, language) for tokens in batch])
        return list(map(Parse.with_forms, parses, batch))

    return parse
