"""The texts of a comparison, each given as a file or as a list of lines."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from reorderlab.base.errors import UserError
from reorderlab.base.fields import default_name, split_field
from reorderlab.corpus.alignment.plain_text import part_of
from reorderlab.corpus.held_out import HeldOut, read_held_out, read_labels, require_short
from reorderlab.corpus.parallel import in_step
from reorderlab.corpus.settings import FileLanguages
from reorderlab.outputs.findings import Finding
from reorderlab.outputs.reading import given_translations, read_translations
from reorderlab.text.reader import clean, clean_paragraphs

AnyPath = str | PathLike[str]
Text = AnyPath | Iterable[str]
"""A file, or its lines."""


class Output(NamedTuple):
    file: str
    lines: list[str]
    removed: list[Finding]


def read_test_set(
    source: Text,
    references: Iterable[Text],
    labels: Mapping[str, Text | None],
    languages: FileLanguages,
    encoding: str | None,
) -> tuple[HeldOut, list[str]]:
    """The test set, and a name for each reference. `labels` has its `documents` and `groups`."""
    texts: list[Any] = [references] if _path(references) else list(references)
    paths = []
    if isinstance(source, str | PathLike):
        # The files of a test set may name each other's segments, so they are read together.
        paths = list(map(Path, texts)) if all(map(_path, texts)) else []
        test = read_held_out(part_of(Path(source), paths, languages, encoding))
    else:
        test = HeldOut(
            "the source",
            list(map(clean_paragraphs, _strings(source, "the source"))),
            languages=languages,
        )
        require_short(test.sources, test.name)
        # Beside a list of lines, strings are lines too.
        texts = [texts] if texts and all(isinstance(text, str) for text in texts) else texts
    if not any(test.sources):
        raise UserError(f"{test.name} is empty. Give a text with a sentence on each line.")
    names = [str(_path(text) or "a reference") for text in texts]
    if not paths and texts:
        columns = [
            read_translations(path, encoding, test, True)[0] if path else _listed(text, name, test)
            for text, name, path in zip(texts, names, map(_path, texts), strict=True)
        ]
        test.references = list(zip(*columns, strict=True))
    if texts and not any(map(any, test.references)):
        raise UserError(f"{names[0]} is empty. Give a translation for each line.")
    for key, text in labels.items():
        if isinstance(text, str | PathLike):
            setattr(test, key, read_labels(Path(text), encoding, test))
        elif text is not None:
            setattr(test, key, list(map(clean, _listed(map(str, text), f"`{key}`", test))))
    return test, names


def _listed(lines: Iterable[str], name: str, test: HeldOut) -> list[str]:
    rows = in_step(
        [(test.name, iter(test.sources)), (name, map(clean_paragraphs, _strings(lines, name)))]
    )
    require_short(found := [line for _, line in rows], name)
    return found


def read_output(
    text: Text, name: str, test: HeldOut, encoding: str | None, tokenized: bool = False
) -> Output:
    if isinstance(text, str | PathLike):
        name, (lines, removed) = str(text), read_translations(Path(text), encoding, test, tokenized)
    else:
        lines, removed = given_translations(_strings(text, name), name, test)
    # An experiment's files have no line breaks within a line, and the figures must be the same.
    return Output(name, [line.replace("\n", " ") for line in lines], removed)


def _strings(lines: Iterable[object], name: str) -> Iterator[str]:
    for number, line in enumerate(lines, 1):
        if not isinstance(line, str):
            raise UserError(f'{name}, line {number} is `{line}`, and no text. Give "" for a blank.')
        yield line


def _path(text: object) -> Path | None:
    return Path(text) if isinstance(text, str | PathLike) else None


def named_texts(outputs: Mapping[str, Text] | Iterable[Text] | AnyPath) -> dict[str, Text]:
    """Each output by its name: its file's stem, or what sets it apart from others of that stem."""
    if isinstance(outputs, Mapping):
        named = {str(name): text for name, text in outputs.items()}
    else:
        named = _by_names([outputs] if isinstance(outputs, str | PathLike) else list(outputs))
    if not named:
        raise UserError("Give one or more outputs.")
    for name in named:
        if not name or name[0] in "=+-@(" or not name.isprintable():
            raise UserError(f"`{name}` cannot name a system in a table. Start it with a letter.")
    return named


def _by_names(texts: Sequence[Text]) -> dict[str, Text]:
    paths = list(filter(None, map(_path, texts)))
    if len(paths) < len(texts):
        raise UserError('Give lists of lines their names, as in {"mine": lines}.')
    # The baseline may come again in a pattern for all outputs.
    paths = list(dict.fromkeys(paths))
    stems = list(map(default_name, paths))
    names = [
        _apart(path, [other for other, own in zip(paths, stems, strict=True) if own == stem])
        or stem
        for path, stem in zip(paths, stems, strict=True)
    ]
    if len(set(names)) < len(names):
        raise UserError("Two outputs would have one name. Rename one of them.")
    return dict(zip(names, paths, strict=True))


def _apart(path: Path, namesakes: Sequence[Path]) -> str:
    """The parts of a path that not all of its namesakes have."""
    paths = [split_field(each)[0].absolute().parts for each in (path, *namesakes)]
    return "/".join(part for part in paths[0] if not all(part in other for other in paths))
