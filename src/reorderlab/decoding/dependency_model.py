"""The dependency language model of Shen, Xu and Weischedel (2008).

A unigram model generates the root. For each side, a trigram model generates a head's dependents
outwards. Their first history is the head, in brackets, which tells it from the same word as a
sibling.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from pathlib import Path

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path, stored_lines
from reorderlab.decoding.language_model import train_on_lines

Heads = Sequence[int | None]
"""Each word's head, counted from 0. None for a root."""

ORDERS = {"root": 1, "left": 3, "right": 3}
# A language may have no dependents on one side, and that side still needs a model.
_EMPTY_SENTENCE = "<s> </s>"


def sequences(words: Sequence[str], heads: Heads, part: str) -> Iterator[str]:
    """The lines that one of the three models generates, each after its first word."""
    if part == "root":
        yield from (f"<s> {word}" for word, head in zip(words, heads, strict=True) if head is None)
        return
    dependents = defaultdict(list)
    for position in range(len(words))[:: -1 if part == "left" else 1]:
        head = heads[position]
        if head is not None and (position < head) == (part == "left"):
            dependents[head].append(words[position])
    yield from (" ".join([f"[{words[head]}]", *row]) for head, row in dependents.items())


def train_dependency_model(
    text: Path, trees: Path, folder: Path, memory_mb: int | None = None
) -> None:
    if not any(len(words) > 1 for words, _ in _parsed(text, trees)):
        raise UserError("No target sentence has a dependency. Check `target_annotation`.")
    # Few words are ever roots, and the others must not become likely for being unknown.
    vocabulary_size = len({word for line in stored_lines(text) for word in line.split()})
    with atomic_path(folder) as partial:
        partial.mkdir()
        for part, order in ORDERS.items():
            lines = (line for tree in _parsed(text, trees) for line in sequences(*tree, part))
            binary = partial / f"{part}.bin"
            train_on_lines(
                chain([_EMPTY_SENTENCE], lines),
                order,
                binary,
                memory_mb,
                continuations_over=vocabulary_size,
            )


def _parsed(text: Path, trees: Path) -> Iterator[tuple[list[str], Heads]]:
    """Each sentence's words and heads. Failed parses, whose words are all roots, are left out."""
    for line, tree in zip(stored_lines(text), stored_lines(trees), strict=True):
        heads = [None if head == "0" else int(head) - 1 for head in tree.split()]
        if len(heads) == 1 or heads.count(None) < len(heads):
            yield line.split(), heads


class StoredDependencyModel:
    def __init__(self, folder: Path) -> None:
        self._models = {part: _core.LanguageModel(folder / f"{part}.bin") for part in ORDERS}

    @cached_property
    def compiled(self) -> _core.DependencyNgrams:
        return _core.DependencyNgrams(**self._models)

    def score(self, words: Sequence[str], heads: Heads) -> float:
        """The natural logarithm of a finished tree's probability."""
        return sum(
            model.score_continuation(line)
            for part, model in self._models.items()
            for line in sequences(words, heads, part)
        )
