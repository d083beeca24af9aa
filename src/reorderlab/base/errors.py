"""The error that users see without a traceback."""

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

# On one machine, a larger request only makes a job spill to disk later.
MEMORY_ON_A_CLUSTER = "On a cluster, ask for more with `--set-resources RULE:mem_mb=N`."


class UserError(Exception):
    """A fault that the user can mend. The message names the file, line or key, and the fix."""


@contextmanager
def renaming(setting: str, name: str) -> Iterator[None]:
    """Rename a setting in shared code's messages, to what this caller's users know it as."""
    try:
        yield
    except UserError as error:
        raise UserError(str(error).replace(setting, name)) from None


def explained(error: Exception) -> str | None:
    """One line for a fault of the user's or the machine's. None for one of ours."""
    if isinstance(error, MemoryError):
        return f"Out of memory. Use fewer cores. {MEMORY_ON_A_CLUSTER}"
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        where = f" for {error.filename}" if error.filename else ""
        return f"No room on the disk{where} ({error.strerror}). Make room, and run again."
    return str(error) if isinstance(error, UserError | OSError) else None


def suggest(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the choice nearest to `word`, or else all of them."""
    names = list(choices)
    nearest = get_close_matches(word, names, n=1)
    return f"Did you mean `{nearest[0]}`?" if nearest else f"Choose from: {', '.join(names)}."
