"""The steps that parse either side, and that add roles and synsets to the source."""

from pathlib import Path

from reorderlab.annotation.parsing import ParserSpec, Sharding
from reorderlab.annotation.roles.labelling import LabellerSpec
from reorderlab.annotation.settings import TreeTables
from reorderlab.corpus.settings import GivenAnnotation, Part
from reorderlab.jobs.steps import SEED, Step, planned, required
from reorderlab.text.side import Side


class TrainParser(Step):
    treebank: Path = planned(lambda plan, w: required(plan.parsing(w.parser).settings.treebank))
    epochs: int = planned(lambda plan, w: plan.parsing(w.parser).settings.epochs)
    language: str = planned(lambda plan, w: plan.parsing(w.parser).language)
    seed: int = SEED


class Parse(Step):
    parser: ParserSpec = planned(lambda plan, w: required(plan.parsing(w.role).parser()))
    version: str | None = planned(lambda plan, w: plan.parsing(w.role).parser_version())
    tables: TreeTables = planned(lambda plan, w: plan.parsing(w.role).settings.tree_tables)
    side: Side = planned(lambda plan, w: plan.tokenizing(w.role, w.part))
    sharding: Sharding = planned(lambda plan, w: plan.sharding(w.role, w.part))


class ImportParses(Step):
    given: GivenAnnotation = planned(lambda plan, w: plan.given_parses(w.role, w.part))
    part: Part = planned(lambda plan, w: plan.side_of(w.role, w.part))
    side: Side = planned(lambda plan, w: plan.tokenizing(w.role, w.part))
    tables: TreeTables = planned(lambda plan, w: plan.parsing(w.role).settings.tree_tables)


class TrainRoleLabeller(Step):
    propbank: Path = planned(lambda plan, w: required(plan.config.annotation.propbank))
    treebank: Path | None = planned(lambda plan, w: plan.config.annotation.treebank)
    parser: ParserSpec | None = planned(lambda plan, w: plan.annotation.parser())
    version: str | None = planned(lambda plan, w: plan.annotation.parser_version())
    tables: TreeTables = planned(lambda plan, w: plan.config.annotation.tree_tables)
    language: str = planned(lambda plan, w: plan.annotation.language)
    seed: int = SEED


class LabelRoles(Step):
    labeller: LabellerSpec = planned(lambda plan, w: plan.annotation.labeller())


class ImportRoles(Step):
    roles: Path = planned(lambda plan, w: required(plan.parts[w.part].roles))
    part: Part = planned(lambda plan, w: plan.source_of(w.part))
    side: Side = planned(lambda plan, w: plan.tokenizing("source", w.part))


class FindSynsets(Step):
    wordnet: str = planned(lambda plan, w: str(plan.config.annotation.wordnet))
    folders: list[Path] = planned(lambda plan, w: plan.annotation.wordnet_folders())
