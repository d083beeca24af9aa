"""The config's `languages` and `corpus`."""

from pathlib import Path
from typing import Annotated, Self, TypeVar

from pydantic import AfterValidator, Field, PositiveInt, model_validator

from reorderlab.base.settings import ONE_OR_MORE, Encoding, File, Name, Section
from reorderlab.text.languages import standard_code

# The aligner skips longer sentences.
LONGEST_PAIR = 1000

Language = Annotated[str, AfterValidator(standard_code)]


class Languages(Section):
    source: Language
    """The code of the language that is parsed and translated, such as `en`."""
    target: Language
    """The code of the language to translate into."""


class FileLanguages(Section):
    source: str
    target: str


class Encodings(Section):
    source: Encoding | None = None
    target: Encoding | None = None


class GivenAnnotation(Section):
    conllu: File | None = None
    """With `annotation.parser: given`: the source's dependencies, in CoNLL-U."""
    trees: File | None = None
    """With `annotation.parser: given`: the source's Penn-style trees."""
    roles: File | None = None
    """The source's semantic roles, in place of ours."""

    @property
    def has_parses(self) -> bool:
        return bool(self.conllu or self.trees)

    @property
    def annotation_files(self) -> list[Path]:
        return [path for path in (self.conllu, self.trees, self.roles) if path]


class Part(GivenAnnotation):
    """Line-aligned files, or one file with both sides."""

    source: File | None = None
    """The source text, one sentence a line."""
    target: Annotated[tuple[File, ...], ONE_OR_MORE] = ()
    """Its translation. For dev and tests, may be a list of references."""
    file: File | None = None
    """One file with both sides, such as TSV or TMX, in place of `source` and `target`."""
    tsv: File | None = None
    """Another name for `file`."""
    languages: FileLanguages | None = None
    """The file's own labels, such as `{source: en, target: pt-BR}`, if ours do not find them."""
    source_column: PositiveInt = 1
    """The source's column in a table, counted from 1. A header may name it instead."""
    target_column: Annotated[tuple[PositiveInt, ...], ONE_OR_MORE, Field(min_length=1)] = (2,)
    """The target's column in a table, or a list of them."""
    header: bool = False
    """Whether a table has column names. Those that name its languages are found without it."""
    quoted: bool | None = None
    """Whether a TSV file has a spreadsheet's quotes around cells. Must be given if it seems to."""
    encoding: Encoding | Encodings | None = None
    """This part's encoding, where it differs from `corpus.encoding`."""
    documents: File | None = None
    """Only for test sets: the id of each line's document, one a line, if the text names none."""
    groups: File | None = None
    """Only for test sets: a label for each line, such as its domain, to get figures for each."""

    @model_validator(mode="after")
    def _has_both_sides(self) -> Self:
        if self.file and self.tsv:
            raise ValueError("`tsv` is another name for `file`. Give only one")
        sides = bool(self.source), bool(self.target)
        if any(sides) if self.pairs_file else not all(sides):
            raise ValueError("give either `source` and `target`, or `file` (also called `tsv`)")
        return self

    @property
    def pairs_file(self) -> Path | None:
        return self.file or self.tsv

    @property
    def encodings(self) -> Encodings:
        if isinstance(self.encoding, Encodings):
            return self.encoding
        return Encodings(source=self.encoding, target=self.encoding)

    @property
    def source_file(self) -> Path:
        file = self.pairs_file or self.source
        assert file is not None
        return file

    @property
    def target_files(self) -> tuple[Path, ...]:
        return (self.pairs_file,) if self.pairs_file else self.target


class TrainingPart(Part):
    alignment: File | None = None
    """Only for `train` and `gold`: your own word links, as `source-target` pairs counted from 0."""
    genres: File | None = None
    """Only for `train`: a label for each line, such as `news`, for systems with `provenance`."""

    @model_validator(mode="after")
    def _has_one_target(self) -> Self:
        if len(self.target_column if self.pairs_file else self.target) > 1:
            raise ValueError("training takes one target, not a list of references")
        return self


