"""One of a sentence's possible translations, as an n-best list has it."""

from collections.abc import Mapping
from typing import NamedTuple


class Candidate(NamedTuple):
    text: str
    score: float = 0
    features: Mapping[str, float] = {}
