"""The way from a user's line to the words that tables hold, and back."""

import unicodedata
from collections.abc import Sequence
from typing import Literal

from reorderlab.base.settings import Section
from reorderlab.text.escaping import escape, unescape
from reorderlab.text.tokenizers import detokenizer, tokenizer

_DOTTED_I_LANGUAGES = {"tr", "az"}


class Side(Section):
    """How one side of an experiment's text is treated."""

    role: Literal["source", "target"]
    language: str
    tokenized: bool = False
    lowercase: bool = True

    def tokenize(self, line: str) -> list[str]:
        """The words of a clean line, as the parser sees them."""
        if self.tokenized:
            return line.split()
        return tokenizer(self.language, for_parser=self.role == "source")(line)

    def fold_case(self, text: str) -> str:
        if not self.lowercase:
            return text
        if self.language in _DOTTED_I_LANGUAGES:
            text = text.replace("I", "ı")
        # Python's lower case of İ keeps a combining dot.
        return unicodedata.normalize("NFC", text.replace("İ", "i").lower())

    def encode(self, words: Sequence[str]) -> str:
        """A line as the tables and the decoder have it."""
        return escape(self.fold_case(" ".join(words)))

    def decode(self, line: str) -> str:
        """The decoder's output as the user gets it."""
        text = unescape(line)
        return text if self.tokenized else detokenizer(self.language)(text.split())
