"""Translating new text with a system that has a second pass."""

from collections.abc import Iterable, Iterator
from itertools import repeat
from pathlib import Path
from typing import NamedTuple

from reorderlab.annotation.parsing import batches
from reorderlab.base.errors import UserError
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.systems.interface import Candidate, TrainedSystem, open_first_pass
from reorderlab.systems.manifest import of_run
from reorderlab.systems.neural import NeuralTranslator
from reorderlab.systems.rescoring.choice import Chooser
from reorderlab.systems.rescoring.lists import Candidates, CandidateScorer, feature_names
from reorderlab.systems.translator import Decoded, Translator
from reorderlab.text.sentence import Sentence
from reorderlab.text.truecasing import output_text


class Rescored(NamedTuple):
    sentence: Sentence
    decoded: Decoded | None
    """By a statistical first pass."""
    candidates: Candidates
    ranking: list[int]


class Rescorer(TrainedSystem):
    def __init__(self, folder: Path, system: str, run: int = 1) -> None:
        self.first_pass: Translator | NeuralTranslator = open_first_pass(folder, system, run)
        second_pass = self.first_pass.record.second_pass
        assert second_pass is not None
        self._settings = second_pass.settings
        self._networks = {
            name: NeuralTranslator(folder, name, (run - 1) % len(record.networks) + 1, record)
            for name, record in second_pass.networks
        }
        of_first_pass = []
        if isinstance(self.first_pass, NeuralTranslator):
            self._networks = {system: self.first_pass} | self._networks
        else:
            of_first_pass = list(self.first_pass.weights)
        self.chooser = Chooser.read(path := folder / of_run(second_pass.weights, run))
        if list(self.chooser.weights) != feature_names(of_first_pass, self._networks):
            raise UserError(f"{path} has other features than `{system}`. Delete it and run again.")

    def n_best(
        self,
        lines: Iterable[str],
        count: int,
        threads: int = 1,
        given: GivenAnnotation | None = None,
    ) -> Iterator[list[Candidate]]:
        for rescored in self.rescore(lines, threads, given):
            yield [self.candidate(rescored, number) for number in rescored.ranking[:count]]

    def candidate(self, rescored: Rescored, number: int) -> Candidate:
        texts, features = rescored.candidates
        ends = self.first_pass.target, self.first_pass.truecaser
        return Candidate(
            output_text(texts[number], *ends, rescored.sentence.forms),
            float(self.chooser.scores(rescored.candidates)[number]),
            dict(zip(self.chooser.weights, features[number].tolist(), strict=True)),
        )

    def rescore(
        self,
        lines: Iterable[str],
        threads: int = 1,
        given: GivenAnnotation | None = None,
        with_steps: bool = False,
    ) -> Iterator[Rescored]:
        first, lines = self.first_pass, lines if isinstance(lines, list) else list(lines)
        networks = {name: system.network(threads) for name, system in self._networks.items()}
        scorer = CandidateScorer(networks, self._settings.proposals, first.target, first.truecaser)
        decoded: Iterator[Decoded | None] = repeat(None, len(lines))
        if isinstance(first, Translator):
            sentences = first.sentences(lines, given)
            decoded = first.decode(sentences, self._settings.n_best, threads, with_steps)
        inputs = (system.inputs(lines, given) for system in self._networks.values())
        for batch in batches(zip(decoded, zip(*inputs, strict=True), strict=True)):
            parsed = [found.sentence if found else read[0][0] for found, read in batch]
            sources = {name: [read[i][1] for _, read in batch] for i, name in enumerate(networks)}
            listed = [found.translations for found, _ in batch if found]
            lists = scorer(listed, sources, [sentence.forms for sentence in parsed])
            for sentence, (found, _), candidates in zip(parsed, batch, lists, strict=True):
                ranking = self.chooser.ranking(candidates, first.target)
                yield Rescored(sentence, found, candidates, ranking)
