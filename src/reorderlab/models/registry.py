"""Finding a model by its kind."""

from pkgutil import resolve_name
from typing import Any

from reorderlab.errors import suggest
from reorderlab.models.model import AnyModel, Model

# By name, so that a job loads, and depends on, only the model that it uses.
_KINDS = {
    "head-modifier": "reorderlab.models.head_modifier:HeadModifier",
    "tagging": "reorderlab.models.tagging:Tagging",
    "constituent": "reorderlab.models.constituent:ConstituentModel",
    "semantic-role": "reorderlab.models.semantic_role:SemanticRoleModel",
    "syntax-match": "reorderlab.models.syntax_match:SyntaxMatch",
    "dependency-pair": "reorderlab.models.dependency_pair:DependencyPair",
    "word-pair": "reorderlab.models.word_pair:WordPairModel",
}


def kinds() -> list[str]:
    return list(_KINDS)


def model_class(kind: str) -> type[AnyModel]:
    if kind not in _KINDS:
        raise ValueError(f"no kind of model `{kind}` takes settings. {suggest(kind, _KINDS)}")
    found: type[AnyModel] = resolve_name(_KINDS[kind])
    return found


def make_model(settings: Any) -> AnyModel:
    """From a mapping with a `kind`. Raises ValueError if the settings are wrong."""
    if isinstance(settings, Model):
        return settings
    if not isinstance(settings, dict) or "kind" not in settings:
        raise ValueError(f"say what `kind` of model this is: {', '.join(_KINDS)}")
    return model_class(str(settings["kind"])).model_validate(settings)
