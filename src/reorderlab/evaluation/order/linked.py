"""What linking finds in one translation of a test set, and its form in a file."""

import json
from collections.abc import Mapping, Sequence
from io import BytesIO
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.base.files import json_line
from reorderlab.corpus.parallel import first_reference
from reorderlab.evaluation.settings import REFERENCES
from reorderlab.outputs.findings import Finding

# Words are counted from the start of their line.
WORD = [("line", "i4"), ("start", "i4"), ("end", "i4"), ("starts_sentence", "?")]
LINK = [("line", "i4"), ("source", "i4"), ("target", "i4"), ("strength", "f4")]
ERROR = [("line", "i4"), ("first", "i4", 2), ("second", "i4", 2), ("probability", "f8")]


class Linked(NamedTuple):
    """A translation's words, links and errors, in its own order. What was not sought is None."""

    words: NDArray[Any]
    links: NDArray[Any] | None = None
    errors: NDArray[Any] | None = None
    findings: Sequence[Finding] = ()
    """What the checks found. They need the encoder's vectors, which only linking has."""

    def written_words(self, lines: Sequence[str]) -> list[list[str]]:
        """The words of each of the translation's `lines`, less those that stand for a space."""
        words: list[list[str]] = [[] for _ in lines]
        for line, start, end, _ in self.words[self.words["start"] < self.words["end"]].tolist():
            words[line].append(lines[line][start:end])
        return words


def packed(texts: Mapping[str, Linked]) -> bytes:
    arrays = {
        f"{name}/{field}": array
        for name, linked in texts.items()
        for field, array in (linked._asdict() | {"findings": json_line(linked.findings)}).items()
        if array is not None
    }
    np.savez(file := BytesIO(), **arrays)
    return file.getvalue()


def unpacked(content: bytes) -> dict[str, Linked]:
    fields: dict[str, dict[str, Any]] = {}
    for key, array in np.load(BytesIO(content)).items():
        name, _, field = key.rpartition("/")
        fields.setdefault(name, {})[field] = array
    for own in fields.values():
        own["findings"] = list(map(Finding._make, json.loads(own["findings"].item())))
    return {name: Linked(**arrays) for name, arrays in fields.items()}


def reference_texts(references: Sequence[Sequence[str]]) -> dict[str, list[str]]:
    """Each reference's lines, by its name. Where the first has none, another stands in."""
    count = max(map(len, references), default=0)
    further = {
        f"(reference {n + 1})": ["".join(texts[n : n + 1]) for texts in references]
        for n in range(1, count)
    }
    return {REFERENCES: list(map(first_reference, references)), **further} if count else {}
