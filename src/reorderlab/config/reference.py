"""Writes the config reference and the JSON Schema from the config's definition."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo
from pydantic.json_schema import models_json_schema
from pydantic_core import to_jsonable_python

from reorderlab.annotation.settings import Annotation, Parsing, Tables, TargetAnnotation
from reorderlab.base.files import write_lines
from reorderlab.base.settings import Section
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.corpus.alignment.settings import Alignment
from reorderlab.corpus.settings import Corpus, Languages, TrainingPart
from reorderlab.decoding.settings import ClassModel, Grammar, LanguageModel, Phrases
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.evaluation.settings import Evaluation
from reorderlab.models.model import Model
from reorderlab.models.neural.model import NeuralModel
from reorderlab.models.registry import NEURAL_KINDS, OWN_KINDS, model_class
from reorderlab.neural.settings import Network
from reorderlab.systems.settings import (
    KINDS,
    HierarchicalSystem,
    NeuralSystem,
    OutsideSystem,
    PhraseSystem,
    Rescoring,
    StatisticalSystem,
    StringToDependencySystem,
    System,
    TranslatingSystem,
)
from reorderlab.tuning.settings import Tuning

_INTRODUCTION = """\
# Config reference

<!-- Written by `make reference` from the settings' classes. -->

An experiment is a folder with a `config.yaml`. Only `languages`, `corpus` and `systems` are
required, and an unknown key is an error. Paths are relative to the experiment's folder. A name is
up to 80 letters, digits and `_ . + -`. Editors can check a config against
[`workflow/config.schema.json`](../workflow/config.schema.json).

A file given with `--configfile` takes the place of `config.yaml`. `--config` changes single keys:
`--config 'language_model={order: 3}'`."""

_SECTIONS: dict[str, type[Section]] = {
    "Top level": ExperimentConfig,
    "`languages`": Languages,
    "`corpus`": Corpus,
    "`corpus.train`, `dev`, `second_dev`, `tests.NAME` and `gold`": TrainingPart,
    "`annotation` and `target_annotation`": Parsing,
    "`annotation`": Annotation,
    "`annotation.tables`": Tables,
    "`target_annotation`": TargetAnnotation,
    "`alignment`": Alignment,
    "`alignment.encoder`, and `encoder` of a neural model": EncoderSettings,
    "`language_model`": LanguageModel,
    "`class_model`": ClassModel,
    "`phrases`": Phrases,
    "`grammar`": Grammar,
    "`systems.NAME`": System,
    "`systems.NAME` with any decoder": TranslatingSystem,
    "`systems.NAME.rescoring`": Rescoring,
    "`systems.NAME` with any decoder but `neural`": StatisticalSystem,
    "`systems.NAME` with `decoder: phrase`, the default": PhraseSystem,
    "`systems.NAME` with `decoder: chart` or `string-to-dependency`": HierarchicalSystem,
    "`systems.NAME` with `decoder: string-to-dependency`": StringToDependencySystem,
    "`systems.NAME` with `decoder: neural`": NeuralSystem,
    "`systems.NAME.network`": Network,
    "`systems.NAME` with `translations`: an outside system": OutsideSystem,
    "`tuning`": Tuning,
    "`evaluation`": Evaluation,
    "`models.NAME`": Model,
    "`models.NAME` of kind `neural-order`, or with `classifier: neural`": NeuralModel,
}


def reference_page() -> Iterator[str]:
    models = {f"`models.NAME` of kind `{kind}`": model_class(kind) for kind in OWN_KINDS}
    yield _INTRODUCTION
    for heading, section in (_SECTIONS | models).items():
        yield f"\n## {heading}\n\n| Key | Default | Meaning |\n|---|---|---|"
        parents = [other for other in _SECTIONS.values() if other in section.__mro__[1:]]
        listed = {key: field for parent in parents for key, field in parent.model_fields.items()}
        for key, field in section.model_fields.items():
            shared = listed.get(key)
            listed_above = shared and shared.description == field.description
            if field.description and not listed_above:
                yield f"| `{key}` | {_default(field)} | {_meaning(field)} |"


def json_schema() -> str:
    schema = ExperimentConfig.model_json_schema()
    variants = []
    for kind in OWN_KINDS:
        variant = model_class(kind).model_json_schema()
        variant["properties"]["kind"] = {"const": kind}
        variants.append(variant | {"required": ["kind"]})
        if kind in NEURAL_KINDS:
            variant["properties"]["classifier"] = {"const": "paper"}
            neural = resolve_name(NEURAL_KINDS[kind]).model_json_schema()
            neural["properties"]["kind"] = {"const": kind}
            variants.append(neural | {"required": ["kind", "classifier"]})
    schema["properties"]["models"]["additionalProperties"] = {"oneOf": variants}
    _, kinds = models_json_schema([(kind, "validation") for kind in KINDS])
    schema["$defs"] |= kinds["$defs"]
    # As in the config, the chart decoder may be told that it has no distortion limit.
    for chart in HierarchicalSystem.__subclasses__():
        schema["$defs"][chart.__name__]["properties"]["distortion_limit"] = {"type": "null"}
        schema["$defs"][chart.__name__]["required"] = ["decoder"]
    schema["$defs"]["NeuralSystem"]["required"] = ["decoder"]
    systems = [{"$ref": f"#/$defs/{kind.__name__}"} for kind in KINDS]
    schema["properties"]["systems"]["additionalProperties"] = {"anyOf": systems}
    return json.dumps(_allow_single_items(schema), indent=2, ensure_ascii=False)


def _allow_single_items(schema: Any) -> Any:
    """Wherever the config takes a list of plain values, it also takes one of them alone."""
    if not isinstance(schema, dict):
        return schema
    schema = {key: _allow_single_items(value) for key, value in schema.items()}
    if schema.get("type") == "array" and schema.get("items", {}).get("type") in (
        "string",
        "integer",
    ):
        items = schema.pop("items")
        del schema["type"]
        schema["anyOf"] = [items, {"type": "array", "items": items}]
    return schema


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    if field.default_factory or field.default in (None, ()) or isinstance(field.default, Section):
        return ""
    return "`" + json.dumps(to_jsonable_python(field.default)).replace('"', "") + "`"


def _meaning(field: FieldInfo) -> str:
    text = " ".join(str(field.description).split())
    if get_origin(field.annotation) is Literal:
        text += f" One of: {', '.join(f'`{choice}`' for choice in get_args(field.annotation))}."
    return text


if __name__ == "__main__":
    write_lines(Path(sys.argv[1]), reference_page())
    write_lines(Path(sys.argv[2]), [json_schema()])
