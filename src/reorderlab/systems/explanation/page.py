"""Explanations as a web page, with the report's picture."""

from collections.abc import Iterable

from reorderlab.evaluation.report.templating import render
from reorderlab.systems.explanation.comparison import Comparison
from reorderlab.systems.explanation.picture import draw
from reorderlab.systems.explanation.terms import Explanation


def explanation_page(
    title: str, items: Iterable[Explanation | Comparison], languages: tuple[str, str]
) -> str:
    figures = []
    for item in items:
        pairs = {explanation.system: explanation.pair for explanation in item.shown}
        picture = draw(item.shown[0].sentence, pairs, languages)
        headings, *rows = item.table()
        figures.append({"picture": picture, "headings": headings, "rows": rows})
    return render("explanation.html", title=title, figures=figures)
