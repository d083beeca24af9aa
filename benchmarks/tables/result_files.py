"""Tables whose figures stand in one result file."""

from abc import abstractmethod
from pathlib import Path

from reorderlab.base.settings import Section
from reorderlab.evaluation.summary_text import read_summary, summary_text


class ExperimentTable(Section):
    experiment: str
    """The name of its folder, which is that of its last config file."""

    @abstractmethod
    def markdown(self, folder: Path) -> str: ...


class PrintedSummary(ExperimentTable):
    """What a run prints when it ends."""

    def markdown(self, folder: Path) -> str:
        return f"```\n{summary_text(read_summary(folder / 'results/summary.tsv'))}\n```\n"
