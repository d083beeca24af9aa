"""Tables whose figures stand in one result file."""

from abc import abstractmethod
from pathlib import Path

from pydantic import Field

from benchmarks.tables.markdown import Cells, as_markdown
from reorderlab.base.errors import UserError
from reorderlab.base.settings import Section
from reorderlab.base.tsv import read_table
from reorderlab.evaluation.summary_text import summary_text


class ExperimentTable(Section):
    experiment: str
    """The name of its folder, which is that of its last config file."""

    @abstractmethod
    def markdown(self, folder: Path) -> str: ...


class PrintedSummary(ExperimentTable):
    """What a run prints when it ends."""

    def markdown(self, folder: Path) -> str:
        return f"```\n{summary_text(folder / 'results/summary.tsv')}\n```\n"


class Column(Section):
    shows: str
    """A column of the file."""
    where: Cells = Field(default_factory=dict)
    """Further values that the line must have. `{model}` stands for the row's model."""


class ModelTable(ExperimentTable):
    """A row for each part of a model, with percentages from the file's lines for that part."""

    file: str
    columns: dict[str, Column]
    rows: list[tuple[str, str]]

    def markdown(self, folder: Path) -> str:
        path = folder / "results" / self.file
        lines = read_table(path).to_dict("records")
        rows = []
        for model, part in self.rows:
            cells = {"Model": f"`{model}`", "Part": part}
            for heading, column in self.columns.items():
                wanted = {key: value.format(model=model) for key, value in column.where.items()}
                wanted |= {"model": model, "part": part}
                for line in lines:
                    if wanted.items() <= line.items():
                        cells[heading] = f"{line[column.shows]:.1f}"
            if cells.keys().isdisjoint(self.columns):
                raise UserError(f"{path} has no line for the part `{part}` of `{model}`.")
            rows.append(cells)
        return as_markdown(["Model", "Part", *self.columns], rows)
