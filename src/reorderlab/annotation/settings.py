"""The config's `annotation` and `target_annotation`."""

from typing import Literal, Self

from pydantic import PositiveInt, model_validator

from reorderlab.base.settings import File, Section
from reorderlab.text.sentence import Layer

NLTK_DATA = "nltk"


class TreeTables(Section):
    projection: File | None = None
    """Your own table for turning dependencies into constituents."""
    head_rules: File | None = None
    """Your own table for turning constituents into dependencies."""
    collapsing: File | None = None
    """Your own table for collapsing dependencies."""


class Tables(TreeTables):
    roles: File | None = None
    """Your own rules for semantic roles."""


class Parsing(Section):
    parser: Literal["spacy", "stanza", "given", "trained"] = "spacy"
    """Where parses come from."""
    model: str | None = None
    """The parser's model: a package or a folder. For spaCy, the language's official model."""
    treebank: File | None = None
    """The CoNLL-U file that the `trained` parser learns from."""
    epochs: PositiveInt = 12
    """How often the `trained` parser goes through the treebank."""
    shards: PositiveInt = 2
    """The number of jobs that share the parsing of the training text."""

    @property
    def tree_tables(self) -> TreeTables:
        return TreeTables()

    @model_validator(mode="after")
    def _fits_the_parser(self) -> Self:
        if self.parser == "trained" and not self.treebank:
            raise ValueError("the `trained` parser needs `treebank`, a CoNLL-U file")
        if self.treebank and self.parser in ("spacy", "stanza"):
            raise ValueError("`treebank` would not be used. Set `parser: trained`, or remove it")
        if self.model and self.parser in ("given", "trained"):
            raise ValueError(f"`model` would not be used with `parser: {self.parser}`. Remove it")
        return self


class Annotation(Parsing):
    propbank: File | None = None
    """A file with semantic roles to train a labeller on. Without it, rules find the roles."""
    wordnet: str | None = None
    """`nltk` for NLTK's own data, or a WordNet folder. Without it, words have no synsets."""
    tables: Tables = Tables()
    max_sentences: PositiveInt = 100_000
    """Of more training sentences, a seeded sample is parsed, unless a system has `preorder`."""

    @property
    def tree_tables(self) -> TreeTables:
        return TreeTables(**self.tables.model_dump(exclude={"roles"}))

    @property
    def layers(self) -> tuple[Layer, ...]:
        return ("roles", "synsets") if self.wordnet else ("roles",)


class TargetAnnotation(Parsing):
    conllu: File | None = None
    """With `parser: given`: the dependencies of the training text's target side, in CoNLL-U."""
    trees: File | None = None
    """With `parser: given`: its Penn-style trees, in place of `conllu`."""
    head_rules: File | None = None
    """Your own table for turning `trees` into dependencies."""

    @property
    def tree_tables(self) -> TreeTables:
        return TreeTables(head_rules=self.head_rules)

    @model_validator(mode="after")
    def _has_one_source_of_trees(self) -> Self:
        if self.parser != "given" and (self.conllu or self.trees):
            raise ValueError("its parses would not be used. Set `parser: given`, or remove them")
        if self.parser == "given" and (self.treebank or bool(self.conllu) == bool(self.trees)):
            raise ValueError("the `given` parser needs either `conllu` or `trees`, and no more")
        if self.head_rules and not self.trees:
            raise ValueError("`head_rules` would not be used without `trees`. Remove it")
        return self
