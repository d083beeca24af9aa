"""What other translation tools leave in their output: special tokens, reasoning, subword marks."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.plain_lines import nearly_all
from reorderlab.outputs.findings import Finding
from reorderlab.text.escaping import MOSES_ESCAPE, unescape_moses
from reorderlab.text.reader import clean, clean_paragraphs

Mark = tuple[str, str, str | Callable[[re.Match[str]], str]]
"""A mark's name, its pattern, and what replaces it."""

MARIAN_FIELDS = re.compile(r"(?: ?\|\|\|(?: \d+-\d+| \d\.\d[-\d.,e]*| WordScores=[-\d. e]*+)*+)+$")
_REASONING = r"(?i:(?:\w+:)?(?:think|thinking|thoughts?|reasoning))"
_OPENS = rf"(?:<{_REASONING}>|\[THINK\]|◁think▷|<\|begin_of_thought\|>)"
_CLOSES = rf"(?:</{_REASONING}>|\[/THINK\]|◁/think▷|<\|end_of_thought\|>)"
# The answer may follow on a later line.
_BLOCK = rf"(?s){_OPENS}(?:(?!{_OPENS}|{_CLOSES}).)*+{_CLOSES}(?:\\n)*(?:\s++(?!{_OPENS}|\Z))?"
_ANSWER = r"<\|im_start\|>assistant|assistant<\|end_header_id\|>|<start_of_turn>model|\[/INST\]"
# This spares most lines a slow search.
_HAS_TAG = r"(?=[^<\[◁]*+.)"
_AROUND_ANSWER: list[Mark] = [
    # A template may have opened the block, and a limit on length may have cut it off.
    (
        "reasoning (`<think>`)",
        rf"{_BLOCK}|^{_HAS_TAG}(?:(?!{_OPENS}).)*{_CLOSES}(?:\\n)*|{_OPENS}.*",
        "",
    ),
    (
        "a chat's prompt",
        rf"(?s)^{_HAS_TAG}.*(?:{_ANSWER}|<\|channel\|>final|<\|assistant\|>)(?:\\n)*",
        "",
    ),
    ("Marian's links or scores", MARIAN_FIELDS.pattern, ""),
]
# With the language tags of M2M, Marian and MADLAD. `<unk>` stands for a word, and is none of them.
_TOKEN = re.compile(
    r"(?i:</?(?:s|pad|[bes]os|eo[dt]|cls|sep|answer|translation|(?:start|end)_of_\w+"
    r"|extra_id_\d+)>)|<[|｜][^\s<>]+[|｜]>|\[(?:[BES]OS|PAD|CLS|SEP)\]"
    r"|(?:__|>>|<2)[a-z]{2,3}(?:[-_][A-Za-z]+)?(?:__|<<|>)"
)
# Those of NLLB and mBART could be words, so they count only if every line has them.
_CODE = re.compile(r"[\[<]?(?:[a-z]{3}_[A-Z][a-z]{3}|[a-z]{2}_[A-Z]{2})[\]>]?|<[a-z]{2}>")
# So do these, each with what the sources would have if it were their own.
_FRAMES: dict[Mark, str] = {
    ("line numbers", r"^(?:-?\d+\.\d+[ ,;|]|\d+(?:[.:)] |[,;|]))", ""): r"\d",
    ("scores", r"[ ,;|]+\(?-?\d+\.\d+(?:e-?\d+)?\)?$", ""): r"\d",
    ("quotes", r'^"(.*)"$', lambda line: re.sub(r'["\\]"', '"', line[1])): '["“”„‘«»「『—–]',
}
_FEWEST_FRAMED_LINES = 3
# In the order in which they are undone: subwords may cut an escape apart.
_IN_WORDS: list[Mark] = [
    ("Moses's traces (`|0-1|`)", r"(?<!\S)\|\d+-\d+\|(?!\S)|\|UNK\|UNK\|UNK", ""),
    ("subword marks (`@@`)", r"(?<=\S)@@(?: |$)", ""),
    ("subword marks (`##`)", r"(?<=\w) ##(?=\w)", ""),
    ("subword marks (`￭`)", r" ?￭ ?", ""),
    ("subword marks (`▁`)", r"(?m)^▁.*", lambda line: line[0].replace(" ", "").replace("▁", " ")),
    ("Moses's escapes (`&apos;`)", MOSES_ESCAPE.pattern, lambda escape: unescape_moses(escape[0])),
    ("Moses's hyphens (`@-@`)", r" @([-/,.])@ ", r"\1"),
]


def without_marks(
    given: Sequence[str], sources: Sequence[str], own_text: Iterable[str]
) -> tuple[list[str], list[Finding]]:
    """The plain words, and what was removed. A mark that `sources` or `own_text` has stays."""
    lines, findings = list(given), []
    for name, pattern, replacement in _marks(lines, sources, (*sources, *own_text)):
        matches = map(re.compile(pattern).search, lines)
        if found := [number for number, match in enumerate(matches, 1) if match]:
            lines[:] = (clean_paragraphs(re.sub(pattern, replacement, line)) for line in lines)
            findings.append(Finding(name, found, f"The lines have {name}. Only words are kept."))
    return lines, findings


def _marks(lines: list[str], sources: Sequence[str], own: tuple[str, ...]) -> Iterator[Mark]:
    """The marks to remove, from the outside in. Each is removed from `lines` before the next."""
    yield from (mark for mark in _AROUND_ANSWER if not _occurs(mark[1], own))
    filled = list(filter(None, lines))
    codes = [c for c in _CODE.findall("".join(filled[1:2])) if all(c in line for line in filled)]
    tokens = {*codes, *_TOKEN.findall("\n".join(lines))}
    if tokens := {token for token in tokens if not any(token in text for text in own)}:
        run = rf"(?:\s*(?:{'|'.join(map(re.escape, sorted(tokens)))}))++"
        yield f"special tokens (`{min(tokens)}`)", f"^{run}|{run}$", ""
    for mark, own_sign in _FRAMES.items() if sources else ():
        filled = list(filter(None, lines))
        is_framed = len(filled) >= _FEWEST_FRAMED_LINES and all(
            map(re.compile(mark[1]).search, filled)
        )
        if is_framed and not nearly_all(re.compile(own_sign).search, sources):
            yield mark
    yield from (mark for mark in _IN_WORDS if not _occurs(mark[1], own))


# All outputs of a test set ask the same questions.
@lru_cache(maxsize=len(_AROUND_ANSWER + _IN_WORDS))
def _occurs(pattern: str, texts: tuple[str, ...]) -> bool:
    return any(map(re.compile(pattern).search, texts))


def with_reasoning_on_one_line(lines: list[str], sources: Sequence[str], name: str) -> list[str]:
    """The lines, with each block of reasoning on its answer's, so that they can be counted."""
    if not lines or re.search(f"{_OPENS}|{_CLOSES}", "\n".join(sources)):
        return lines
    text = re.sub(_BLOCK, lambda block: clean(block[0]), "\n".join(lines))
    if any(text.split("\n")[len(sources) :]) and re.search(_CLOSES, re.sub(_BLOCK, "", text)):
        raise UserError(f"{name} has reasoning whose start is not marked. Keep only the answers.")
    return text.split("\n")
