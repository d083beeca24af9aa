"""Each word's first sense in WordNet, through NLTK."""

import warnings
from collections.abc import Sequence
from functools import cache
from io import StringIO
from pathlib import Path
from typing import Any

import nltk
from nltk.corpus.reader.wordnet import WordNetCorpusReader

from reorderlab.annotation.settings import NLTK_DATA
from reorderlab.base.errors import UserError
from reorderlab.text.sentence import Sentence, read_sentences, write_layer

_PARTS_OF_SPEECH = {"NOUN": "n", "PROPN": "n", "VERB": "v", "ADJ": "a", "ADV": "r"}
_LEXICOGRAPHER_FILES = 45
_ADVICE = (
    "Get it with `python -m nltk.downloader wordnet` and set `annotation.wordnet: nltk`, or with "
    "`apt install wordnet-base` and set `annotation.wordnet: /usr/share/wordnet`."
)


class _Reader(WordNetCorpusReader):  # type: ignore[misc]
    """Needs only the files that every WordNet has."""

    def open(self, file: str) -> Any:
        # Debian leaves this list out, and a synset's name does not depend on it.
        if file == "lexnames":
            return StringIO("".join(f"{n} file{n} 0\n" for n in range(_LEXICOGRAPHER_FILES)))
        return super().open(file)

    def map_wn(self, version: str = "wordnet") -> None:
        """NLTK would look for its own WordNet, to map this one's senses to it."""


class WordNet:
    def __init__(self, location: str, root: Path = Path()) -> None:
        """`location` is `nltk`, for NLTK's own data, or a folder."""
        try:
            with warnings.catch_warnings(action="ignore"):  # about multilingual data
                self._reader = _Reader(_find(location, root), None)
        except (LookupError, OSError) as error:
            raise UserError(
                f"`annotation.wordnet`: no WordNet in `{location}`. {_ADVICE}"
            ) from error
        self._first_sense = cache(self._look_up)

    def synsets(self, sentence: Sentence) -> tuple[str | None, ...]:
        return tuple(self._first_sense(word.lemma, word.universal_tag) for word in sentence.words)

    def _look_up(self, lemma: str, tag: str) -> str | None:
        senses: Sequence[Any] = ()
        if tag in _PARTS_OF_SPEECH:
            senses = self._reader.synsets(lemma, _PARTS_OF_SPEECH[tag])
        return str(senses[0].name()) if senses else None


def _find(location: str, root: Path) -> Any:
    if location != NLTK_DATA:
        folder = str((root / Path(location).expanduser()).resolve())
        # NLTK reads only from folders that are on its path.
        nltk.data.path.append(folder)
        return folder
    try:
        return nltk.data.find("corpora/wordnet")
    except LookupError:
        return nltk.data.find("corpora/wordnet.zip/wordnet/")


def find_synsets(location: str, parses: Path, output: Path) -> None:
    write_layer(output, "synsets", map(WordNet(location).synsets, read_sentences(parses)))
