"""Decoding with a corpus index, from which each text's rules are extracted first."""

from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from reorderlab import _core
from reorderlab.base.progress import Progress
from reorderlab.decoding.settings import Search

Input = tuple[list[str], list[_core.FactorSet]]
"""A sentence's encoded words, and its factors for each model."""

# Sentences share most of their source sides, but their table must not outgrow the temporary folder.
SENTENCES_PER_TABLE = 2000
# The weights choose a source side's `table_limit` best among this many times as many likely rules.
CHOICE_OF_RULES = 5


def table_for(
    index: _core.CorpusIndex, sentences: Sequence[Sequence[str]], search: Search, threads: int = 1
) -> _core.RuleTable:
    """The rules that fit these sentences, in a file that lasts as long as the table."""
    with TemporaryDirectory() as folder:
        index.write_table(
            sentences,
            path := Path(folder, "rules.bin"),
            span_limit=search.span_limit,
            most=CHOICE_OF_RULES * search.table_limit,
            threads=threads,
            progress=Progress("extracting rules"),
        )
        return _core.RuleTable(path)


class OnDemandDecoder:
    """Decodes like the core's decoders. No sentence's result depends on the others."""

    def __init__(
        self,
        index: _core.CorpusIndex,
        search: Search,
        with_table: Callable[[_core.RuleTable], _core.Decoder],
    ) -> None:
        self._index, self._search, self._with_table = index, search, with_table

    def for_sentences(self, sentences: Sequence[Input], threads: int = 1) -> _core.Decoder:
        words = [words for words, _ in sentences]
        return self._with_table(table_for(self._index, words, self._search, threads))

    def decode(
        self,
        sentences: Sequence[Input],
        weights: Sequence[float],
        n_best: int = 1,
        threads: int = 1,
        progress: Callable[[int, int], object] | None = None,
        with_steps: bool = True,
        beam: int | None = None,
    ) -> list[list[_core.Translation]]:
        lists: list[list[_core.Translation]] = []

        def report(done: int, _: int) -> None:
            if progress:
                progress(len(lists) + done, len(sentences))

        for start in range(0, len(sentences), SENTENCES_PER_TABLE):
            part = sentences[start : start + SENTENCES_PER_TABLE]
            decoder = self.for_sentences(part, threads)
            lists += decoder.decode(part, weights, n_best, threads, report, with_steps, beam)
        return lists


AnyDecoder = _core.Decoder | OnDemandDecoder
