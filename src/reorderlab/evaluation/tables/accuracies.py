"""The table of the classifiers' accuracies."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from reorderlab.base.files import read_json
from reorderlab.base.tsv import write_table


def write_accuracies(files: Mapping[str, Path], output: Path) -> None:
    rows = [{"model": model, **row} for model, path in files.items() for row in read_json(path)]
    columns = ["model", "part", "examples", "accuracy", "majority"]
    write_table(pd.DataFrame(rows, columns=columns), output)
