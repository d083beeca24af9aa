"""The steps that score, analyse and report."""

from pathlib import Path

from reorderlab.annotation.annotator import AnnotatorSpec
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.corpus.settings import GivenAnnotation, Part
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.evaluation.settings import Evaluation
from reorderlab.evaluation.stored import StoredStudy
from reorderlab.jobs.steps import SEED, TARGET, Step, planned
from reorderlab.text.side import Side

_STUDIES = planned(lambda plan, w: list(map(plan.study, plan.config.corpus.tests)))


class Evaluate(Step):
    target: Side = planned(lambda plan, w: plan.config.scored_side)


class ParseSentences(Step):
    part: Part = planned(lambda plan, w: plan.source_of(f"test-{w.test}"))
    side: Side = planned(lambda plan, w: plan.tokenizing("source", f"test-{w.test}"))
    annotator: AnnotatorSpec | None = planned(
        lambda plan, w: plan.annotation.annotator() if plan.parses_tests else None
    )
    given: GivenAnnotation = planned(lambda plan, w: plan.given_parses("source", f"test-{w.test}"))
    version: str | None = planned(
        lambda plan, w: plan.annotation.parser_version() if plan.parses_tests else None
    )


class LinkOutputs(Step):
    part: Part = planned(lambda plan, w: plan.text_of(f"test-{w.test}"))
    source: Side = planned(lambda plan, w: plan.config.side("source"))
    target: Side = TARGET
    aligner: AlignerSpec | EncoderSettings | None = planned(lambda plan, w: plan.output_aligner)
    outputs: dict[str, Path] = planned(
        lambda plan, w: {
            key: path
            for system in plan.config.systems
            for key, path in plan.systems.translations(system, w.test).items()
        }
    )


class TabulateSystems(Step):
    studies: list[StoredStudy] = _STUDIES
    settings: Evaluation = planned(lambda plan, w: plan.config.evaluation.without("shards"))
    seed: int = SEED
    weights: dict[str, tuple[Path, ...]] = planned(
        lambda plan, w: {name: plan.systems.weights(name) for name in plan.systems.tuned}
    )


class TabulateModels(Step):
    accuracies: dict[str, Path] = planned(
        lambda plan, w: {m: plan.models.file_of(m, "accuracy.json") for m in plan.models.used}
    )


class WriteReport(Step):
    studies: list[StoredStudy] = _STUDIES
