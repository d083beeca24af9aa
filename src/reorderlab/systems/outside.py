"""Another system's translations, as a system in the tables."""

from collections.abc import Iterator
from pathlib import Path

from reorderlab.corpus.parallel import read_beside, read_source
from reorderlab.corpus.settings import Part


def read_translations(path: Path, encoding: str | None, test: Part) -> Iterator[str]:
    """One clean line for each of the test set's."""
    return read_beside(test.source_file, read_source(test), path, encoding)
