"""Tables that gather a figure or two from each paper's experiment."""

from collections.abc import Iterable
from pathlib import Path

from benchmarks.tables.markdown import Cells, as_markdown
from benchmarks.tables.result_files import MeasuredTable
from benchmarks.tables.scores import Row, figures_of, stored_config
from reorderlab.base.files import read_json
from reorderlab.base.settings import Section
from reorderlab.jobs.model_plan import ModelPlan


class Gains(Section):
    """A paper's baseline, and its fullest model with each kind of classifier."""

    experiment: str
    paper: str
    published: str
    baseline: str
    own: str
    neural: str
    oracle: str


class Classifiers(Section):
    experiment: str
    paper: str
    """The model with its paper's classifier."""
    neural: str


class GainsTable(MeasuredTable):
    test: str = "test"
    rows: list[Gains]

    def experiments(self) -> Iterable[str]:
        return (row.experiment for row in self.rows)

    def markdown(self, runs: Path) -> str:
        rows = [cells for row in self.rows for cells in self._measures(row, runs / row.experiment)]
        return as_markdown(list(rows[0]), rows)

    def _measures(self, row: Gains, folder: Path) -> Iterable[Cells]:
        systems = {"Its classifier": row.own, "Neural classifier": row.neural, "Oracle": row.oracle}
        compared = (Row(system=name, against=row.baseline) for name in systems.values())
        baseline, *others = figures_of([Row(system=row.baseline), *compared], self.test, folder)
        for paper, measure, published, change in (
            (row.paper, "BLEU", row.published, "BLEU gain"),
            ("", "Order errors", "", "Change in order errors"),
        ):
            cells = {"Paper": paper, "Measure": measure, "Baseline": baseline[measure]}
            changes = zip(systems, (figures[change] for figures in others), strict=True)
            yield {**cells, "Published": published, **dict(changes)}


class ClassifierTable(MeasuredTable):
    """The held-out accuracies of the papers' classifiers and of the neural one."""

    rows: list[Classifiers]

    def experiments(self) -> Iterable[str]:
        return (row.experiment for row in self.rows)

    def markdown(self, runs: Path) -> str:
        rows = [cells for row in self.rows for cells in _accuracies(row, runs / row.experiment)]
        return as_markdown(list(rows[0]), rows)


def _accuracies(row: Classifiers, folder: Path) -> Iterable[Cells]:
    config = stored_config(folder)
    papers, neural = (
        {of["part"]: of for of in read_json(folder / ModelPlan(config).file_of(m, "accuracy.json"))}
        for m in (row.paper, row.neural)
    )
    for part, found in sorted(papers.items()):
        yield {
            "Model": f"`{config.model_named(row.paper).kind}`",
            "Part": part,
            "Commonest label": f"{found['majority']:.1f}",
            "Paper's classifier": f"{found['accuracy']:.1f}",
            "Neural classifier": f"{neural[part]['accuracy']:.1f}",
        }
