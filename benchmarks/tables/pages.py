"""Finding the tables in the pages, and putting new text in their place."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from benchmarks.tables.excerpts import Excerpt
from benchmarks.tables.papers import ClassifierTable, GainsTable
from benchmarks.tables.result_files import MeasuredTable, NotRunError, PrintedSummary
from benchmarks.tables.scores import ScoreTable
from reorderlab.base.files import write_lines
from reorderlab.text.yaml_files import read_yaml, validated

ROOT = Path(__file__).parents[2]
TABLE_IN_PAGE = re.compile(r"(?<=<!-- table: )([\w-]+) -->\n(.*?)(?=<!-- end -->)", re.DOTALL)

Table = MeasuredTable | Excerpt
KINDS: dict[str, type[Table]] = {
    "scores": ScoreTable,
    "gains": GainsTable,
    "classifiers": ClassifierTable,
    "printed": PrintedSummary,
    "excerpt": Excerpt,
}


def read_tables() -> dict[str, Table]:
    described = read_yaml(Path(__file__).with_name("tables.yaml"))
    return {
        name: validated(KINDS[keys.pop("kind", "scores")], keys, name)
        for name, keys in described.items()
    }


def pages_with_tables() -> list[Path]:
    pages = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
    return [page for page in pages if shown_tables([page])]


def shown_tables(pages: Iterable[Path]) -> dict[str, str]:
    texts = (page.read_text(encoding="utf-8") for page in pages)
    return {name: table for text in texts for name, table in TABLE_IN_PAGE.findall(text)}


def rewrite(pages: Sequence[Path], tables: Mapping[str, Table], experiments: Path) -> None:
    shown = shown_tables(pages)
    for name in shown:
        if isinstance(table := tables[name], Excerpt):
            continue
        folders = (experiments / experiment for experiment in table.experiments())
        try:
            if missing := next((folder for folder in folders if not folder.is_dir()), None):
                raise NotRunError(f"there is no {missing}")
            shown[name] = table.markdown(experiments)
        except NotRunError as reason:
            print(f"`{name}` stays as it is, since {reason}")
    for name in shown:
        if isinstance(table := tables[name], Excerpt):
            shown[name] = table.markdown(shown)
    for page in pages:
        text = page.read_text(encoding="utf-8")
        text = TABLE_IN_PAGE.sub(lambda found: f"{found[1]} -->\n{shown[found[1]]}", text)
        write_lines(page, text.splitlines())
