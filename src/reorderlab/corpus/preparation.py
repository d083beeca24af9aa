"""Tokenising and filtering the corpus, and putting it into the form that tables hold."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_text, stored_lines, write_json_lines, write_lines
from reorderlab.base.parallel import map_in_order
from reorderlab.base.progress import tracked
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.corpus.one_side import read_side
from reorderlab.corpus.parallel import read_rows, read_source, read_training_pairs
from reorderlab.corpus.settings import FileLanguages, Filter, Part
from reorderlab.text.side import Side

logger = logging.getLogger(__name__)


def tokenize_training(
    part: Part,
    sides: tuple[Side, Side],
    limits: Filter,
    *,
    source: Path,
    target: Path,
    kept: Path,
    threads: int = 1,
) -> Counter[str]:
    """Write the usable pairs, and in `kept` their line numbers, from 0. Return what was dropped."""
    dropped: Counter[str] = Counter()
    kept_count = 0
    pairs = map_in_order(partial(_tokenize_pair, sides), read_training_pairs(part), threads)
    with atomic_text(source) as sources, atomic_text(target) as targets, atomic_text(kept) as lines:
        for number, pair in enumerate(tracked(pairs, "pairs tokenised")):
            if reason := _reason_to_drop(*sorted(map(len, pair)), limits=limits):
                dropped[reason] += 1
                continue
            kept_count += 1
            print(" ".join(pair[0]), file=sources)
            print(" ".join(pair[1]), file=targets)
            print(number, file=lines)
        summary = ", ".join(f"{count} {reason}" for reason, count in dropped.items()) or "none"
        if not kept_count:
            raise UserError(
                f"{part.source_file} has no usable training pair (dropped: {summary}). Check the "
                "files, `corpus.tokenized`, `corpus.max_length` and `corpus.max_ratio`."
            )
    logger.info("kept %d training pairs; dropped: %s", kept_count, summary)
    return dropped


def _tokenize_pair(sides: Sequence[Side], lines: Sequence[str]) -> list[list[str]]:
    return [side.tokenize(line) for side, line in zip(sides, lines, strict=True)]


def _reason_to_drop(shorter: int, longer: int, *, limits: Filter) -> str | None:
    if shorter == 0:
        return "with an empty side"
    if longer > limits.max_length:
        return f"longer than {limits.max_length} words"
    if longer > limits.max_ratio * shorter:
        return f"with a length ratio above {limits.max_ratio:g}"
    return None


def tokenize_source(part: Part, side: Side, output: Path) -> None:
    """Tokenise a dev or test set, which keeps every line."""
    write_lines(output, (" ".join(side.tokenize(line)) for line in read_source(part)))


def collect_references(part: Part, output: Path) -> None:
    """Write each line's references as a JSON list, clean but not tokenised."""
    write_json_lines(output, (row[1:] for row in read_rows(part)))


def encode_text(tokens: Path, side: Side, output: Path) -> None:
    write_lines(output, (side.encode(line.split()) for line in stored_lines(tokens)))


def prepare_extra_text(
    paths: Sequence[Path], encoding: str | None, side: Side, output: Path
) -> None:
    lines = tracked(read_extra_text(paths, encoding, side), "lines read")
    write_lines(output, (side.encode_line(line) for line in lines))


def read_extra_text(paths: Sequence[Path], encoding: str | None, side: Side) -> Iterator[str]:
    languages = FileLanguages(source="", target=side.language)
    for path in paths:
        for segment in read_side(TextFile(path, encoding, languages), "target"):
            yield from (text.replace("\n", " ") for text in segment.texts if text)


def copy_source(part: Part, output: Path) -> None:
    """Write the source's lines, clean but not tokenised."""
    write_lines(output, read_source(part))
