"""Tables that repeat rows of others, so that a gain holds in both or in neither."""

from collections.abc import Mapping

from benchmarks.tables.markdown import Cells, as_markdown, from_markdown
from reorderlab.base.errors import UserError
from reorderlab.base.settings import Section


class RepeatedRow(Section):
    table: str
    row: str
    """The first cell of the row there. Of several such rows, the first counts."""
    label: str


class Excerpt(Section):
    columns: tuple[str, ...]
    rows: list[RepeatedRow]

    def markdown(self, shown: Mapping[str, str]) -> str:
        """`shown` has the text of the pages' tables, by their names."""
        rows = [_repeated(row, shown) | {"System": row.label} for row in self.rows]
        return as_markdown(["System", *self.columns], rows)


def _repeated(row: RepeatedRow, shown: Mapping[str, str]) -> Cells:
    for cells in from_markdown(shown[row.table]) if shown.get(row.table) else ():
        if cells["System"].strip("`") == row.row:
            return cells
    raise UserError(f"No page has a table `{row.table}` with the row `{row.row}`.")
