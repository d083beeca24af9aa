"""The zip archives of OPUS, which hold a file for each language, with its code as the suffix."""

from collections.abc import Iterator
from contextlib import suppress
from io import BufferedReader
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile

from reorderlab.base.errors import UserError
from reorderlab.base.fields import COMPRESSION_SUFFIX
from reorderlab.corpus.formats.labels import Role, labels_for
from reorderlab.corpus.segments import Segment
from reorderlab.corpus.settings import Part
from reorderlab.text.archives import files_in, open_member
from reorderlab.text.reader import clean, decode_lines


def opus_members(path: Path) -> list[str]:
    """The files in an archive of several. A spreadsheet is a zip archive too, and has none."""
    files = []
    if path.is_file():
        with suppress(OSError, BadZipFile), ZipFile(path) as archive:
            files = files_in(archive)
    return files if len(files) > 1 and not {"[Content_Types].xml", "mimetype"} & set(files) else []


def read_member(part: Part, role: Role) -> Iterator[Segment]:
    """The lines of one side."""
    path, members = part.source_file, opus_members(part.source_file)
    suffixes = tuple(PurePosixPath(COMPRESSION_SUFFIX.sub("", m)).suffix[1:] for m in members)
    labels = labels_for(role, suffixes, part.languages)
    found = [member for member, suffix in zip(members, suffixes, strict=True) if suffix in labels]
    if len(found) != 1:
        side, names = getattr(part.languages, role, role), ", ".join(members[:10])
        raise UserError(f"{path} has {len(found)} files in `{side}` among {names}. Unpack it.")
    name = str(path / found[0])
    with ZipFile(path) as archive, BufferedReader(open_member(archive, found[0], name)) as stream:
        for line in decode_lines(stream, name, getattr(part.encodings, role)):
            yield Segment((clean(line),))
