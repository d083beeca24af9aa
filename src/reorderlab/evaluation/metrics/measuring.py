"""The statistics of all metrics that read only a translation's text."""

import logging
from collections.abc import Sequence
from itertools import compress
from pathlib import Path
from typing import Any, NamedTuple, Self

import numpy as np

from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json_lines, reading_stored, stored_lines, write_json_lines
from reorderlab.evaluation.metrics.references import References
from reorderlab.evaluation.metrics.table import METRICS
from reorderlab.evaluation.statistics import Statistics
from reorderlab.text.side import Side

logger = logging.getLogger(__name__)


class Measured(NamedTuple):
    statistics: dict[str, Statistics]
    """Each metric's row for each line. That of a line without a reference has only zeros."""
    signatures: dict[str, str]

    def to_json(self) -> list[Any]:
        return [{name: rows.tolist() for name, rows in self.statistics.items()}, self.signatures]

    @classmethod
    def from_json(cls, record: list[Any]) -> Self:
        statistics, signatures = record
        return cls({name: np.array(rows, float) for name, rows in statistics.items()}, signatures)


def measure(translations: Sequence[str], references: References) -> Measured:
    lines = list(map(references.prepared, compress(translations, references.is_scored)))
    statistics = {}
    for metric in METRICS:
        if metric.from_text:
            rows = statistics[metric.name] = np.zeros((len(translations), len(metric.counts)))
            rows[references.is_scored] = metric.from_text(lines, references)
    return Measured(statistics, references.signatures(translations))


def measure_files(runs: Sequence[Path], references: Path, target: Side, output: Path) -> None:
    """Write a line with what `measure` finds for each run's translations."""
    wanted, records = References(list(read_json_lines(references)), target), []
    for path in runs:
        lines = list(stored_lines(path))
        if len(lines) != len(wanted.is_scored):
            raise UserError(
                f"{path} has {len(lines)} lines, but its references have {len(wanted.is_scored)}. "
                "Delete it and run the workflow again."
            )
        records.append(measure(lines, wanted))
    if unscored := wanted.count_unscored(lines):
        logger.warning("%d line(s) of %s have no reference, and are not scored", unscored, path)
    write_json_lines(output, map(Measured.to_json, records))


def read_measured(path: Path) -> list[Measured]:
    with reading_stored(path):
        return list(map(Measured.from_json, read_json_lines(path)))
