"""Aligning a user's lines, outside any experiment."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from reorderlab.base.errors import UserError
from reorderlab.base.limits import require_short_sentences
from reorderlab.base.progress import Progress
from reorderlab.corpus.alignment.encoder_aligner import EncoderAligner
from reorderlab.corpus.alignment.invisible_tokens import tokens_of
from reorderlab.corpus.settings import FileLanguages, Part
from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.text.derivation import Link
from reorderlab.text.languages import standard_code
from reorderlab.text.paragraphs import Span, spans_before_cleaning
from reorderlab.text.reader import clean
from reorderlab.text.segmentation import segmenter

_UNDETERMINED = "und"
_kept_encoder = lru_cache(maxsize=1)(Encoder)


@dataclass(frozen=True)
class Aligned:
    """A pair's words and links. It unpacks into those three."""

    source: list[str]
    target: list[str]
    links: list[Link]
    texts: Sequence[str] = field(repr=False, compare=False)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.source, self.target, self.links))

    @property
    def source_offsets(self) -> list[Span]:
        """Each word's start and end in the source as it was given."""
        return spans_before_cleaning(self.texts[0], self.source)

    @property
    def target_offsets(self) -> list[Span]:
        return spans_before_cleaning(self.texts[1], self.target)


def parse_languages(pair: str | None) -> FileLanguages | None:
    if pair is None:
        return None
    try:
        source, target = pair.split("-")
        for code in (source, target):
            standard_code(code)
    except ValueError:
        raise UserError(f"`{pair}` is not two languages. Write `en-de` or `pt_BR-zh_TW`.") from None
    return FileLanguages(source=source, target=target)


def part_of(
    source: Path, targets: Sequence[Path], languages: FileLanguages | None, encoding: str | None
) -> Part:
    """A command's files, to be read as the workflow reads a test set. There may be no target."""
    try:
        part = Part(source=source, target=(source,), languages=languages, encoding=encoding)
    except ValidationError:
        raise UserError(f"Unknown encoding `{encoding}`. Use a name such as gbk.") from None
    return part.model_copy(update={"target": tuple(targets)})


def split_words(line: str, language: str | None, tokenized: bool) -> list[str]:
    """Cut a line into words. With no language, Moses's general rules and ICU's dictionaries do."""
    if tokenized:
        return tokens_of(line)
    return segmenter(standard_code(language) if language else _UNDETERMINED, False)(clean(line))


def align_lines(
    pairs: Iterable[Sequence[str]],
    settings: EncoderSettings,
    languages: FileLanguages | None = None,
    *,
    tokenized: bool = False,
    precise: bool = False,
    names: Sequence[str] = ("the source", "the target"),
) -> Iterator[Aligned]:
    """Link each pair. All lines are read first, so that a fault shows before the slow work."""
    first, second = (languages.source, languages.target) if languages else (None, None)
    pairs = list(pairs)
    words = [
        (split_words(source, first, tokenized), split_words(target, second, tokenized))
        for source, target in pairs
    ]
    for side, name in enumerate(names):
        list(require_short_sentences((pair[side] for pair in words), name))
    aligner = EncoderAligner(_kept_encoder(settings), precise=precise)
    progress = Progress("aligning", with_time_left=True)
    for done, (pair, links) in enumerate(zip(words, aligner.align(words), strict=True), 1):
        progress(done, len(words))
        yield Aligned(*pair, links, pairs[done - 1])
