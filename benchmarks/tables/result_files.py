"""Tables whose figures stand in one result file."""

from abc import abstractmethod
from pathlib import Path

from reorderlab.base.settings import Section


class ExperimentTable(Section):
    experiment: str
    """The name of its folder, which is that of its last config file."""

    @abstractmethod
    def markdown(self, folder: Path) -> str: ...


class PrintedSummary(ExperimentTable):
    """What a run prints when it ends."""

    def markdown(self, folder: Path) -> str:
        return f"```\n{(folder / 'results/summary.txt').read_text(encoding='utf-8')}```\n"
