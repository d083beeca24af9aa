"""Translating new text with a neural system."""

from collections.abc import Iterable, Iterator
from functools import cache, partial
from pathlib import Path

from reorderlab.base.parallel import batches
from reorderlab.neural.stored import Scored, StoredNetwork
from reorderlab.systems.explanation.terms import Explanation, Term
from reorderlab.systems.manifest import NeuralManifest, of_run
from reorderlab.systems.trained import Given, TrainedSystem
from reorderlab.text.candidate import Candidate
from reorderlab.text.reader import clean
from reorderlab.text.sentence import Sentence
from reorderlab.text.streaming import as_list
from reorderlab.text.truecasing import output_text


class NeuralTranslator(TrainedSystem):
    def __init__(
        self, folder: Path, system: str, run: int = 1, manifest: NeuralManifest | None = None
    ) -> None:
        """`manifest` takes the place of the system's own record."""
        manifest = manifest or NeuralManifest.find(folder, system)
        super().__init__(folder, system, manifest, manifest.target)
        self._spec = of_run(manifest.networks, run)
        self.network = cache(partial(StoredNetwork, self._spec, folder))
        self.networks = {system: self}

    def inputs(self, lines: Iterable[str], given: Given = None) -> Iterator[tuple[Sentence, str]]:
        """Each line's sentence, and the text that the network reads."""
        lines = as_list(lines)
        for sentence, line in zip(self.sentences(lines, given), lines, strict=True):
            if self._spec.plain_text:
                yield sentence, clean(line)
            else:
                yield sentence, self.encoded(sentence, self.order_of(sentence))

    def n_best(
        self, lines: Iterable[str], count: int, threads: int = 1, given: Given = None
    ) -> Iterator[list[Candidate]]:
        for batch in batches(self.inputs(lines, given)):
            lists = self.network(threads).translate([source for _, source in batch], count)
            for (sentence, _), found in zip(batch, lists, strict=True):
                yield [self._candidate(scored, sentence) for scored in found]

    def explain(self, lines: Iterable[str], given: Given = None) -> Iterator[Explanation]:
        lines = as_list(lines)
        pairs = zip(self.sentences(lines, given), self.translate(lines, given=given), strict=True)
        for sentence, (text, score) in pairs:
            terms = [Term("log-probability for each subword", "", "", f"{score:.4g}", score)]
            yield Explanation(
                self.name, sentence, text, self.unlinked(sentence, text), score, terms
            )

    def _candidate(self, scored: Scored, source: Sentence) -> Candidate:
        text, log_probability, subwords = scored
        if not self._spec.plain_text:
            text = output_text(text, self.target, self.truecaser, source.forms)
        features = {"log-probability": log_probability, "subwords": subwords}
        return Candidate(text, scored.score, features)
