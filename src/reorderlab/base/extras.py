"""Packages that are installed only on request."""

from importlib.util import find_spec

from reorderlab.base.errors import UserError

NEURAL_PACKAGES = ("torch", "ctranslate2", "sentencepiece", "safetensors")


def require_neural_extra(wanted_by: str) -> None:
    if not all(map(find_spec, NEURAL_PACKAGES)):
        raise UserError(
            f"{wanted_by} needs the `neural` extra. In reorderlab's folder, run "
            "`make install-neural` or `pip install '.[neural]'`."
        )
