"""Converted encoders: made once in the user's cache, and copied into experiments."""

import logging
import shutil
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock
from platformdirs import user_cache_path

from reorderlab.base.digests import input_digest, short_digest
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path, read_json, reading_stored, write_json
from reorderlab.encoder.published import PublishedModel, first_sentence
from reorderlab.encoder.settings import FETCHED_ENCODERS, EncoderSettings

logger = logging.getLogger(__name__)

_DESCRIPTION = "converted.json"
# Hidden, and so no part of the digest itself.
_DIGEST = ".digest"
# Raise this whenever a conversion would write other files.
_FORMAT = 2


class Description(NamedTuple):
    """What a converted encoder's folder says of itself."""

    signature: str
    quantized: bool
    size: int
    """The length of a vector."""
    positions: int
    unknown: int | None
    """The number of the tokenizer's unknown token."""


def encoder_signature(settings: EncoderSettings) -> str:
    """Name all that the vectors depend on, without loading the encoder or its weights."""
    if folder := _given_folder(settings):
        return read_description(folder).signature
    return _signature(PublishedModel(settings), settings)


def converted_folder(settings: EncoderSettings) -> Path:
    """Return a whole, converted encoder. It is fetched and converted if the cache lacks it."""
    if folder := _given_folder(settings):
        _require_whole(folder)
        return folder
    model = PublishedModel(settings)
    key = short_digest(f"{_FORMAT} {_signature(model, settings)}".encode(errors="replace"))
    folder = user_cache_path("reorderlab") / "encoders" / key
    if not _is_whole(folder):
        folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(folder.with_suffix(".lock")):
            # Another run may have converted it while this one waited.
            if not _is_whole(folder):
                _convert(model, settings, folder)
    return folder


def fetch_encoder(settings: EncoderSettings, folder: Path) -> None:
    """Write a converted encoder to `folder`, which then opens with no network and no cache."""
    with atomic_path(folder) as partial:
        shutil.copytree(converted_folder(settings), partial, dirs_exist_ok=True)


def read_description(folder: Path) -> Description:
    with reading_stored(folder):
        return Description(**read_json(folder / _DESCRIPTION))


def _given_folder(settings: EncoderSettings) -> Path | None:
    """The model's own folder, if that holds an encoder that is already converted."""
    folder = Path(settings.model).expanduser()
    if not folder.is_relative_to(FETCHED_ENCODERS) and not (folder / _DESCRIPTION).exists():
        return None
    if not (signature := read_description(folder).signature).endswith(_variant(settings)):
        raise UserError(
            f"{folder} holds a converted encoder ({signature}), whose layer and precision are "
            "fixed. Ask for those, or name the model that it was made from."
        )
    return folder


def _signature(model: PublishedModel, settings: EncoderSettings) -> str:
    return model.version + _variant(settings)


def _variant(settings: EncoderSettings) -> str:
    return f",layer={settings.layer},{'int8' if settings.quantized else 'float32'}"


def _require_whole(folder: Path) -> None:
    """CTranslate2 trusts its input. A large file is digested again only if it was touched."""
    with reading_stored(folder):
        if (folder / _DIGEST).read_text() != input_digest(folder):
            raise ValueError("wrong digest")


def _is_whole(folder: Path) -> bool:
    with suppress(UserError):
        _require_whole(folder)
        return True
    return False


def _convert(model: PublishedModel, settings: EncoderSettings, folder: Path) -> None:
    from reorderlab.encoder.conversion import read_config, write_network
    from reorderlab.encoder.subwords import write_tokenizer
    from reorderlab.encoder.weights import Weights

    with atomic_path(folder) as partial:
        partial.mkdir(exist_ok=True)
        try:
            config = read_config(model, settings.layer)
            logger.info("Converting the encoder %s. This is done once.", model.name)
            subwords, unknown = write_tokenizer(model, partial)
            known, size, positions = write_network(config, Weights(model), settings, partial)
            if subwords > known:
                raise ValueError("its tokenizer has more subwords than its network")
        except (UserError, OSError, MemoryError):
            raise
        except Exception as error:  # `tokenizers` raises nothing more exact
            raise UserError(
                f"Cannot load an encoder from {model.name}: {first_sentence(error)}. "
                "Name a whole Hugging Face model."
            ) from error
        signature = _signature(model, settings)
        description = Description(signature, settings.quantized, size, positions, unknown)
        write_json(partial / _DESCRIPTION, description._asdict())
        (partial / _DIGEST).write_text(input_digest(partial))
