"""Translating new text with a system that has a second pass."""

from collections.abc import Iterable, Iterator

from reorderlab.base.errors import UserError
from reorderlab.base.parallel import batches
from reorderlab.systems.explanation.terms import (
    Breakdown,
    Decoded,
    Explanation,
    Term,
    feature_terms,
    largest_first,
)
from reorderlab.systems.manifest import of_run
from reorderlab.systems.neural import NeuralTranslator
from reorderlab.systems.rescoring.choice import Chooser
from reorderlab.systems.rescoring.lists import Candidates, CandidateScorer, feature_names
from reorderlab.systems.trained import Given, TrainedSystem
from reorderlab.text.candidate import Candidate
from reorderlab.text.sentence import Sentence
from reorderlab.text.streaming import as_list
from reorderlab.text.truecasing import output_text


class Rescorer(TrainedSystem):
    def __init__(self, first_pass: TrainedSystem, run: int) -> None:
        folder, system, second_pass = (
            first_pass.folder,
            first_pass.name,
            first_pass.record.second_pass,
        )
        super().__init__(folder, system, first_pass.record, first_pass.target)
        assert second_pass is not None
        self._first_pass, self._settings = first_pass, second_pass.settings
        self._quantized = second_pass.quantized
        self.networks = first_pass.networks | {
            name: NeuralTranslator(folder, name, (run - 1) % len(record.networks) + 1, record)
            for name, record in second_pass.networks
        }
        self._chooser = Chooser.read(path := folder / of_run(second_pass.weights, run))
        if list(self._chooser.weights) != feature_names(list(first_pass.weights), self.networks):
            raise UserError(f"{path} has other features than `{system}`. Delete it and run again.")

    def n_best(
        self, lines: Iterable[str], count: int, threads: int = 1, given: Given = None
    ) -> Iterator[list[Candidate]]:
        for decoded, found in self._rescore(lines, threads, given):
            ranking = self._chooser.ranking(found, self.target)
            yield [self._candidate(found, number, decoded.sentence) for number in ranking[:count]]

    def explain(self, lines: Iterable[str], given: Given = None) -> Iterator[Explanation]:
        weights = self._chooser.weights
        first_weights = {name: weights[name] for name in self._first_pass.weights}
        for decoded, found in self._rescore(lines, 1, given, with_steps=True):
            chosen = self._chooser.ranking(found, self.target)[0]
            text, score, features = self._candidate(found, chosen, decoded.sentence)
            added = {name: value for name, value in features.items() if name not in first_weights}
            terms, pair = feature_terms(added, weights), self.unlinked(decoded.sentence, text)
            if chosen < len(decoded.translations):
                parts = Breakdown(decoded, chosen, first_weights)
                terms, pair = terms + parts.terms, parts.pair
            elif first_weights:
                borrowed = sum(features[name] * weight for name, weight in first_weights.items())
                terms.append(Term("first pass", "", "", "as for its best translation", borrowed))
            terms = largest_first(terms)
            if better := int((self._chooser.scores(found) > score).sum()):
                terms.append(
                    Term("minimum Bayes risk", "", "", f"passed over {better} with more", 0)
                )
            yield Explanation(self.name, decoded.sentence, text, pair, score, terms)

    def _candidate(self, found: Candidates, number: int, source: Sentence) -> Candidate:
        return Candidate(
            output_text(found.texts[number], self.target, self.truecaser, source.forms),
            float(self._chooser.scores(found)[number]),
            dict(zip(self._chooser.weights, found.features[number].tolist(), strict=True)),
        )

    def _rescore(
        self, lines: Iterable[str], threads: int, given: Given, with_steps: bool = False
    ) -> Iterator[tuple[Decoded, Candidates]]:
        lines, first = as_list(lines), self._first_pass
        networks = {
            name: system.network(threads, quantized=self._quantized)
            for name, system in self.networks.items()
        }
        scorer = CandidateScorer(networks, self._settings.proposals, self.target, self.truecaser)
        sentences = first.sentences(lines, given)
        inputs = {name: system.inputs(lines, given) for name, system in self.networks.items()}
        for batch in batches(first.decode(sentences, self._settings.n_best, threads, with_steps)):
            sources = {name: [next(read)[1] for _ in batch] for name, read in inputs.items()}
            listed = [decoded.translations for decoded in batch]
            lists = scorer(listed, sources, [decoded.sentence.forms for decoded in batch])
            yield from zip(batch, lists, strict=True)
