"""All result tables of a comparison or an experiment."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import pandas as pd

from reorderlab.base.tsv import write_table
from reorderlab.evaluation.study import Study
from reorderlab.evaluation.tables import details, summary


@dataclass(frozen=True)
class Tables:
    """Each table by the name of its file."""

    summary: pd.DataFrame
    constructions: pd.DataFrame
    groups: pd.DataFrame
    checks: pd.DataFrame
    scores: pd.DataFrame
    segments: pd.DataFrame
    pairs: pd.DataFrame
    errors: pd.DataFrame

    @classmethod
    def of(cls, studies: Sequence[Study]) -> Self:
        return cls(
            summary.summary_table(studies),
            summary.constructions_table(studies),
            summary.groups_table(studies),
            details.checks_table(studies),
            details.scores_table(studies),
            details.segments_table(studies),
            details.pairs_table(studies),
            details.errors_table(studies),
        )

    def write(self, folder: Path) -> None:
        for name, table in vars(self).items():
            write_table(table, folder / f"{name}.tsv")
