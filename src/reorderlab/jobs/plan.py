"""An experiment as its steps and rules see it."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

from reorderlab.annotation.parsing import Sharding
from reorderlab.base.errors import UserError
from reorderlab.base.extras import require_neural_extra
from reorderlab.base.files import RESOURCES
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.corpus.formats.labels import Role
from reorderlab.corpus.settings import LONGEST_PAIR, Filter, GivenAnnotation, Part
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.evaluation.stored import StoredStudy
from reorderlab.evaluation.tokenization import bleu_tokenizer_name
from reorderlab.jobs.annotation_plan import AnnotationPlan, ParsingPlan, TargetAnnotationPlan
from reorderlab.jobs.model_plan import ModelPlan
from reorderlab.jobs.network_plan import NetworkPlan
from reorderlab.jobs.record import resolved_config
from reorderlab.jobs.system_plan import SystemPlan
from reorderlab.systems.settings import OutsideSystem
from reorderlab.text.side import Side
from reorderlab.text.tokenizers import require_segmenter

EXAMPLE_CORPUS = f"{RESOURCES}/tatoeba"
TRUECASER = "results/truecaser.json"


class Plan:
    def __init__(self, config: ExperimentConfig) -> None:
        self.config, self.parts = config, config.corpus.parts
        self.annotation = AnnotationPlan(config.annotation, config.side("source"))
        self.target_annotation = TargetAnnotationPlan(
            config.target_annotation, config.side("target")
        )
        self.models, self.networks = ModelPlan(config), NetworkPlan(config)
        self.systems, self.outside = SystemPlan(self), config.systems_of(OutsideSystem)
        orders = (system.needs.preorder for system in config.systems.values())
        self.orders = {"+".join(models): models for models in orders if models}
        """The ways to pre-order the source, by their folders' names."""
        self.uses_encoder = config.alignment.aligner != "statistical"
        self.encoder = config.alignment.encoder.fetched() if self.uses_encoder else None
        """The aligner's encoder, for any step's field. The rule `fetch_encoder` provides it."""
        self.encoders = {e.key: e for e in [config.alignment.encoder, *self.models.encoders]}
        """The encoders that can be fetched, by their folders' names."""
        self.truecaser = Path(TRUECASER) if config.corpus.truecase else None
        self.user_files = list(dict.fromkeys(path for _, path in config.named_files()))

    @cached_property
    def resolved_config(self) -> dict[str, Any]:
        return resolved_config(self.config)

    def check(self) -> None:
        """Raise UserError unless all that the experiment names can be found."""
        self.networks.check()
        for name, model in self.models.used.items():
            if model.needs_neural_extra:
                require_neural_extra(f"The model `{name}`")
        require_files(self.config.named_files())
        if not self.config.corpus.tokenized:
            for _, language in self.config.languages:
                require_segmenter(language)
        bleu_tokenizer_name(self.config.side("target"))  # raises if its tokeniser is missing
        if self.parses_tests:
            self.annotation.annotator()
        if self.config.uses("dependency_model"):
            self.target_annotation.parser()

    @property
    def outside_files(self) -> list[tuple[str, Path, str | None]]:
        """The test set, the file and the encoding of each run of each outside system."""
        return [
            (test, path, system.encoding)
            for name, system in self.outside.items()
            for test, paths in self.config.given_translations(name).items()
            for path in paths
        ]

    @property
    def aligner(self) -> AlignerSpec | None:
        """The aligner of new text. It needs training text, and a user's links may spare it."""
        train, systems = self.config.corpus.train, self.config.systems.values()
        is_needed = self.models.used or not all(system.needs.table for system in systems)
        if not train or (train.alignment and not is_needed):
            return None
        folder = Path("results/alignment/train/aligner")
        return AlignerSpec(folder=folder, symmetrization=self.config.alignment.symmetrization)

    @property
    def output_aligner(self) -> AlignerSpec | EncoderSettings | None:
        """The one aligner of the references and of all outputs."""
        return self.encoder or self.aligner

    @property
    def parses_tests(self) -> bool:
        """Whether the test sets are parsed. Without models, no parser is demanded."""
        tests = self.config.corpus.tests.values()
        if self.config.annotation.parser == "given":
            return all(test.has_parses for test in tests)
        return bool(self.models.used or (self.output_aligner and self.annotation.has_parser))

    def filter_of(self, part: str) -> Filter:
        """The limits on a part's pairs. Gold text has only those of the aligner."""
        if part == "gold":
            return Filter(max_length=LONGEST_PAIR, max_ratio=LONGEST_PAIR)
        return Filter(**self.config.corpus.model_dump(include=set(Filter.model_fields)))

    def text_of(self, part: str, *also: str) -> Part:
        """A part's settings for reading its text, and the keys in `also`."""
        unread = {
            "alignment",
            "genres",
            "documents",
            "groups",
            *GivenAnnotation.model_fields,
        } - set(also)
        return Part(**self.parts[part].model_dump(exclude=unread))

    def source_of(self, part: str) -> Part:
        """The same, with the source in place of the target: new references change nothing."""
        text = self.text_of(part)
        target = (text.source,) if text.source else ()
        return text.model_copy(update={"target": target, "target_column": (text.source_column,)})

    def side_of(self, role: Role, part: str) -> Part:
        return self.source_of(part) if role == "source" else self.text_of(part)

    def tokenizing(self, role: Role, part: str) -> Side:
        return self.config.side(role, part).without("lowercase")

    def parsing(self, side: str) -> ParsingPlan:
        return self.target_annotation if side.startswith("target") else self.annotation

    def given_parses(self, role: Role, part: str) -> GivenAnnotation:
        given = self.parts[part] if role == "source" else self.config.target_annotation
        return GivenAnnotation(conllu=given.conllu, trees=given.trees)

    def sharding(self, role: Role, part: str) -> Sharding:
        """How a part is parsed. Of the training source, classifiers need only a sample."""
        shards = self.parsing(role).settings.shards if part == "train" else 1
        if role == "target" or part != "train" or self.orders:
            return Sharding(shards=shards)
        sample = self.config.annotation.max_sentences
        return Sharding(shards=shards, max_sentences=sample, seed=self.config.seed)

    def alignment_shards(self, part: str) -> int:
        return self.config.alignment.shards if part == "train" else 1

    def study(self, test: str, *unread: str) -> StoredStudy:
        """A test set and its results, without the keys of its systems that are `unread`."""
        return StoredStudy(
            name=test,
            part=self.text_of(f"test-{test}", "documents", "groups"),
            languages=(self.config.languages.source, self.config.languages.target),
            parses=Path(f"results/annotation/test-{test}/sentences.json"),
            links=Path(f"results/aligned/{test}.npz"),
            aligner=Path(f"results/aligned/{test}.json"),
            systems={
                name: self.systems.stored(name, test).without(*unread)
                for name in self.config.systems
            },
        )


def require_files(named: Iterable[tuple[str, Path]]) -> None:
    """Each path comes with the config key that names it."""
    for key, path in named:
        if set(str(path)) & set("{}"):
            raise UserError(
                f"`{key}`: Snakemake reads the braces in {path} as a wildcard. Rename it."
            )
        if not path.is_relative_to(RESOURCES) and not path.is_file():
            problem = "is a folder" if path.is_dir() else "does not exist"
            raise UserError(
                f"`{key}`: {path} {problem}. Name a file, relative to the experiment's folder "
                f"({Path.cwd()})."
            )
