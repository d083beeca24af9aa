"""The step that analyses with the trained models. The others that evaluate need not import them."""

from pathlib import Path

from reorderlab.evaluation.stored import StoredStudy
from reorderlab.jobs.steps import TARGET, Step, planned
from reorderlab.models.registry import StoredModel
from reorderlab.text.side import Side


class AnalyseTypes(Step):
    models: dict[str, tuple[StoredModel, Path]] = planned(
        lambda plan, w: {name: plan.models.trained([name])[0] for name in plan.models.analysed}
    )
    studies: list[StoredStudy] = planned(
        lambda plan, w: [plan.study(test, "baseline") for test in plan.config.corpus.tests]
    )
    target: Side = TARGET
    annotation: dict[str, list[Path]] = planned(
        lambda plan, w: {
            test: plan.models.annotation(plan.models.analysed, f"test-{test}")
            for test in plan.config.corpus.tests
        }
    )
