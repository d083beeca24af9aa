"""Finding a model by its kind."""

from functools import cache
from importlib.metadata import entry_points
from pkgutil import resolve_name
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

from reorderlab.base.errors import suggest
from reorderlab.models.model import AnyModel, Model

ENTRY_POINTS = "reorderlab.models"
# By name, so that a job loads, and depends on, only the model that it uses.
OWN_KINDS = {
    "head-modifier": "reorderlab.models.head_modifier:HeadModifier",
    "tagging": "reorderlab.models.tagging:Tagging",
    "constituent": "reorderlab.models.constituent:ConstituentModel",
    "semantic-role": "reorderlab.models.semantic_role:SemanticRoleModel",
    "syntax-match": "reorderlab.models.syntax_match:SyntaxMatch",
    "dependency-pair": "reorderlab.models.dependency_pair:DependencyPair",
    "word-pair": "reorderlab.models.word_pair:WordPairModel",
    "two-neighbor": "reorderlab.models.two_neighbor:TwoNeighbor",
    "neural-order": "reorderlab.models.neural_order:NeuralOrder",
}
# The same kinds with `classifier: neural`.
NEURAL_KINDS = {
    "head-modifier": "reorderlab.models.neural.head_modifier:NeuralHeadModifier",
    "tagging": "reorderlab.models.neural.tagging:NeuralTagging",
    "constituent": "reorderlab.models.neural.siblings:NeuralConstituent",
    "semantic-role": "reorderlab.models.neural.siblings:NeuralSemanticRole",
    "dependency-pair": "reorderlab.models.neural.pairs:NeuralDependencyPair",
    "word-pair": "reorderlab.models.neural.pairs:NeuralWordPair",
    "two-neighbor": "reorderlab.models.neural.two_neighbor:NeuralTwoNeighbor",
}


@cache
def _offers() -> dict[str, set[str]]:
    """For each kind, the classes that we and the installed packages offer."""
    offers = {kind: {name} for kind, name in OWN_KINDS.items()}
    for entry in sorted(entry_points(group=ENTRY_POINTS), key=lambda entry: entry.name):
        offers.setdefault(entry.name, set()).add(entry.value)
    return offers


def kinds() -> list[str]:
    return list(_offers())


def model_class(kind: str) -> type[AnyModel]:
    if kind not in _offers():
        raise ValueError(f"no kind of model `{kind}` takes settings. {suggest(kind, kinds())}")
    name, *others = sorted(_offers()[kind])
    if others:
        raise ValueError(f"both {name} and {others[0]} are the kind `{kind}`. Uninstall one")
    try:
        found = resolve_name(name)
    except (ImportError, AttributeError, SyntaxError) as error:
        raise ValueError(f"cannot load the kind `{kind}` from {name}: {error}") from error
    if not (isinstance(found, type) and issubclass(found, Model)):
        raise ValueError(f"the kind `{kind}` is {name}, which must be a subclass of `Model`")
    if missing := sorted(found.__abstractmethods__):
        raise ValueError(f"the kind `{kind}` is {name}, which must define {', '.join(missing)}")
    return found


def make_model(settings: Any) -> AnyModel:
    """From a mapping with a `kind`. Raises ValueError if the settings are wrong."""
    if isinstance(settings, Model):
        return settings
    if not isinstance(settings, dict) or "kind" not in settings:
        raise ValueError(f"say what `kind` of model this is: {', '.join(kinds())}")
    found = model_class(kind := str(settings["kind"]))
    if kind in NEURAL_KINDS and "classifier" in settings:
        settings = dict(settings)
        if (classifier := settings.pop("classifier")) == "neural":
            found = resolve_name(NEURAL_KINDS[kind])
        elif classifier != "paper":
            raise ValueError(f"`classifier` is `paper` or `neural`, and not `{classifier}`")
    return found.model_validate(settings)


StoredModel = Annotated[
    AnyModel,
    PlainValidator(make_model),
    PlainSerializer(lambda model: model.model_dump(mode="json")),
]
