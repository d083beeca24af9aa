"""`FILE#FIELD`, the way to name one column or key of a file."""

import re
from pathlib import Path

COMPRESSION_SUFFIX = re.compile(r"(?<=.)\.(?:gz|bz2|xz|zst|zip)$")


def split_field(path: Path) -> tuple[Path, str | None]:
    """The file that `path` names, and the field in it. A file's own name may have `#` too."""
    for mark in reversed(list(re.finditer("#", text := str(path)))):
        file = Path(text[: mark.start()])
        if file.exists() and not file.is_dir() and not path.exists():
            return file, text[mark.end() :] or None
    return path, None


def default_name(path: Path) -> str:
    """What a text is called in tables: its field, or else its file's stem."""
    file, field = split_field(path)
    return field or Path(COMPRESSION_SUFFIX.sub("", file.name)).stem
