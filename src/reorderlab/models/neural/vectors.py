"""The encoder's vectors of the training words, which are found once and read from disk."""

import os
import random
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray

from reorderlab.base.digests import sampled_digest, short_digest
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path, read_json, reading_stored, write_json
from reorderlab.base.parallel import batches
from reorderlab.base.progress import tracked
from reorderlab.encoder.converted import encoder_signature
from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.text.sentence import read_sentences
from reorderlab.text.spacing import as_written

Forms = Sequence[str]
Vectors = NDArray[np.float16]
"""A row for each word of a sentence."""

ENCODER_FILE = "encoder.json"


class FreshVectors:
    """The vectors of any sentence, from the encoder itself."""

    def __init__(self, settings: EncoderSettings) -> None:
        self._encoder = Encoder(settings)
        self.size = self._encoder.size
        # A system's models ask about the same batch in turn.
        self._of_batch = lru_cache(1)(self._encode)

    def of(self, sentences: Sequence[Forms]) -> list[Vectors]:
        return self._of_batch(tuple(map(tuple, sentences)))

    def _encode(self, sentences: Sequence[Forms]) -> list[Vectors]:
        encoded = self._encoder.encode([list(map(as_written, forms)) for forms in sentences])
        return [sentence.word_vectors().astype(np.float16) for sentence in encoded]


_loaded: WeakValueDictionary[str, FreshVectors] = WeakValueDictionary()


def shared_vectors(settings: EncoderSettings) -> FreshVectors:
    """The vectors of an encoder that is loaded once for all the models that are in use."""
    signature = encoder_signature(settings)
    return _loaded.get(signature) or _loaded.setdefault(signature, FreshVectors(settings))


class StoredVectors:
    """The vectors that `store_vectors` wrote. Only those that are asked for come into memory."""

    def __init__(self, folder: Path) -> None:
        index, self._path = read_json(folder / "index.json"), folder / "vectors.float16"
        self.size: int = index["size"]
        self._offsets: dict[str, int] = index["offsets"]

    def has(self, forms: Forms) -> bool:
        return _key(forms) in self._offsets

    def of(self, sentences: Sequence[Forms]) -> list[Vectors]:
        with reading_stored(self._path), self._path.open("rb") as file:

            def read(forms: Forms) -> Vectors:
                file.seek(self._offsets[_key(forms)])
                stored = file.read(2 * len(forms) * self.size)
                return np.frombuffer(stored, np.float16).reshape(len(forms), self.size)

            return list(map(read, sentences))


def store_vectors(encoder: EncoderSettings, sentences: Iterable[Forms], folder: Path) -> None:
    fresh, offsets = FreshVectors(encoder), {}
    with atomic_path(folder) as partial:
        partial.mkdir()
        with (partial / "vectors.float16").open("wb") as file:
            for batch in batches(sentences):
                for forms, vectors in zip(batch, fresh.of(batch), strict=True):
                    offsets[_key(forms)] = file.tell()
                    file.write(vectors.tobytes())
        write_json(partial / "index.json", {"size": fresh.size, "offsets": offsets})


def sampled_sentences(parses: Path, most: int, seed: int) -> Iterator[Forms]:
    """The words of at most that many parsed sentences."""
    found = [sentence.forms for sentence in read_sentences(parses) if sentence.tree]
    chosen = random.Random(seed).sample(found, min(max(most, 2), len(found)))
    # Sentences of one length fill the encoder's batches.
    return tracked(sorted(chosen, key=len), "encoding", len(chosen))


def _key(forms: Forms) -> str:
    return short_digest(" ".join(forms).encode())


def note_encoder(settings: EncoderSettings, folder: Path) -> None:
    """Note in a classifier's folder which encoder it was trained with."""
    path = Path(settings.model)
    # A relative path is stored from `folder`, so that the experiment can be moved.
    is_inside = path.is_dir() and not path.is_absolute()
    inside = os.path.relpath(path.resolve(), folder.resolve()) if is_inside else None
    signature = encoder_signature(settings)
    stored = {"settings": settings.model_dump(), "inside": inside, "signature": signature}
    write_json(folder / ENCODER_FILE, stored)


def noted_encoder(folder: Path) -> EncoderSettings | None:
    """The encoder that a classifier was trained with, which must not have changed since."""
    if not (path := folder / ENCODER_FILE).exists():
        return None
    with reading_stored(path):
        stored = read_json(path)
        settings = EncoderSettings(**stored["settings"])
        if stored["inside"]:
            moved = (folder / stored["inside"]).resolve(strict=True)
            settings = settings.model_copy(update={"model": str(moved)})
    if "signature" in stored:
        is_same = stored["signature"] == encoder_signature(settings)
    else:  # earlier releases noted samples of a folder
        samples = zip(
            map(sampled_digest, settings.folders), stored.get("digests", ()), strict=False
        )
        is_same = all(found == noted for found, noted in samples)
    if not is_same:
        raise UserError(f"{settings.model} has changed since training. Run the workflow again.")
    return settings
