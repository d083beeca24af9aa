"""An encoder's files as its makers publish them, in a folder or on the Hugging Face hub."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

from reorderlab.base.digests import input_digest
from reorderlab.base.errors import UserError
from reorderlab.encoder.settings import LABSE, EncoderSettings

PINNED_REVISIONS = {LABSE: "836121a0533e5664b21c7aacc5d22951f2b8b25b"}
_COMMIT = re.compile(r"[0-9a-f]{40}")


class PublishedModel:
    """Finds a model's files, and downloads only those that are asked for."""

    def __init__(self, settings: EncoderSettings) -> None:
        self.name = settings.model
        self._folder = next(iter(settings.folders), None)
        self._revision = settings.revision or PINNED_REVISIONS.get(self.name, "main")
        if not self._folder and self.name.startswith(("/", ".", "~")):
            raise UserError(
                f"{self.name} is no folder. Name an encoder's folder, or a model on the hub."
            )

    @cached_property
    def version(self) -> str:
        """The model's name and commit, or a digest of its whole folder."""
        if self._folder:
            return f"folder@{input_digest(self._folder)}"
        if not _COMMIT.fullmatch(self._revision):
            # The hub's cache keeps each commit's files in a folder of that name.
            self._revision = self.file("config.json").parent.name
        return f"{self.name}@{self._revision[:16]}"

    def file(self, name: str) -> Path:
        if path := self.optional_file(name):
            return path
        raise UserError(f"{self.name} has no {name}. Name a whole Hugging Face model.")

    def optional_file(self, name: str) -> Path | None:
        if self._folder:
            return path if (path := self._folder / name).is_file() else None
        from huggingface_hub import hf_hub_download, try_to_load_from_cache
        from huggingface_hub.errors import RemoteEntryNotFoundError

        with self._asking_the_hub():
            # With no connection, a download would retry for minutes before it used the cache.
            if cached := try_to_load_from_cache(self.name, name, revision=self._revision):
                return Path(cached) if isinstance(cached, str) else None
            try:
                return Path(hf_hub_download(self.name, name, revision=self._revision))
            except RemoteEntryNotFoundError:
                return None

    def settings(self, name: str) -> dict[str, Any]:
        """The content of a JSON file, which is empty if the model has no such file."""
        path = self.optional_file(name)
        return json.loads(path.read_bytes()) if path else {}

    @contextmanager
    def _asking_the_hub(self) -> Iterator[None]:
        from huggingface_hub.errors import HfHubHTTPError, LocalEntryNotFoundError

        try:
            yield
        except LocalEntryNotFoundError as error:
            raise UserError(
                f"The encoder {self.name} is not on this machine, and the hub cannot be reached. "
                "Run once online, or name a folder that holds the model."
            ) from error
        except (HfHubHTTPError, ValueError) as error:
            raise UserError(
                f"The encoder {self.name} is no folder, and the hub did not supply it "
                f"({first_sentence(error)}). Check the name, the revision and the connection."
            ) from error


def first_sentence(error: Exception) -> str:
    """The start of a library's message, which can run to pages."""
    return str(error).strip().partition("\n")[0].partition(". ")[0].rstrip(".")
