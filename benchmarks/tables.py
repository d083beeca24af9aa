"""Rewrite the docs' tables of scores from finished experiments.

tables.yaml says what each table holds. In a page, the table called NAME stands between the lines
`<!-- table: NAME -->` and `<!-- end -->`.
"""

import re
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any

import pandas as pd
import typer
from pydantic import Field

from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json, write_json, write_lines
from reorderlab.base.settings import Section
from reorderlab.base.tsv import read_table
from reorderlab.base.usage import Usage
from reorderlab.evaluation.comparison import LEVEL
from reorderlab.evaluation.tables import write_summary
from reorderlab.jobs.launcher import snakemake_command
from reorderlab.text.yaml_files import read_yaml, validated

ROOT = Path(__file__).parents[1]
TABLE_IN_PAGE = re.compile(r"(?<=<!-- table: )([\w-]+) -->\n.*?(?=<!-- end -->)", re.DOTALL)

# A table may also ask for `TER change`, `Training, min` and `Translating, s`.
USUAL_COLUMNS = ("Against", "Runs", "BLEU", "BLEU gain", "RIBES", "RIBES gain")

Cells = dict[str, str]


class Row(Section):
    system: str | None = None
    """Without one, the row has only its `label` and its `given` cells."""
    label: str | None = None
    against: str | None = None
    """The system that it is compared with, which need not be its baseline in the config."""
    given: Cells = Field(default_factory=dict)
    """Figures from elsewhere, such as a paper's, by their column."""


class Table(Section):
    experiment: str
    """The name of its folder, which is that of its last config file."""
    test: str = "test"
    columns: tuple[str, ...] = USUAL_COLUMNS
    rows: list[Row]

    @property
    def headings(self) -> list[str]:
        given = (heading for row in self.rows for heading in row.given)
        return list(dict.fromkeys(["System", *self.columns, *given]))


def read_tables(path: Path = ROOT / "benchmarks/tables.yaml") -> dict[str, Table]:
    return {name: validated(Table, keys, name) for name, keys in read_yaml(path).items()}


def markdown(table: Table, folder: Path) -> str:
    measured = [row for row in table.rows if row.system]
    scores = _scores(measured, table.test, folder)
    lines = [table.headings, ["---"] * len(table.headings)]
    for row in table.rows:
        cells = {"System": row.label or f"`{row.system}`", **row.given}
        if row.system:
            cells |= {"Against": f"`{row.against}`" if row.against else "", **next(scores)}
            if "Training, min" in table.columns:
                cells |= _costs(row.system, table.test, folder)
        lines.append([cells.get(heading, "") for heading in table.headings])
    return "".join(f"| {' | '.join(line)} |\n".replace("  ", " ") for line in lines)


def _scores(rows: Sequence[Row], test: str, folder: Path) -> Iterator[Cells]:
    """By the workflow's own procedure. The adjusted p allows for this table's comparisons."""
    config = read_json(folder / "results/experiment.json")["config"]
    # A system may stand in several rows, so rows go by their numbers, which no system's name is.
    systems = {f"#{number}": row.system for number, row in enumerate(rows)}
    baselines = {f"#{number}": row.against for number, row in enumerate(rows)}
    for name in filter(None, list(baselines.values())):
        systems[name], baselines[name] = name, None
    files = {(key, test): folder / f"results/metrics/{s}/{test}.json" for key, s in systems.items()}
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "summary.tsv")
        write_summary(files, baselines, config["evaluation"]["samples"], config["seed"], path)
        summary = read_table(path).to_dict("records")
    for found in summary[: len(rows)]:
        yield {
            "Runs": str(found["runs"]),
            "BLEU": f"{found['bleu']:.2f}",
            "RIBES": f"{found['ribes']:.2f}",
            "BLEU gain": _change(found, "bleu", ""),
            "RIBES gain": _change(found, "ribes", "ribes_"),
            "TER change": _change(found, "ter", "ter_"),
        }


def _change(found: dict[Any, Any], metric: str, prefix: str) -> str:
    """In bold if it holds."""
    if pd.isna(change := found[f"{metric}_delta"]):
        return ""
    shown = f"**{change:+.2f}**" if found[f"{prefix}adjusted_p_value"] < LEVEL else f"{change:+.2f}"
    interval = f"{found[f'{prefix}delta_low']:.2f} to {found[f'{prefix}delta_high']:.2f}"
    return f"{shown} ({interval})".replace("-", "−")


def _costs(system: str, test: str, folder: Path) -> Cells:
    """Processor time from the raw text, as if no other system shared its steps."""
    training = _logs_behind(f"results/systems/{system}/system.json", folder)
    translating = _logs_behind(f"results/translations/{system}/{test}.1.txt", folder) - training
    seconds = [
        sum(Usage.beside(folder / log).cpu_seconds for log in logs)
        for logs in (training, translating)
    ]
    return {"Training, min": f"{seconds[0] / 60:.0f}", "Translating, s": f"{seconds[1]:.0f}"}


def _logs_behind(target: str, folder: Path) -> set[str]:
    with TemporaryDirectory() as scratch:
        config = Path(scratch, "config.json")
        write_json(config, read_json(folder / "results/experiment.json")["config"])
        arguments = ["--configfile", str(config), "--dry-run", "--forceall", target]
        listed = subprocess.check_output(
            snakemake_command(folder, arguments), stderr=subprocess.STDOUT, text=True
        )
    return set(re.findall(r"^    log: (.+)$", listed, re.MULTILINE))


def rewrite(page: Path, tables: dict[str, Table], experiments: Path) -> None:
    def present(found: re.Match[str]) -> str:
        table = tables[found[1]]
        if not (folder := experiments / table.experiment).is_dir():
            print(f"{page.name}: `{found[1]}` stays as it is, since there is no {folder}")
            return found[0]
        return f"{found[1]} -->\n{markdown(table, folder)}"

    write_lines(page, TABLE_IN_PAGE.sub(present, page.read_text(encoding="utf-8")).splitlines())


def pages_with_tables() -> list[Path]:
    pages = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
    return [page for page in pages if TABLE_IN_PAGE.search(page.read_text(encoding="utf-8"))]


def main(
    experiments: Annotated[Path, typer.Argument(help="Holds a folder for each experiment.")],
) -> None:
    try:
        for page in pages_with_tables():
            rewrite(page, read_tables(), experiments)
    except (UserError, FileNotFoundError) as error:
        raise SystemExit(f"Error: {error}") from None


if __name__ == "__main__":
    typer.run(main)
