"""The one path from text to n-best lists, for tuning, test sets and the commands alike."""

from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Self

from reorderlab import _core
from reorderlab.base.files import stored_lines
from reorderlab.base.progress import Progress
from reorderlab.decoding.on_demand import AnyDecoder, OnDemandDecoder
from reorderlab.decoding.system import SystemSpec, make_inputs
from reorderlab.models.factors.factor_set import FactorSet
from reorderlab.models.factors.storage import read_factors


class Batch:
    """Sentences that are ready to be searched, any number of times and under any weights."""

    def __init__(
        self, decoder: AnyDecoder, lines: Iterable[str], factors: Sequence[Iterable[FactorSet]]
    ) -> None:
        """`lines` are encoded, and `factors` has each model's for them."""
        self._decoder, self._inputs = decoder, make_inputs(lines, factors)

    @classmethod
    def read(
        cls,
        system: SystemSpec,
        text: Path,
        factors: Sequence[Path],
        start: int = 0,
        end: int | None = None,
    ) -> Self:
        """The lines [start, end) of a part of the corpus that the workflow has prepared."""
        of_models = [islice(read_factors(path), start, end) for path in factors]
        return cls(system.open_decoder(), islice(stored_lines(text), start, end), of_models)

    @property
    def lengths(self) -> list[int]:
        return [len(words) for words, _ in self._inputs]

    def keep_rules(self, threads: int = 1) -> None:
        """Extract an index's rules for all sentences now, and not again for each search."""
        if isinstance(self._decoder, OnDemandDecoder):
            self._decoder = self._decoder.for_sentences(self._inputs, threads)

    def search(
        self,
        weights: Sequence[float],
        n_best: int = 1,
        threads: int = 1,
        *,
        sentences: Iterable[int] | None = None,
        with_steps: bool = False,
        beam: int | None = None,
        task: str | None = None,
    ) -> list[list[_core.Translation]]:
        """A list for each sentence, or for those with these numbers. `task` shows progress."""
        inputs = self._inputs if sentences is None else [self._inputs[i] for i in sentences]
        progress = Progress(task) if task else None
        return self._decoder.decode(inputs, weights, n_best, threads, progress, with_steps, beam)
