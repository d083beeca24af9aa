"""Tokens such as a lone zero-width space, which reading drops but a file of links counts."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from reorderlab.corpus.formats.opus import opus_members
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.corpus.parallel import read_training_pairs
from reorderlab.corpus.settings import Part
from reorderlab.text.reader import clean

Pair = tuple[str, str]


def read_tokenized_pairs(part: Part) -> Iterator[Pair]:
    """Read a part's pairs. Those from two plain files keep their invisible tokens."""
    sources = _raw_lines(part.source, part.encodings.source)
    targets = _raw_lines(next(iter(part.target), None), part.encodings.target)
    for source, target in read_training_pairs(part):
        yield _restored(source, next(sources, "")), _restored(target, next(targets, ""))


def tokens_of(line: str) -> list[str]:
    """Split a tokenised line into clean words, with an empty one for each invisible token."""
    words = clean(line).split()
    if line.isprintable():
        return words
    tokens = list(map(clean, line.split()))
    # Python also splits at a few controls, which are no spaces to us.
    return tokens if list(filter(None, tokens)) == words else words


def among_visible(
    links: Iterable[tuple[int, int]], source: Sequence[str], target: Sequence[str]
) -> list[tuple[int, int]]:
    """Count links by the words that are not empty, as all other code does."""
    if all(source) and all(target):
        return list(links)
    sources, targets = (
        {place: n for n, place in enumerate(p for p, word in enumerate(words) if word)}
        for words in (source, target)
    )
    return [(sources[s], targets[t]) for s, t in links if s in sources and t in targets]


def _raw_lines(path: Path | None, encoding: str | None) -> Iterator[str]:
    """Read a plain file a second time, which a pipe does not allow."""
    if path and path.is_file() and not opus_members(path):
        file = TextFile(path, encoding)
        yield from file.lines() if file.format == "lines" else ()


def _restored(text: str, raw: str) -> str:
    """Return the raw line if `text` is all of it, as it is not in a table or in markup."""
    is_whole = not raw.isprintable() and clean(raw) == text
    return raw.replace("\t", " ") if is_whole else text
