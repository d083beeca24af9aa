"""What a line has in place of its translation, or around it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import regex

from reorderlab.outputs.checks.prose import is_sentence
from reorderlab.outputs.findings import Finding

_MARKS = {
    "Markdown": regex.compile(
        r"\*\*(?=[^\s*]).+?\*\*|(?<!\w)__\w.*?__|```|^#{1,6} (?!\p{Ll})[^#]*$|^`.+`$|^\*[^*]+\*$"
    ),
    "entities": regex.compile(r"&(?:[a-zA-Z]{2,8}|#\d+|#[xX][\da-fA-F]+);"),
    "escapes": regex.compile(r"\b[A-Z]:\\\S+(*SKIP)(*FAIL)|\\(?:n|u[\da-fA-F]{4})"),
}
_EDGES = {
    "preamble": regex.compile(r"^.{0,100}?(?:[-–—•*:.!>|\])](?= |\\n)|[：。！】])(?=.*\w)"),
    "closing remark": regex.compile(r"(?r)(?<=\w.*(?:[.!?] |[。！？])).{8,100}?$"),
}
_FEWEST_SHARING = 3


def copies(
    lines: Sequence[str], sources: Sequence[str], reference: Sequence[str] | None
) -> Iterator[Finding]:
    """Find the lines that are their source or hold it, unless their reference does too."""
    same, holding = [], []
    for number, (line, source) in enumerate(zip(lines, sources, strict=True), 1):
        wanted = _letters(reference[number - 1]) if reference else ""
        letters = _letters(source)
        if letters in _letters(line) and letters not in wanted and is_sentence(source):
            (same if letters == _letters(line) else holding).append(number)
    yield Finding("copy", same, "The lines are untranslated copies of the source. Translate them.")
    yield Finding(
        "holds source", holding, "The lines hold their source. Keep only the translation."
    )


def _letters(line: str) -> str:
    return regex.sub(r"\W+", "", line.casefold())


def marks(lines: Sequence[str], model: Sequence[str]) -> Iterator[Finding]:
    """Find the markup that `model` lacks in the same line, and has in far fewer lines."""
    for name, pattern in _MARKS.items():
        found = {n: match[0] for n, line in enumerate(lines, 1) if (match := pattern.search(line))}
        usual = {n for n, line in enumerate(model, 1) if pattern.search(line)}
        if len(found) > 2 * len(usual):
            added = [number for number in found if number not in usual]
            yield Finding(
                name,
                added,
                f"The lines have {name}, such as `{found[added[0]][:40]}`, and this is scored as "
                "text. Turn it into plain text.",
            )


def shared_edges(lines: Sequence[str], *models: Sequence[str]) -> Iterator[Finding]:
    """Find the opening or closing words that lines share, though their `models` share none."""
    for name, pattern in _EDGES.items():
        sharing = defaultdict(list)
        for index, line in enumerate(lines):
            if match := pattern.search(line):
                sharing[match[0]].append(index)
        added = {
            edge: group
            for edge, group in sharing.items()
            if len(group) >= _FEWEST_SHARING
            and not any(_share([model[i] for i in group], pattern) for model in models)
        }
        if added:
            yield Finding(
                name,
                sorted(index + 1 for group in added.values() for index in group),
                f"The lines share a {name}, `{max(added, key=lambda edge: len(added[edge]))}`, "
                "which translates nothing. Remove it.",
            )


def _share(lines: list[str], pattern: regex.Pattern[str]) -> bool:
    edges = Counter(match[0] if (match := pattern.search(line)) else line for line in lines)
    return 2 * max(edges.values()) > len(lines)
