"""Packages that are installed only on request."""

from collections.abc import Iterable
from importlib.util import find_spec

from reorderlab.base.errors import UserError

NEURAL_PACKAGES = ("torch", "ctranslate2", "sentencepiece", "safetensors")

_left_to_environments = False


def leave_extras_to_environments() -> None:
    """Assume that every extra is there, as under conda, where each job brings its packages."""
    global _left_to_environments
    _left_to_environments = True


def are_available(packages: Iterable[str]) -> bool:
    return _left_to_environments or all(map(find_spec, packages))


def require_neural_extra(wanted_by: str, packages: Iterable[str] = NEURAL_PACKAGES) -> None:
    if not are_available(packages):
        raise UserError(
            f"{wanted_by} needs the `neural` extra. In reorderlab's folder, run "
            "`make install-neural` or `pip install '.[neural]'`."
        )
