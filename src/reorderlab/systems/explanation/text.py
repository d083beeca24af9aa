"""Explanations as text for the terminal."""

from collections.abc import Iterator, Sequence

from reorderlab.systems.explanation.comparison import Comparison
from reorderlab.systems.explanation.terms import Explanation
from reorderlab.text.escaping import unescape
from reorderlab.text.width import display_width


def explanation_lines(item: Explanation | Comparison) -> Iterator[str]:
    """The lines end with a blank one."""
    yield f"source: {' '.join(item.shown[0].sentence.forms)}".rstrip()
    for explanation in item.shown:
        yield from _translation_lines(explanation)
    cells = item.table()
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
