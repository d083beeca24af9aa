"""The steps that train language models, tables, reordering models and networks."""

from pathlib import Path

from reorderlab.corpus.settings import Part
from reorderlab.decoding.settings import ClassModel, Grammar, Phrases
from reorderlab.jobs.steps import SEED, TARGET, Step, planned, required
from reorderlab.neural.settings import Network
from reorderlab.text.side import Side


class PrepareExtraText(Step):
    texts: tuple[Path, ...] = planned(lambda plan, w: plan.config.language_model.extra_text)
    encoding: str | None = planned(lambda plan, w: plan.config.language_model.encoding)
    side: Side = TARGET


class ImportLanguageModel(Step):
    arpa: Path = planned(lambda plan, w: required(plan.config.language_model.arpa))
    encoding: str | None = planned(lambda plan, w: plan.config.language_model.encoding)


class EstimateLanguageModel(Step):
    order: int = planned(lambda plan, w: plan.config.language_model.order)


class TrainClassModel(Step):
    settings: ClassModel = planned(lambda plan, w: plan.config.class_model)
    side: Side = TARGET


class ExtractPhrases(Step):
    settings: Phrases = planned(lambda plan, w: plan.config.phrases)


class ExtractGrammar(Step):
    settings: Grammar = planned(lambda plan, w: plan.config.grammar)


class TrainProvenance(Step):
    genres: Path = planned(lambda plan, w: required(plan.config.corpus.genres))
    part: Part = planned(lambda plan, w: plan.source_of("train"))


class TrainNetwork(Step):
    network: Network = planned(lambda plan, w: plan.networks.settings_of(w.network))
    target: Side = TARGET
    seed: int = SEED
