"""Provenance features (Chiang, DeNeefe and Pust 2011): lexical weights for each genre."""

import re
from collections.abc import Iterator
from pathlib import Path

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.corpus.one_side import read_side
from reorderlab.corpus.parallel import only_kept, read_source
from reorderlab.corpus.settings import Part
from reorderlab.text.reader import clean

# Each has two features to tune, and a column for every pair of words.
MOST_GENRES = 32


def read_genres(path: Path, part: Part) -> Iterator[str]:
    """A genre for each line of the part. A blank line needs none."""
    file, seen = TextFile(path, part.encodings.source), set()
    labels = (s.line for s in read_side(file, "source")) if file.field else map(clean, file.lines())
    for number, source in enumerate(read_source(part), 1):
        label = next(labels, "").strip()
        if (source or label) and not re.fullmatch(r"\w[\w.+-]*", label):
            found = f"`{label}` is no genre" if label else "the genre is missing"
            raise UserError(
                f"{path}, line {number}: {found}. Give each line of {part.source_file} one label, "
                "of letters, digits and `_ . + -`."
            )
        seen |= {label} - {""}
        if len(seen) > MOST_GENRES:
            raise UserError(f"{path} has more than {MOST_GENRES} genres. Merge some.")
        yield label
    if any(labels):
        raise UserError(f"{path} has more lines than {part.source_file}. Give one for each.")
    if len(seen) < 2:
        raise UserError(f"{path} has only one genre, so there is nothing to weigh. Give two.")


def train_provenance(
    source: Path, target: Path, links: Path, genres: Path, part: Part, kept: Path, output: Path
) -> None:
    labels = list(only_kept(read_genres(genres, part), kept))
    numbers = {name: number for number, name in enumerate(sorted(set(labels)))}
    corpus = _core.AlignedCorpus(source, target, links)
    with atomic_path(output) as partial:
        _core.write_provenance(corpus, [numbers[label] for label in labels], list(numbers), partial)
