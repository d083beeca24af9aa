"""What each step of an experiment depends on, besides its input files."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal

from pydantic_core import to_jsonable_python

from reorderlab.annotation.annotator import AnnotatorSpec
from reorderlab.base.digests import input_digest
from reorderlab.base.errors import UserError
from reorderlab.base.extras import require_neural_extra
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.corpus.settings import LONGEST_PAIR, Filter, GivenAnnotation, config_key
from reorderlab.jobs.annotation_plan import RESOURCES, AnnotationPlan, TargetAnnotationPlan
from reorderlab.jobs.fingerprints import code_digest
from reorderlab.jobs.network_plan import NetworkPlan
from reorderlab.models.model import AnyModel
from reorderlab.systems.settings import OutsideSystem, StatisticalSystem
from reorderlab.text.tokenizers import require_segmenter

EXAMPLE_CORPUS = f"{RESOURCES}/tatoeba"
ALIGNER = "results/alignment/train/aligner"


def job_parameter(
    script: Path, files: Iterable[Path] = (), model_code: Iterable[AnyModel] = (), **settings: Any
) -> str:
    """A rule's one parameter, which changes exactly when the job has to be run again.

    It holds the settings, and digests of the user's `files` and of the code that the job runs.
    Snakemake compares parameters without their names, and overlooks some types. One string is safe.
    """
    record = {
        **to_jsonable_python(settings),
        "code": code_digest(script, [type(model).__module__ for model in model_code]),
        "files": [input_digest(path) for path in files if not _is_generated(path)],
    }
    return json.dumps(record, sort_keys=True, ensure_ascii=False)


def _is_generated(path: Path) -> bool:
    return path.is_relative_to(RESOURCES)


class Plan:
    """An experiment as the rules see it."""

    def __init__(self, experiment: ExperimentConfig) -> None:
        self.experiment = experiment
        self.parts = experiment.corpus.parts
        self.models = experiment.used_models
        self.annotation = AnnotationPlan(experiment.annotation, experiment.languages.source)
        self.target_annotation = TargetAnnotationPlan(
            experiment.target_annotation, experiment.languages.target
        )
        self._outside = experiment.systems_of(OutsideSystem)
        self._statistical = experiment.systems_of(StatisticalSystem)
        self.outside, self.decoded = list(self._outside), list(self._statistical)
        self.networks = NetworkPlan(experiment)
        self.neural = list(self.networks.systems)
        self.rescored = [name for name, s in experiment.systems.items() if s.needs.rescore]
        self.linked = [name for name in self.decoded if name not in self.rescored]
        """The systems whose translations come with word links."""
        orders = (system.needs.preorder for system in experiment.systems.values())
        self.orders = {"+".join(models): models for models in orders if models}
        """The ways to pre-order the source, by their folders' names."""
        self.aligner = AlignerSpec(
            folder=Path(ALIGNER), symmetrization=experiment.alignment.symmetrization
        )

    def check(self) -> None:
        """Raise UserError unless all that the experiment names can be found."""
        for name in self.neural:
            require_neural_extra(f"`systems.{name}`")
        for name, model in self.models.items():
            if model.needs_neural_extra:
                require_neural_extra(f"The model `{name}`")
        require_files(self._named_files())
        if not self.experiment.corpus.tokenized:
            for _, language in self.experiment.languages:
                require_segmenter(language)
        if self.models:
            self.annotation.annotator()
        if self.experiment.uses("dependency_model"):
            self.target_annotation.parser()

    @property
    def user_files(self) -> list[Path]:
        return list(dict.fromkeys(path for _, path in self._named_files()))

    @property
    def evaluations(self) -> list[tuple[str, str]]:
        """Each system with each test set."""
        return [(s, test) for test in self.experiment.corpus.tests for s in self.experiment.systems]

    @property
    def outside_files(self) -> list[tuple[str, Path, str | None]]:
        """The test set, the file and the encoding of each run of each outside system."""
        return [
            (test, path, self._outside[system].encoding)
            for system in self.outside
            for test, paths in self.experiment.given_translations(system).items()
            for path in paths
        ]

    @property
    def aligns_new_text(self) -> bool:
        """Whether the analyses need an aligner, and can have one. A user's links may spare it."""
        train = self.experiment.corpus.train
        return bool(train and (self.models or self.outside or self.neural or not train.alignment))

    @property
    def analysed_models(self) -> dict[str, AnyModel]:
        """All but controls and oracles, which have no opinion of their own."""
        return {name: m for name, m in self.models.items() if m.shuffle is None and not m.oracle}

    def maker_of(self, model: str, step: Literal["labels", "training"]) -> str:
        """A variant shares a step with its bare kind, if it differs only in later settings."""
        variant = self.experiment.model_named(model)
        try:
            bare = self.experiment.model_named(variant.kind)
        except ValueError:  # a kind with a setting that has no default
            return model
        return variant.kind if variant.settings_for(step) == bare.settings_for(step) else model

    def filter_of(self, part: str) -> Filter:
        """Links made by people are good whatever the lengths, as far as the aligner goes."""
        if part == "gold":
            return Filter(max_length=LONGEST_PAIR, max_ratio=LONGEST_PAIR)
        return Filter(**self.experiment.corpus.model_dump(include=set(Filter.model_fields)))

    def text_of(self, part: str, *also: str) -> dict[str, Any]:
        """A part's settings for reading its text, and the keys in `also`."""
        unread = {"alignment", "genres", "documents", *GivenAnnotation.model_fields} - set(also)
        return self.parts[part].model_dump(mode="json", exclude=unread)

    def source_of(self, part: str, *also: str) -> dict[str, Any]:
        """The same, with the source in place of the target: new references change nothing."""
        settings = self.text_of(part, *also)
        settings["target_column"] = [settings["source_column"]]
        settings["target"] = [settings["source"]] if settings["source"] else []
        return settings

    def tokenizing(self, role: Literal["source", "target"], part: str) -> dict[str, Any]:
        return self.experiment.side(role, part).model_dump(exclude={"lowercase"})

    def parsed_sample(self, part: str) -> dict[str, int]:
        """Classifiers learn from a sample, so the rest of the training text needs no parse."""
        if part != "train" or self.orders:
            return {}
        return {
            "max_sentences": self.experiment.annotation.max_sentences,
            "seed": self.experiment.seed,
        }

    def search_of(self, system: str) -> dict[str, Any]:
        return self._statistical[system].search.model_dump()

    def annotator_of(self, system: str) -> AnnotatorSpec | None:
        models = self.experiment.all_models_of(system).values()
        layers = {layer for model in models for layer in model.layers()}
        return self.annotation.annotator(layers) if models else None

    def runs_of(self, system: str) -> range:
        if system in self._outside:
            files, *_ = self.experiment.given_translations(system).values()
            return range(1, len(files) + 1)
        if system in self.neural:
            return range(1, self.networks.runs_of(system) + 1)
        return range(1, self.experiment.tuning_of(system).runs + 1)

    def _named_files(self) -> list[tuple[str, Path]]:
        language_model = self.experiment.language_model
        named: list[tuple[str, Path | None]] = [
            (config_key(name), path)
            for name, part in self.parts.items()
            for path in [*part.text_files, *part.annotation_files, getattr(part, "alignment", None)]
        ]
        named += [(f"{config_key(name)}.documents", p.documents) for name, p in self.parts.items()]
        named += [("language_model.extra_text", path) for path in language_model.extra_text]
        named += [("language_model.arpa", language_model.arpa)]
        named += [("corpus.train.genres", self.experiment.corpus.genres)]
        named += [("class_model.file", self.experiment.class_model.file)]
        named += [
            (f"systems.{system}.model", path)
            for system in self.neural
            for path in self.networks.given_files(system)
        ]
        target_files = self.experiment.target_annotation.files
        named += [(f"target_annotation.{key}", path) for key, path in target_files.items()]
        named += [
            (f"systems.{system}.translations", path)
            for system in self.outside
            for paths in self.experiment.given_translations(system).values()
            for path in paths
        ]
        return [(key, path) for key, path in named if path] + self.annotation.named_files()


def require_files(named: Iterable[tuple[str, Path]]) -> None:
    """Each path comes with the config key that names it."""
    for key, path in named:
        if set(str(path)) & set("{}"):
            raise UserError(
                f"`{key}`: Snakemake reads the braces in {path} as a wildcard. Rename it."
            )
        if not _is_generated(path) and not path.is_file():
            problem = "is a folder" if path.is_dir() else "does not exist"
            raise UserError(
                f"`{key}`: {path} {problem}. Name a file, relative to the experiment's folder "
                f"({Path.cwd()})."
            )
