"""Snakemake goes by which file is newer, and `cp -r` loses that. So each run notes the order."""

import os
import time
from contextlib import suppress
from pathlib import Path

from reorderlab.base.digests import WORKFLOW_NOTES, sampled_digest
from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json, write_json

_NOTE = WORKFLOW_NOTES / "times.json"
# The note is given this time. A copy that does not keep times gives it another.
_NOTE_TIME = 1_000_000_000
# In nanoseconds. Snakemake compares times as floats, which could not tell closer ones apart.
_STEP = 2_000


def forget_times() -> None:
    """A run that is killed must not leave a note that no longer holds."""
    _NOTE.unlink(missing_ok=True)


def note_times() -> None:
    with suppress(OSError):
        files = {str(p): (p.stat().st_mtime_ns, sampled_digest(p)) for p in _result_files()}
        write_json(_NOTE, files)
        os.utime(_NOTE, (_NOTE_TIME, _NOTE_TIME))


def restore_times() -> None:
    """In a copy, make the results newer than the inputs again, in their old order.

    A changed input is still noticed, by its digest. A changed result comes out as the newest.
    """
    with suppress(OSError, UserError):
        if _NOTE.stat().st_mtime == _NOTE_TIME:
            return
        noted = read_json(_NOTE)
        ranks = {old: rank for rank, old in enumerate(sorted({old for old, _ in noted.values()}))}
        now = time.time_ns()
        for path in _result_files():
            old, digest = noted.get(str(path), (None, None))
            new = now + _STEP * (ranks[old] if digest == sampled_digest(path) else len(ranks))
            os.utime(path, ns=(new, new))
        note_times()


def _result_files() -> list[Path]:
    return [path for path in Path("results").rglob("*") if path.is_file()]
