"""Explanations as a web page, with the report's picture."""

from collections.abc import Iterable, Sequence

from reorderlab.explanation.explainer import Comparison, Explanation
from reorderlab.explanation.text import table_of
from reorderlab.report.picture import draw
from reorderlab.report.templating import render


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
