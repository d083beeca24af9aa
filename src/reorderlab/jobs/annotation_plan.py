"""Which parser and labeller an experiment uses, and what has to be built for them."""

from collections.abc import Collection
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from reorderlab.annotation.annotator import AnnotatorSpec
from reorderlab.annotation.parsers.official_models import OFFICIAL_MODELS, default_model
from reorderlab.annotation.parsing import ParserSpec, blaming
from reorderlab.annotation.roles.labelling import LabellerSpec
from reorderlab.annotation.settings import NLTK_DATA, Annotation, Parsing, TargetAnnotation
from reorderlab.base.errors import UserError
from reorderlab.base.extras import are_available
from reorderlab.base.files import RESOURCES
from reorderlab.text.sentence import Layer
from reorderlab.text.side import Side

OFFICIAL_PARSER = f"{RESOURCES}/{{parser}}"
TRAINED_PARSER = f"{RESOURCES}/parser"
TRAINED_TARGET_PARSER = f"{RESOURCES}/target_parser"
ROLE_LABELLER = f"{RESOURCES}/role_labeller"


class ParsingPlan:
    def __init__(self, settings: Parsing, side: Side, trained_parser: str) -> None:
        self.settings, self.language, self._trained_parser = settings, side.language, trained_parser
        by_jieba = side.language == "zh" and not side.tokenized
        self._spec = partial(ParserSpec, language=side.language, splits_jieba_words=by_jieba)

    @property
    def has_parser(self) -> bool:
        is_named = self.settings.parser != "spacy" or self.settings.model
        return bool(is_named or default_model(self.language))

    def parser(self) -> ParserSpec | None:
        """The parser to open, or None if parses are given."""
        library, model = self.settings.parser, self.settings.model
        if library == "given":
            return None
        if library == "trained":
            folder = Path(self._trained_parser)
            return self._spec(library="spacy", folder=folder)
        if library == "stanza" and not are_available(["stanza"]):
            raise UserError(
                "`annotation.parser`: Stanza is not installed. In reorderlab's folder, run "
                "`make install-stanza`."
            )
        if model and (folder := Path(model).expanduser()).is_dir():
            return self._spec(library=library, folder=folder)
        if library == "stanza":
            return self._spec(library=library, package=model)
        return self._spacy_package(model or self._default_spacy_model())

    def parser_version(self) -> str | None:
        parser = self.parser()
        return _version_of(parser.package) if parser and parser.package else None

    def _default_spacy_model(self) -> str:
        if model := default_model(self.language):
            return model
        languages = ", ".join(dict.fromkeys(name.partition("_")[0] for name in OFFICIAL_MODELS))
        raise UserError(
            f"`annotation.model`: there is no default parser for `{self.language}`, only for "
            f"{languages}. Name an installed spaCy model or its folder, or set `annotation.parser` "
            "to `stanza`, `trained` or `given`."
        )

    def _spacy_package(self, model: str) -> ParserSpec:
        # An installed package of the same name may be another version, so it is not asked for.
        if model in OFFICIAL_MODELS:
            folder = Path(OFFICIAL_PARSER.format(parser=model))
            return self._spec(library="spacy", folder=folder)
        if _version_of(model):
            return self._spec(library="spacy", package=model)
        offered = [f"`{name}`" for name in OFFICIAL_MODELS if name[:3] == model[:3]]
        raise UserError(
            f"`annotation.model`: `{model}` is neither an installed package nor a folder. Install "
            f"it, for instance with `python -m spacy download {model}`."
            + (f" The workflow can fetch {', '.join(offered)} by itself." if offered else "")
        )


class AnnotationPlan(ParsingPlan):
    def __init__(self, settings: Annotation, side: Side) -> None:
        super().__init__(settings, side, TRAINED_PARSER)
        self._settings = settings

    def annotator(self, layers: Collection[Layer] = ()) -> AnnotatorSpec:
        return AnnotatorSpec(
            parser=self.parser(),
            tables=self._settings.tree_tables,
            roles=self.labeller() if "roles" in layers else None,
            wordnet=self._settings.wordnet if "synsets" in layers else None,
        )

    def labeller(self) -> LabellerSpec:
        if self._settings.propbank:
            return LabellerSpec(folder=Path(ROLE_LABELLER))
        return LabellerSpec(table=self._settings.tables.roles)

    def wordnet_folders(self) -> list[Path]:
        location = self._settings.wordnet
        folder = Path(str(location)).expanduser()
        return [folder] if location not in (None, NLTK_DATA) and folder.is_dir() else []


class TargetAnnotationPlan(ParsingPlan):
    def __init__(self, settings: TargetAnnotation, side: Side) -> None:
        super().__init__(settings, side, TRAINED_TARGET_PARSER)

    def parser(self) -> ParserSpec | None:
        with blaming("target"):
            return super().parser()


def _version_of(package: str) -> str | None:
    try:
        return version(package)
    except (PackageNotFoundError, ValueError):
        return None
