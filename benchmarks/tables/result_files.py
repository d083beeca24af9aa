"""Tables whose figures stand in experiments' results."""

from abc import abstractmethod
from collections.abc import Iterable
from pathlib import Path

from reorderlab.base.settings import Section


class NotRunError(Exception):
    """An experiment or a system that a table needs has no results."""


class MeasuredTable(Section):
    @abstractmethod
    def experiments(self) -> Iterable[str]:
        """The names of the folders that it reads. Each is named like its last config file."""

    @abstractmethod
    def markdown(self, runs: Path) -> str:
        """The table, from those folders in `runs`."""


class ExperimentTable(MeasuredTable):
    experiment: str

    def experiments(self) -> Iterable[str]:
        return [self.experiment]


class PrintedSummary(ExperimentTable):
    """The tables that a run prints when it ends."""

    def markdown(self, runs: Path) -> str:
        printed = (runs / self.experiment / "results/summary.txt").read_text(encoding="utf-8")
        paragraphs = (text for text in printed.split("\n\n") if not text.startswith("Warning"))
        return "```\n{}```\n".format("\n\n".join(paragraphs))
