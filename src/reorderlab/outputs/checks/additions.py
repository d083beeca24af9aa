"""What a line has in place of its translation, or around it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import regex

from reorderlab.outputs.checks.prose import is_sentence, letters
from reorderlab.outputs.findings import Finding
from reorderlab.text.spacing import UNSPACED

_MARKS = {
    "Markdown": regex.compile(
        r"(?<![\p{LC}\d*_])([*_`]{1,2})[^\s*_`](?:.*?\S)??\1(?![\p{LC}\d])|```|\]\(https?:"
    ),
    "entities": regex.compile(r"&(?:[a-zA-Z]{2,8}|#\d+|#[xX][\da-fA-F]+);"),
    # A Windows path may have a folder that starts with `n`.
    "escapes": regex.compile(r"\b[A-Z]:\\\S+(*SKIP)(*FAIL)|\\(?:n|u[\da-fA-F]{4})"),
}
# A line's first and last piece between marks of punctuation, if it has more than one.
_EDGES = {
    "preamble": regex.compile(r"^.{0,100}?(?:[-–—•*#:.!>|\])](?= |\\n)|[：。！】])(?=.*\w)"),
    "closing remark": regex.compile(r"(?r)(?<=\w.*(?:[.!?] |[。！？])).{8,100}?$"),
}
_TOKEN = regex.compile(rf"[^\W{UNSPACED}]+|\S")
_FEWEST_SHARING, _SMALLEST_SHARE, _NEARLY_ALL, _RARE = 3, 0.005, 0.7, 0.1


def copies(
    lines: Sequence[str], sources: Sequence[str], reference: Sequence[str] | None
) -> Iterator[Finding]:
    """Find the lines that are their source or hold it, unless their reference does too."""
    same: list[int] = []
    holding: list[int] = []
    for number, (line, source) in enumerate(zip(lines, sources, strict=True), 1):
        given, wanted = letters(source), letters(reference[number - 1]) if reference else ""
        if given in letters(line) and given not in wanted and is_sentence(source):
            (same if given == letters(line) else holding).append(number)
    yield Finding("copy", same, "The lines are untranslated copies of the source. Translate them.")
    yield Finding(
        "holds source", holding, "The lines hold their source. Keep only the translation."
    )


def marks(
    lines: Sequence[str], sources: Sequence[str], reference: Sequence[str] | None
) -> Iterator[Finding]:
    """Find markup that the reference, or else the source, lacks in that line and seldom has."""
    for name, pattern in _MARKS.items():
        found = {n: match[0] for n, line in enumerate(lines, 1) if (match := pattern.search(line))}
        # It is right to keep the source's emphasis, even if the reference does not.
        models = [reference or sources, sources if name == "Markdown" else ()]
        usual = {n for model in models for n, line in enumerate(model, 1) if pattern.search(line)}
        added = [number for number in found if number not in usual]
        if len(added) > len(usual):
            example = min((found[number] for number in added), key=len)[:60]
            yield Finding(
                name,
                added,
                f"The lines have {name}, such as “{example}”, and these marks count as text. "
                "Give plain text.",
            )


def shared_edges(lines: Sequence[str], *models: Sequence[str]) -> Iterator[Finding]:
    """Find the opening or closing words that lines share for no reason that `models` show."""
    fewest = max(_FEWEST_SHARING, _SMALLEST_SHARE * len(lines))
    for name, pattern in _EDGES.items():
        sharing = defaultdict(list)
        for index, line in enumerate(lines):
            if match := pattern.search(line):
                sharing[match[0]].append(index)
        groups = {
            edge: group
            for edge, group in sharing.items()
            # Many languages open speech with a dash, so it is a bullet only before most lines.
            if len(group) >= fewest and (edge.strip("-–—") or 2 * len(group) >= len(lines))
        }
        for model in models:
            groups = _unexplained(groups, model, pattern)
        if groups:
            yield Finding(
                name,
                sorted(index + 1 for group in groups.values() for index in group),
                f"The lines share a {name}, “{max(groups, key=lambda edge: len(groups[edge]))}”, "
                "which translates nothing. Remove it.",
            )


def _unexplained(
    groups: dict[str, list[int]], model: Sequence[str], pattern: regex.Pattern[str]
) -> dict[str, list[int]]:
    """The groups whose lines in `model` share neither an edge of their own nor a rare word."""
    tokens = [set(_TOKEN.findall(line.casefold())) for line in model]
    counts = Counter(token for line in tokens for token in line)

    def is_explained(group: list[int]) -> bool:
        shared = Counter(t for i in group for t in tokens[i] if counts[t] < _RARE * len(model))
        edges = Counter((pattern.search(model[i]) or [model[i]])[0] for i in group)
        return max([*shared.values(), *edges.values()]) >= _NEARLY_ALL * len(group)

    return {edge: group for edge, group in groups.items() if not is_explained(group)}
