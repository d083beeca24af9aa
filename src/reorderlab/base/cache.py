"""A cache on disk, keyed by a digest of the inputs."""

import gzip
import zlib
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from reorderlab.base.digests import short_digest
from reorderlab.base.files import atomic_path, json_line

LARGEST_BYTES = 500 << 20


class Cache(NamedTuple):
    """A folder of entries. One that is damaged, or cannot be written, is simply made again."""

    folder: Path
    version: str
    """A digest of the code that makes the entries."""

    def key(self, *inputs: object) -> str:
        return short_digest(json_line([self.version, *inputs]).encode())

    def get(self, key: str) -> bytes | None:
        try:
            # gzip's checksum tells a whole entry from a part of one.
            content = gzip.decompress((path := self.folder / f"{key}.gz").read_bytes())
        except (OSError, EOFError, zlib.error):
            return None
        with suppress(OSError):
            path.touch()
        return content or None

    def put(self, key: str, content: bytes) -> None:
        """Store an entry. Those that were used longest ago make room for it."""
        with suppress(OSError):
            with atomic_path(self.folder / f"{key}.gz") as partial:
                partial.write_bytes(gzip.compress(content, 1, mtime=0))
            size = 0
            for path in sorted(self.folder.glob("*.gz"), key=lambda path: -path.stat().st_mtime):
                if (size := size + path.stat().st_size) > LARGEST_BYTES:
                    path.unlink()
