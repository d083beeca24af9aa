"""Another system's translations, as a system in the tables."""

from collections.abc import Iterator
from pathlib import Path

from reorderlab.config.corpus import Part
from reorderlab.corpus.parallel import in_step, read_source
from reorderlab.text.reader import read_lines


def read_translations(path: Path, encoding: str | None, test: Part) -> Iterator[str]:
    """One clean line for each of the test set's."""
    rows = in_step([(test.source_file, read_source(test)), (path, read_lines(path, encoding))])
    return (translation for _, translation in rows)
