"""The output of `fairseq-generate` and `fairseq-interactive`."""

import re
from collections.abc import Iterable

from reorderlab.text.candidate import Candidate
from reorderlab.text.reader import clean

_HYPOTHESIS = re.compile(r"([HD])-(\d{1,9})\t(-?\d+\.?\d*(?:e[-+]?\d+)?)(?:\t(.*))?")


def fairseq_lists(lines: Iterable[str], tokenized: bool) -> dict[int, list[Candidate]]:
    """Each sentence's candidates by its number, or nothing if the file is not fairseq's."""
    found: dict[str, dict[int, list[Candidate]]] = {"H": {}, "D": {}}
    for match in filter(None, map(_HYPOTHESIS.fullmatch, lines)):
        candidate = Candidate(clean(match[4] or ""), float(match[3]))
        found[match[1]].setdefault(int(match[2]), []).append(candidate)
    return found["H"] or found["D"] if tokenized else found["D"] or found["H"]
