"""Where the names of released versions are now. Each still imports from its old place.

All paths are within `reorderlab`. Add a row here when you move or rename anything public.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import CodeType, ModuleType
from typing import Any

# A package's row also holds for all of its modules that have no row of their own.
MODULES = {
    "alignment": "corpus.alignment",
    "analysis": "evaluation.analysis",
    "config.annotation": "annotation.settings",
    "config.base": "base.settings",
    "config.corpus": "corpus.settings",
    "config.steps": "decoding.settings",
    "config.systems": "systems.settings",
    "config.yaml_files": "text.yaml_files",
    "corpus.checks": "jobs.checks",
    "crf": "base.crf",
    "decoding.manifest": "systems.manifest",
    "decoding.moses_export": "systems.moses_export",
    "decoding.scorer": "testing",
    "decoding.stored_system": "systems.stored_system",
    "decoding.translator": "systems.translator",
    "derivation": "text.derivation",
    "digests": "base.digests",
    "downloads": "base.downloads",
    "errors": "base.errors",
    "evaluation.outside": "systems.outside",
    "explanation": "systems.explanation",
    "factors": "models.factors",
    "files": "base.files",
    "language_model": "decoding.language_model",
    "limits": "base.limits",
    "linear_classifier": "base.linear_classifier",
    "preordering": "models.preordering",
    "progress": "base.progress",
    "report": "evaluation.report",
    "reranking": "systems.reranking",
    "rules": "decoding",
    "sentence": "text.sentence",
    "spilling": "base.spilling",
    "training": "models.training",
    "tsv": "base.tsv",
    "usage": "base.usage",
    "workflow": "jobs",
}
# Names that did not go with their module, by that module's present path.
NAMES: dict[str, dict[str, str]] = {
    "annotation.settings": {"GivenAnnotation": "corpus.settings:GivenAnnotation"},
    "config.experiment": {"Experiment": "config.experiment:ExperimentConfig"},
    "decoding.settings": {
        "Alignment": "corpus.alignment.settings:Alignment",
        "AlignerSpec": "corpus.alignment.settings:AlignerSpec",
        "Evaluation": "evaluation.settings:Evaluation",
        "Symmetrization": "corpus.alignment.settings:Symmetrization",
    },
    "systems.manifest": {"tuned_systems": "systems.records:tuned_systems"},
    "systems.translator": {"Translation": "systems.interface:Translation"},
    "tuning.fixed_lists": {
        "MOST_ROUNDS": "_old_names:MOST_ROUNDS",
        "PATIENCE": "_old_names:PATIENCE",
    },
    "tuning.loop": {"LEAST_GROWTH": "tuning.history:LEAST_GROWTH"},
    "tuning.pro": {"STEP": "_old_names:PRO_STEP"},
}

# Released constants that nothing uses now.
MOST_ROUNDS, PATIENCE, PRO_STEP = 20, 3, 0.25

_PREFIX = "reorderlab."


def present_path(module: str) -> str:
    """A module's full name today."""
    path = module.removeprefix(_PREFIX)
    package, dot, rest = path.partition(".")
    if path != module and path in MODULES:
        return _PREFIX + MODULES[path]
    if path != module and package in MODULES:
        return _PREFIX + MODULES[package] + dot + rest
    return module


def _moved_names(module: str) -> Callable[[str], Any]:
    """A `__getattr__` for `module`."""
    names = NAMES[module.removeprefix(_PREFIX)]

    def find(name: str) -> Any:
        if name not in names:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        path, _, attribute = names[name].partition(":")
        return getattr(import_module(_PREFIX + path), attribute)

    return find


def _spec_from_others(module: str, path: Any) -> ModuleSpec | None:
    others = (finder for finder in sys.meta_path if finder is not Finder)
    return next(filter(None, (finder.find_spec(module, path) for finder in others)), None)


class Finder:
    """Gives an old path the present module itself, and a module the names that have left it."""

    @staticmethod
    def find_spec(module: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if (present := present_path(module)) != module:
            package = import_module(present.rpartition(".")[0])
            found = _spec_from_others(present, package.__path__)
            loader: Any = _Alias(present, found)
            is_package = bool(found and found.submodule_search_locations is not None)
            return found and ModuleSpec(module, loader, origin=found.origin, is_package=is_package)
        if module.startswith(_PREFIX) and module.removeprefix(_PREFIX) in NAMES:
            if spec := _spec_from_others(module, path):
                loader = _WithMovedNames(spec.loader)
                spec.loader = loader
            return spec
        return None


class _Alias:
    def __init__(self, present: str, spec: Any) -> None:
        self._present, self._spec = present, spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        # Python returns whatever stands under the name once this has run.
        sys.modules[module.__name__] = import_module(self._present)

    def get_code(self, name: str) -> CodeType | None:
        """For `python -m`."""
        code: CodeType | None = self._spec.loader.get_code(self._present)
        return code


class _WithMovedNames:
    def __init__(self, loader: Any) -> None:
        self._loader = loader

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = _moved_names(module.__name__)
        self._loader.exec_module(module)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)
