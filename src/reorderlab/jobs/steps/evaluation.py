"""The steps that score, analyse and report."""

from pathlib import Path

from reorderlab.evaluation.analysis.outputs import Outputs, PlainText
from reorderlab.evaluation.settings import Evaluation, ScoredSystem
from reorderlab.jobs.steps import SEED, Step, planned
from reorderlab.models.registry import StoredModel
from reorderlab.text.side import Side

_SYSTEMS = planned(lambda plan, w: {s: plan.systems.scored(s) for s in plan.config.systems})
_TESTS = planned(lambda plan, w: {t: plan.outputs_on(t, runs=1) for t in plan.config.corpus.tests})


class Evaluate(Step):
    target: Side = planned(lambda plan, w: plan.config.scored_side)


class TabulateSystems(Step):
    systems: dict[str, ScoredSystem] = _SYSTEMS
    documents: dict[str, Path] = planned(
        lambda plan, w: {
            test: Path(f"results/text/test-{test}/documents.txt")
            for test in plan.config.corpus.tests
        }
    )
    aligned: dict[str, Outputs] = planned(
        lambda plan, w: {
            t: plan.outputs_on(t) for t in plan.config.corpus.tests if plan.output_aligner
        }
    )
    settings: Evaluation = planned(lambda plan, w: plan.config.evaluation.without("shards"))
    seed: int = SEED


class TabulateModels(Step):
    accuracies: dict[str, Path] = planned(
        lambda plan, w: {m: plan.models.file_of(m, "accuracy.json") for m in plan.models.used}
    )


class AnalyseOrder(Step):
    models: dict[str, tuple[StoredModel, Path]] = planned(
        lambda plan, w: {name: plan.models.trained([name])[0] for name in plan.models.analysed}
    )
    tests: dict[str, Outputs] = _TESTS
    annotation: dict[str, list[Path]] = planned(
        lambda plan, w: {
            test: plan.models.annotation(plan.models.analysed, f"test-{test}")
            for test in plan.config.corpus.tests
        }
    )


class AnalyseSystems(Step):
    systems: dict[str, ScoredSystem] = _SYSTEMS
    tests: dict[str, Outputs] = _TESTS
    weights: dict[str, tuple[Path, ...]] = planned(
        lambda plan, w: {name: plan.systems.weights(name) for name in plan.systems.tuned}
    )


class WriteReport(Step):
    systems: dict[str, ScoredSystem] = _SYSTEMS
    tests: dict[str, Outputs] = _TESTS
    texts: dict[str, PlainText] = planned(
        lambda plan, w: {test: plan.plain_text_of(test) for test in plan.config.corpus.tests}
    )
    languages: tuple[str, str] = planned(
        lambda plan, w: (plan.config.languages.source, plan.config.languages.target)
    )
