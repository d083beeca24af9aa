"""The statistics of all metrics that read only a translation's text."""

import logging
from collections.abc import Sequence
from itertools import compress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json_lines, reading_stored, stored_lines, write_json_lines
from reorderlab.evaluation.metrics.references import References
from reorderlab.evaluation.metrics.table import METRICS
from reorderlab.text.side import Side

logger = logging.getLogger(__name__)


class Measured(NamedTuple):
    statistics: dict[str, list[list[float]]]
    """Each metric's row for each line. That of a line without a reference has only zeros."""
    signatures: dict[str, str]


def measure(translations: Sequence[str], references: References) -> Measured:
    lines = list(map(references.prepared, compress(translations, references.is_scored)))
    statistics = {}
    for metric in METRICS:
        if metric.from_text:
            rows = np.zeros((len(translations), len(metric.counts)))
            rows[references.is_scored] = metric.from_text(lines, references)
            statistics[metric.name] = rows.tolist()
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
    write_json_lines(output, records)


def read_measured(path: Path) -> list[Measured]:
    with reading_stored(path):
        return list(map(Measured._make, read_json_lines(path)))
