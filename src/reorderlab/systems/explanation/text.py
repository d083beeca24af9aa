"""Explanations as text for the terminal."""

from collections.abc import Iterator, Sequence

from reorderlab.systems.explanation.explainer import Comparison, Contrast, Explanation, Term
from reorderlab.text.escaping import unescape
from reorderlab.text.width import display_width

_HEADINGS = ["model", "words", "expected"]


def table_of(item: Explanation | Comparison) -> list[list[str]]:
    """The headings, and then the rows."""
    rows: Sequence[Term | Contrast]
    if isinstance(item, Comparison):
        headings, rows = [item.own.system, item.other.system, "difference"], item.contrasts
    else:
        headings, rows = ["happened", "score"], [*item.terms, Term("total", "", "", "", item.score)]
    return [_HEADINGS + headings, *([*map(str, row[:-1]), f"{row.score:+.6f}"] for row in rows)]


def explanation_lines(item: Explanation | Comparison) -> Iterator[str]:
    """They end with a blank one."""
    shown: Sequence[Explanation] = item[:2] if isinstance(item, Comparison) else [item]
    yield f"source: {' '.join(shown[0].sentence.forms)}".rstrip()
    for explanation in shown:
        yield from _translation_lines(explanation)
    cells = table_of(item)
    yield from _aligned(cells) if len(cells) > 1 else ["No factor or feature differs."]
    yield ""


def _translation_lines(explanation: Explanation) -> Iterator[str]:
    forms, target = explanation.sentence.forms, explanation.pair.target
    links = sorted(explanation.pair.links, key=lambda link: link.target)
    yield f"{explanation.system}: {explanation.text}".rstrip()
    shown = (f"{s}-{t} {forms[s]}→{unescape(target[t])}" for s, t, _ in links)
    yield f"links: {'  '.join(shown)}".rstrip()


def _aligned(cells: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(display_width, column)) for column in zip(*cells, strict=True)]
    for *texts, score in cells:
        padded = (t + " " * (w - display_width(t)) for t, w in zip(texts, widths, strict=False))
        yield "  ".join(["", *padded, score.rjust(widths[-1])])
