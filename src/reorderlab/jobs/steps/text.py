"""The steps that read, check and align the user's text."""

from pathlib import Path
from typing import Any

from reorderlab.annotation.settings import Annotation, TargetAnnotation
from reorderlab.corpus.alignment.settings import AlignerSpec, Alignment, Symmetrization
from reorderlab.corpus.settings import Corpus, Filter, Part
from reorderlab.decoding.settings import ClassModel, LanguageModel
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.jobs.steps import SEED, TARGET, Step, planned, required
from reorderlab.text.side import Side


class FetchExampleCorpus(Step):
    seed: int = SEED


class CheckInputs(Step):
    corpus: Corpus = planned(lambda plan, w: plan.config.corpus.without("max_length", "max_ratio"))
    source: Side = planned(lambda plan, w: plan.config.side("source"))
    target: Side = TARGET
    annotation: Annotation = planned(lambda plan, w: plan.config.annotation)
    target_annotation: TargetAnnotation = planned(lambda plan, w: plan.config.target_annotation)
    language_model: LanguageModel = planned(
        lambda plan, w: plan.config.language_model.without("order")
    )
    class_model: ClassModel = planned(lambda plan, w: plan.config.class_model)
    translations: list[tuple[str, Path, str | None]] = planned(lambda plan, w: plan.outside_files)


class RecordExperiment(Step):
    config: dict[str, Any] = planned(lambda plan, w: plan.resolved_config)
    inputs: list[Path] = planned(lambda plan, w: plan.user_files)


class TokenizeTraining(Step):
    part: Part = planned(lambda plan, w: plan.text_of(w.aligned))
    source: Side = planned(lambda plan, w: plan.tokenizing("source", w.aligned))
    target: Side = planned(lambda plan, w: plan.tokenizing("target", w.aligned))
    filter: Filter = planned(lambda plan, w: plan.filter_of(w.aligned))


class TokenizeSource(Step):
    part: Part = planned(lambda plan, w: plan.source_of(w.held_out))
    side: Side = planned(lambda plan, w: plan.tokenizing("source", w.held_out))


class CopySource(Step):
    part: Part = planned(lambda plan, w: plan.source_of(w.held_out))


class CollectReferences(Step):
    part: Part = planned(lambda plan, w: plan.text_of(w.held_out))


class EncodeText(Step):
    side: Side = planned(lambda plan, w: plan.config.side(w.role, w.part))


class TrainTruecaser(Step):
    side: Side = TARGET


class ImportTranslations(Step):
    given: Path = planned(
        lambda plan, w: plan.config.given_translations(w.system)[w.test][int(w.run) - 1]
    )
    encoding: str | None = planned(lambda plan, w: plan.outside[w.system].encoding)
    part: Part = planned(lambda plan, w: plan.text_of(f"test-{w.test}"))
    target: Side = planned(lambda plan, w: plan.config.scored_side)


class Align(Step):
    settings: Alignment = planned(
        lambda plan, w: plan.config.alignment.without(
            "aligner", "encoder", "shards", "symmetrization"
        )
    )
    seed: int = SEED


class Symmetrize(Step):
    method: Symmetrization = planned(lambda plan, w: plan.config.alignment.symmetrization)


class FetchEncoder(Step):
    encoder: EncoderSettings = planned(lambda plan, w: plan.encoders[w.encoder])
    folders: list[Path] = planned(lambda plan, w: plan.encoders[w.encoder].folders)


class AlignByEncoder(Step):
    encoder: EncoderSettings = planned(lambda plan, w: plan.config.alignment.encoder.fetched())
    shards: int = planned(lambda plan, w: plan.alignment_shards(w.aligned))


class ImportLinks(Step):
    part: Part = planned(lambda plan, w: plan.text_of(w.aligned))
    links: Path = planned(lambda plan, w: getattr(plan.config.corpus, w.aligned).alignment)


class AlignReferences(Step):
    aligner: AlignerSpec | EncoderSettings = planned(
        lambda plan, w: plan.encoder or required(plan.aligner)
    )
    source: Side = planned(lambda plan, w: plan.config.side("source"))
    target: Side = TARGET
