"""The way from a user's line to the words that tables hold, and back."""

import unicodedata
from collections.abc import Sequence
from typing import Literal

from reorderlab.base.settings import Section
from reorderlab.text.escaping import escape, unescape
from reorderlab.text.languages import primary
from reorderlab.text.segmentation import segmenter
from reorderlab.text.spacing import as_written, guarded, joined, marked
from reorderlab.text.tokenizers import detokenizer, tokenizer
from reorderlab.text.typography import Marks, cut_as_plain, plain_words, standard_marks

_DOTTED_I_LANGUAGES = {"tr", "az"}


class Side(Section):
    """How one side of an experiment's text is treated."""

    role: Literal["source", "target"]
    language: str
    tokenized: bool = False
    lowercase: bool = True
    reversible: bool = True
    """False for a system of format version 1, which has Moses's tokens and rules to join them."""
    plain_marks: bool = True
    """False for a system before format version 3, which learned each mark as it was typed."""

    @property
    def marks(self) -> Marks:
        """The marks that systems read in a plain form. The target keeps its own."""
        return standard_marks(self.language) if self.plain_marks and self.role == "source" else ()

    def tokenize(self, line: str) -> list[str]:
        """The words of a clean line, with no character changed."""
        if self.tokenized:
            return line.split()
        is_source = self.role == "source"
        if not self.reversible:
            return tokenizer(self.language, is_source)(line)
        line = " ".join(line.split())
        words = cut_as_plain(line, segmenter(self.language, is_source), self.marks)
        return self.as_tokens(line, words)

    def as_tokens(self, line: str, words: list[str]) -> list[str]:
        """A line's written words, with the marks that say where the target had no space."""
        has_marks = self.role == "target" and self._has_marks
        return marked(" ".join(line.split()), words) if has_marks else words

    def as_written(self, tokens: Sequence[str]) -> list[str]:
        """The tokens without the marks that say where the target had no space."""
        return list(map(as_written, tokens) if self.role == "target" else tokens)

    def fold_case(self, text: str) -> str:
        if not self.lowercase:
            return text
        if primary(self.language) in _DOTTED_I_LANGUAGES:
            text = text.replace("I", "ı")
        # Python's lower case of İ keeps a combining dot.
        return unicodedata.normalize("NFC", text.replace("İ", "i").lower())

    def encode(self, words: Sequence[str]) -> str:
        """A line as the tables and the decoder have it."""
        line = escape(self.fold_case(" ".join(plain_words(words, self.marks))))
        # An unknown source word is copied into the output.
        return guarded(line) if self.role == "source" and self._has_marks else line

    def encode_line(self, line: str) -> str:
        return self.encode(self.tokenize(line))

    def decode(self, line: str) -> str:
        """The decoder's output as the user gets it."""
        return self.detokenize(unescape(line).split())

    def detokenize(self, words: Sequence[str]) -> str:
        if self._has_marks:
            return joined(words)
        return " ".join(words) if self.tokenized else detokenizer(self.language)(words)

    def capitalize(self, word: str) -> str:
        """Capitalise the first letter, unless it would become two, as `ß` would."""
        is_dotted = word.startswith("i") and primary(self.language) in _DOTTED_I_LANGUAGES
        first = "İ" if is_dotted else word[:1].title()
        return first + word[1:] if len(first) == 1 else word

    @property
    def _has_marks(self) -> bool:
        return self.reversible and not self.tokenized
