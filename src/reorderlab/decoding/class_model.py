"""The class language model: an n-gram model over classes of target words."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path, reading_stored, stored_lines, write_lines
from reorderlab.base.progress import Progress
from reorderlab.decoding.language_model import train_on_lines
from reorderlab.decoding.settings import ClassModel
from reorderlab.text.overlap import warn_of_strange_words
from reorderlab.text.reader import read_lines
from reorderlab.text.side import Side

_CLASSES, _NGRAMS = "classes.tsv", "ngrams.bin"
_NO_CLASS = "<unk>"


def train_class_model(
    texts: Sequence[Path],
    settings: ClassModel,
    side: Side,
    folder: Path,
    memory_mb: int | None = None,
) -> None:
    def lines() -> Iterator[list[str]]:
        return (line.split() for text in texts for line in stored_lines(text))

    if settings.file:
        numbers = read_given_classes(settings.file, settings.encoding, side)
        counts = Counter(word for words in lines() for word in words)
        warn_of_strange_words(counts, set(numbers), str(settings.file), "the training text")
    else:
        numbers = dict(_core.induce_classes(texts, settings.classes, Progress("word classes")))
    classes = {word: str(number) for word, number in numbers.items()}
    with atomic_path(folder) as partial:
        partial.mkdir()
        write_lines(partial / _CLASSES, map("\t".join, classes.items()))
        of_lines = (_in_classes(words, classes) for words in lines())
        train_on_lines(of_lines, settings.order, partial / _NGRAMS, memory_mb)


def read_given_classes(path: Path, encoding: str | None, side: Side) -> dict[str, int]:
    """Each encoded word's class, as a number. Of words that differ only in case, the first counts.

    A line is a word and its class, or as Brown clustering writes it: bits, the word and its count.
    """
    numbers: dict[str, int] = {}
    classes: dict[str, int] = {}
    for number, line in enumerate(read_lines(path, encoding), 1):
        match line.split():
            case []:
                continue
            case [word, name]:
                pass
            case [name, word, count] if set(name) <= set("01") and count.isdecimal():
                pass
            case _:
                raise UserError(f"{path}, line {number}: expected a word and then its class.")
        classes.setdefault(side.encode([word]), numbers.setdefault(name, len(numbers)))
    if len(numbers) < 2:
        raise UserError(f"{path} has fewer than two classes. Give a word and its class a line.")
    return classes


def _in_classes(words: Iterable[str], classes: dict[str, str]) -> str:
    return " ".join(classes.get(word, _NO_CLASS) for word in words)


class StoredClassModel:
    def __init__(self, folder: Path) -> None:
        self._ngrams = _core.LanguageModel(folder / _NGRAMS)
        with reading_stored(path := folder / _CLASSES):
            self.classes = dict(line.split("\t") for line in stored_lines(path))

    @cached_property
    def compiled(self) -> _core.ClassNgrams:
        return _core.ClassNgrams(self._ngrams, self.classes)

    def score(self, words: Iterable[str]) -> float:
        """The natural logarithm of the probability of a sentence's classes."""
        return self._ngrams.score(_in_classes(words, self.classes))