AnyPart = TypeVar("AnyPart", bound=Part)


class Filter(Section):
    """Which training pairs are kept."""

    max_length: Annotated[int, Field(ge=1, le=LONGEST_PAIR)] = 100
    """Training pairs with more words than this on a side are dropped."""
    max_ratio: Annotated[float, Field(ge=1)] = 9
    """Training pairs with one side more than this many times as long as the other are dropped."""


class Corpus(Filter):
    train: TrainingPart | None = None
    """The text that tables and models are learned from. Outside systems need it only for links."""
    dev: Part | None = None
    """The text that weights are tuned on. Outside systems need none."""
    second_dev: Part | None = None
    """If given, this text chooses among the weights of a tuning run's iterations, and not `dev`."""
    tests: Annotated[dict[Name, Part], Field(min_length=1)]
    """The test sets, by name."""
    gold: TrainingPart | None = None
    """Tokenised text with links made by people, for `train_on` and the aligner's error rate."""
    tokenized: bool = False
    """Whether spaces already separate the words. If so, output stays tokenised too."""
    lowercase: bool = True
    """Lower-case all text after parsing, and score without regard to case."""
    truecase: bool = False
    """Learn in lower case, give the output its case back, and score with case."""
    encoding: Encoding | Encodings | None = None
    """A legacy encoding such as `gbk`, or `{source: …, target: …}`. UTF-8 if not given."""

    @model_validator(mode="after")
    def _links_need_tokens(self) -> Self:
        if self.gold and not self.train:
            raise ValueError("`gold` is aligned together with `train`. Add that")
        if self.train and self.train.alignment and not self.tokenized:
            raise ValueError(
                "`train.alignment` counts words, so it needs tokenised text and `tokenized: true`"
            )
        if self.gold and self.gold.genres:
            raise ValueError("`gold.genres` would not be used. Remove it")
        if self.gold and not self.gold.alignment:
            raise ValueError("`gold` needs `alignment`, the file with its links")
        return self

    @model_validator(mode="after")
    def _only_tests_have_labels(self) -> Self:
        for key, part in self:
            if isinstance(part, Part) and (part.documents or part.groups):
                unused = f"{key}.{'documents' if part.documents else 'groups'}"
                raise ValueError(f"`{unused}` would not be used. Give it only for test sets")
        return self

    def in_languages(self, languages: Languages) -> Self:
        """A copy whose parts name the languages to look for in their files."""
        usual = FileLanguages(**languages.model_dump())

        def with_languages(part: AnyPart | None) -> AnyPart | None:
            return part and part.model_copy(update={"languages": part.languages or usual})

        parts = {key: with_languages(value) for key, value in self if isinstance(value, Part)}
        tests = {name: with_languages(part) for name, part in self.tests.items()}
        return self.model_copy(update={**parts, "tests": tests})

    def is_tokenized(self, part: str) -> bool:
        """Whether a part comes in tokens. Gold text does, since its links belong to them."""
        return self.tokenized or part == "gold"

    @property
    def genres(self) -> Path | None:
        return self.train.genres if self.train else None

    @property
    def aligned_parts(self) -> list[str]:
        return [name for name, part in (("train", self.train), ("gold", self.gold)) if part]

    @property
    def parts(self) -> dict[str, Part]:
        """Each part by the name of its folder under `results/text`, with its encoding filled in."""
        tests = {f"test-{name}": part for name, part in self.tests.items()}
        tuning = {"dev": self.dev, "second_dev": self.second_dev}
        named = {"train": self.train, **tuning, **tests, "gold": self.gold}
        return {
            name: part.model_copy(update={"encoding": part.encoding or self.encoding})
            for name, part in named.items()
            if part
        }


def config_key(part: str) -> str:
    return f"corpus.{part.replace('test-', 'tests.', 1)}"
