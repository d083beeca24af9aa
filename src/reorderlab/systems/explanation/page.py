"""Explanations as a web page, with the report's picture."""

from collections.abc import Iterable, Sequence

from reorderlab.evaluation.report.picture import draw
from reorderlab.evaluation.report.templating import render
from reorderlab.systems.explanation.explainer import Comparison, Explanation
from reorderlab.systems.explanation.text import table_of


def explanation_page(
    title: str, items: Iterable[Explanation | Comparison], languages: tuple[str, str]
) -> str:
    figures = []
    for item in items:
        shown: Sequence[Explanation] = item[:2] if isinstance(item, Comparison) else [item]
        picture = draw(
            shown[0].sentence,
            {explanation.system: explanation.pair for explanation in shown},
            languages,
        )
        headings, *rows = table_of(item)
        figures.append({"picture": picture, "headings": headings, "rows": rows})
    return render("explanation.html", title=title, figures=figures)
