"""Finding the source and the target among a file's own labels: columns, keys or suffixes."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.text_file import Row
from reorderlab.corpus.settings import FileLanguages
from reorderlab.text.languages import language_named, primary
from reorderlab.text.reader import clean

Role = Literal["source", "target"]
ROLES: tuple[Role, Role] = ("source", "target")

_ROLE_NAMES = {
    "source": {"source", "src"},
    "target": {"target", "tgt", "trg", "reference", "references", "ref", "refs", "translation"},
}
_OUTPUT = re.compile(
    r"(?:(?:model|system|sys)[-_ ]?)?"
    r"(?:hyps?|hypothes[ie]s|mt|outputs?|preds?|predict(?:ed|ions?)?|generat(?:ed|ion)|response"
    r"|completion|translated|machine[-_ ]translation)"
)
_NO_OUTPUT = {"ref", "refs", "reference", "references", "gold", "label", "input", "prompt"}
NUMBER_LABELS = ("id", "idx", "index", "")
_FILLER = re.compile(r"(?<![a-z])(?:texts?|sentences?|segments?)(?![a-z])|\(.*\)")
_DOCUMENT = re.compile(
    r"(?:x-|txt::|source-)?doc(?:ument)?[-_. ]*(?:id|name|no\.?)?", re.IGNORECASE
)


class Unit(NamedTuple):
    """One segment of a file that labels its texts."""

    texts: dict[str, list[str]]
    document: str = ""
    number: str = ""


def names_document(label: str) -> bool:
    return bool(_DOCUMENT.fullmatch(label))


def names_text(label: str) -> bool:
    """Whether it says `text` or the like, and nothing of a side."""
    return bool(label) and not bare_label(label)


def names_output(label: str) -> bool:
    return bool(_OUTPUT.fullmatch(bare_label(label)))


def bare_label(label: str) -> str:
    """`src` for `SRC_text`."""
    return _FILLER.sub("", label.lower()).strip(" _-.:")


@lru_cache(maxsize=256)
def labels_for(role: Role, labels: tuple[str, ...], languages: FileLanguages | None) -> list[str]:
    """The labels that name this side most closely."""
    other = ROLES[role == "source"]
    ranks = {label: _closeness(label, role, languages) for label in labels}
    # Between `zh-Hans` and `zh-Hant`, each label fits both sides, but one of them better.
    ranks = {x: rank for x, rank in ranks.items() if rank > _closeness(x, other, languages)}
    return [label for label, rank in ranks.items() if rank == max(ranks.values())]


def _closeness(label: str, role: Role, languages: FileLanguages | None) -> int:
    """From 0 for a label of something else, to 4 for the very one that is wanted."""
    bare = bare_label(label)
    wanted = getattr(languages, role, "")
    if wanted and label.lower().replace("_", "-") == wanted.lower().replace("_", "-"):
        return 4
    if wanted and (code := language_named(wanted)):
        found = language_named(label) or language_named(bare)
        if found and primary(found) == primary(code):
            return 3 if found == code else 2
    return int(bare in _ROLE_NAMES[role])


def label_for(
    role: Role, labels: Iterable[str], languages: FileLanguages | None, name: str
) -> str | None:
    found = labels_for(role, tuple(labels), languages)
    if len(found) > 1:
        raise UserError(
            f"{name}: both `{found[0]}` and `{found[1]}` could be the {role}. Keep only one or, "
            "in a config, say which with `languages: {source: …, target: …}` beside its name."
        )
    return next(iter(found), None)


def by_language(
    units: Iterable[Unit],
    languages: FileLanguages | None,
    name: str,
    roles: Iterable[Role] = ROLES,
) -> Iterator[Row]:
    """Each of `roles` must occur in some unit."""
    seen: dict[str, None] = {}
    missing = list(roles)
    for unit in (unit.texts for unit in units):
        labels = {role: label_for(role, unit, languages, name) for role in roles}
        if missing:
            seen |= dict.fromkeys(unit)
            missing = [role for role in missing if labels[role] is None]
        sources, targets = (unit.get(labels.get(role) or "") or [""] for role in ROLES)
        yield tuple(map(clean, [sources[0], *targets]))
    if missing:
        raise not_found(missing[0], seen, languages, name)


def text_as(role: Role, units: Iterable[Unit], languages: FileLanguages | None) -> Iterator[Unit]:
    """In the file of one side, `text` is that side's, if no label names one more closely."""
    is_named = False
    for unit in units:
        labels = tuple(unit.texts)
        is_named = is_named or any(labels_for(side, labels, languages) for side in {role, "source"})
        if not is_named and len(texts := list(filter(names_text, labels))) == 1:
            unit.texts[role] = unit.texts[texts[0]]
        yield unit


def output_label(
    columns: Mapping[str, list[str]],
    sources: Collection[str],
    languages: FileLanguages | None,
    name: str,
) -> str:
    """The label that says `hypothesis` or the like, or else the only one with its own sentences.

    `target` alone is not enough: beside another text, it is most often the reference.
    """
    others = {*sources, *labels_for("source", tuple(columns), languages)}
    found = list(filter(names_output, columns)) or [
        label
        for label, texts in columns.items()
        if label not in others
        and bare_label(label) not in _NO_OUTPUT
        and not (names_document(label) or _are_tags(texts))
    ]
    # `json_units` gives a text a second label, for its language.
    if len({tuple(columns[label]) for label in found}) != 1:
        raise UserError(
            f"{name}: it is unclear which of its JSON keys or columns has the translations "
            f"({', '.join(list(columns)[:10]) or 'none has text'}). Call that one `hypothesis`."
        )
    return found[0]


def _are_tags(texts: list[str]) -> bool:
    return all(text.isascii() and " " not in text for text in texts)


def not_found(
    role: Role, labels: Iterable[str], languages: FileLanguages | None, name: str
) -> UserError:
    listed = ", ".join(list(labels)[:10]) or "none"
    return UserError(
        f"{name} has no text in `{getattr(languages, role, role)}`. Its labels are: {listed}. Call "
        f"the right one `{role}` or, in a config, name it with `languages: {{source: …, target: "
        "…}` beside the file's name."
    )
