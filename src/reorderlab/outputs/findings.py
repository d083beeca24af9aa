"""What reading or checking a translation found wrong with it."""

from collections.abc import Sequence
from typing import NamedTuple


class Finding(NamedTuple):
    """A check that a text failed, or a mark that was removed from it: a row of `checks.tsv`."""

    check: str
    """A short name, such as `out of step`."""
    lines: Sequence[int]
    """The lines affected, in order and counted from 1."""
    message: str
    """The cause and the fix, in whole sentences that name neither the file nor a line."""
    voids_scores: bool = False
    """Whether the text's scores mean nothing, so that it gets no verdict."""
