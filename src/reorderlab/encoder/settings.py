"""The choice of a pretrained encoder."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, Self

from pydantic import NonNegativeInt

from reorderlab.base.digests import short_digest
from reorderlab.base.files import RESOURCES
from reorderlab.base.settings import Section

LABSE = "sentence-transformers/LaBSE"
FETCHED_ENCODERS = f"{RESOURCES}/encoders"
# Those on its model card, and their other usual codes and scripts.
_LABSE_LANGUAGES = """
    af am ar as az be bg bn bo bs ca ceb co cs cy da de el en eo es et eu fa fi fr fy ga gd gl gu ha
    haw he hi hmn hr ht hu hy id ig is it ja jv ka kk km kn ko ku ky la lb lo lt lv mg mi mk ml mn
    mr ms mt my nb ne nl no ny or pa pl pt ro ru rw si sk sl sm sn so sq sr sr-Latn st su sv sw ta
    te tg th tk tl tr tt ug uk ur uz vi wo xh yi yo zh zh-Hant zu fil
"""


class EncoderSettings(Section):
    model: str = LABSE
    """A multilingual encoder like BERT or XLM-R: its name on the Hugging Face hub, or a folder."""
    revision: str | None = None
    """A commit of the model on the hub. The default model has a pinned one."""
    layer: NonNegativeInt = 6
    """The layer whose output is used. Those above it are never loaded."""
    quantized: bool = True
    """Whether to multiply in 8 bits, which is quicker and takes a quarter of the memory."""

    @property
    def folders(self) -> list[Path]:
        """The model's folder, if it has one. A step that reads it is rerun when that changes."""
        folder = Path(self.model).expanduser()
        return [folder] if folder.is_dir() else []

    @property
    def key(self) -> str:
        """The name of the folder to which an experiment fetches this encoder."""
        return short_digest(self.model_dump_json().encode())

    def fetched(self) -> Self:
        """The settings that open an experiment's own copy, which needs no network and no cache."""
        return self.model_copy(update={"model": f"{FETCHED_ENCODERS}/{self.key}"})

    def walk(self, key: str = "") -> Iterator[tuple[str, Any]]:
        """Name an experiment's copy as a file, so that it is an input of any step that uses it."""
        yield from super().walk(key)
        if Path(self.model).is_relative_to(FETCHED_ENCODERS):
            yield key, Path(self.model)


def labse_knows(language: str) -> bool:
    return language in _LABSE_LANGUAGES.split()
