"""Translating new text with a neural system."""

from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from reorderlab.annotation.parsing import batches
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.neural.stored import StoredNetwork
from reorderlab.systems.interface import Candidate, TrainedSystem
from reorderlab.systems.manifest import NeuralManifest, of_run
from reorderlab.systems.system_text import SystemText
from reorderlab.text.reader import clean
from reorderlab.text.sentence import Sentence
from reorderlab.text.truecasing import output_text


class NeuralTranslator(SystemText, TrainedSystem):
    def __init__(
        self, folder: Path, system: str, run: int = 1, manifest: NeuralManifest | None = None
    ) -> None:
        """`manifest` takes the place of the system's own record."""
        manifest = manifest or NeuralManifest.find(folder, system)
        super().__init__(folder, system, manifest, manifest.target)
        self._spec = of_run(manifest.networks, run)
        self.network = cache(lambda threads: StoredNetwork(self._spec, folder, threads))

    def inputs(
        self, lines: Iterable[str], given: GivenAnnotation | None = None
    ) -> Iterator[tuple[Sentence, str]]:
        """Each line's sentence, and the text that the network reads."""
        lines = lines if isinstance(lines, list) else list(lines)
        for sentence, line in zip(self.sentences(lines, given), lines, strict=True):
            is_ours = self._spec.is_ours
            yield (
                sentence,
                self.encoded(sentence, self.order_of(sentence)) if is_ours else clean(line),
            )

    def n_best(
        self,
        lines: Iterable[str],
        count: int,
        threads: int = 1,
        given: GivenAnnotation | None = None,
    ) -> Iterator[list[Candidate]]:
        for batch in batches(self.inputs(lines, given)):
            lists = self.network(threads).translate([source for _, source in batch], count)
            for (sentence, _), found in zip(batch, lists, strict=True):
                yield [
                    Candidate(
                        self._as_output(scored.text, sentence),
                        scored.score,
                        {"log-probability": scored.log_probability, "subwords": scored.subwords},
                    )
                    for scored in found
                ]

    def _as_output(self, text: str, source: Sentence) -> str:
        if not self._spec.is_ours:
            return text
        return output_text(text, self.target, self.truecaser, source.forms)
