"""Adding a system's reordering features to candidates that have no word links."""

import json
import logging
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import starmap, tee
from math import isfinite, log
from pathlib import Path
from typing import NamedTuple

import numpy as np

from reorderlab.base.errors import UserError, suggest
from reorderlab.base.files import read_json_lines
from reorderlab.base.progress import tracked
from reorderlab.corpus.alignment.trained import TrainedAligner
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.models.factors.factor_set import score_pairs
from reorderlab.models.training.factors import TrainedModel
from reorderlab.systems.translator import Translator
from reorderlab.text.candidate import Candidate
from reorderlab.text.reader import read_raw_lines
from reorderlab.text.sentence import Sentence
from reorderlab.text.typography import plain_sentence
from reorderlab.tuning.fixed_lists import tune_on_lists
from reorderlab.tuning.objective import Objective
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.weights import Weights

logger = logging.getLogger(__name__)

ORDER_SCORE = "order"
GIVEN = "given:"
"""Begins the name of a feature that a candidate came with."""


class Rescored(NamedTuple):
    text: str
    score: float
    order_score: float
    """The reordering models' share of `score`, which needs no reference."""
    features: dict[str, float]


class Reranker(Translator):
    def __init__(self, folder: Path, system: str, run: int = 1) -> None:
        super().__init__(folder, system, run)
        # Span matches need real rules.
        self._models = {
            name: model
            for name, model in self.models.items()
            if model.factors(Sentence(())).has_types
        }
        if not self._models or not self.manifest.aligner:
            raise UserError(f"`{system}` has no model that scores word order. Name one that has.")
        self._aligner = TrainedAligner(self.manifest.aligner, self.source, self.target, folder)
        self._names = [f"{n}:{f.name}" for n, model in self._models.items() for f in model.features]

    @property
    def default_weights(self) -> dict[str, float]:
        """The candidate's own score as it is, and the models as this system weighs them."""
        of_models = {name: self.weights[name] for name in self._names}
        return {"score": 1.0, "rank": 0.0, "words": 0.0} | of_models

    def dev_references(self) -> list[str]:
        """A sample of how the experiment writes its target, if its prepared text is still there."""
        path = self.folder / "results/text/dev/references.jsonl"
        return [text for texts in read_json_lines(path) for text in texts] if path.exists() else []

    def read_weights(self, path: Path) -> dict[str, float]:
        """From a JSON object, as `tune` returns it."""
        try:
            weights = {k: float(v) for k, v in json.loads("".join(read_raw_lines(path))).items()}
            if not all(map(isfinite, weights.values())):
                raise ValueError(path)
        except (ValueError, TypeError, AttributeError):
            raise UserError(f"{path} must hold a number for each feature, as JSON.") from None
        for name in weights:
            if name not in self.default_weights and not name.startswith(GIVEN):
                advice = suggest(name, self.default_weights)
                raise UserError(f"{path}: `{self.name}` has no feature `{name}`. {advice}")
        return weights

    def warn_of_foreign_scores(self, lists: Iterable[Sequence[Candidate]]) -> None:
        """`default_weights` fit only scores on the scale of our decoders'."""
        rivals = (c for candidates in lists if len(candidates) > 1 for c in candidates)
        if any(c.score and self.weights.keys().isdisjoint(c.features) for c in rivals):
            logger.warning(
                "The weights of `%s` were not tuned for another system's scores, and may choose "
                "worse candidates. Make weights with --tune, and give them as --weights.",
                self.name,
            )

    def rerank(
        self,
        sources: Iterable[str],
        lists: Iterable[Sequence[Candidate]],
        weights: Mapping[str, float] | None = None,
        given: GivenAnnotation | None = None,
    ) -> Iterator[list[Rescored]]:
        """Each sentence's candidates, best first. Equal ones keep their order."""
        used = self.default_weights if weights is None else weights

        def rescored(text: str, features: dict[str, float]) -> Rescored:
            terms = {name: used.get(name, 0) * value for name, value in features.items()}
            return Rescored(text, sum(terms.values()), sum(terms[n] for n in self._names), features)

        for candidates in self._described(sources, lists, given):
            yield sorted(starmap(rescored, candidates), key=lambda entry: -entry.score)

    def tune(
        self,
        sources: Iterable[str],
        lists: Iterable[Sequence[Candidate]],
        references: Iterable[Sequence[str]],
        given: GivenAnnotation | None = None,
    ) -> dict[str, float]:
        """Weights that raise the BLEU of new lists, or else keep their given order."""
        pairs = zip(self._described(sources, lists, given), references, strict=True)
        usable = [(found, wanted) for found, wanted in pairs if found and any(wanted)]
        if not usable:
            raise UserError("No sentence has both candidates and a reference. Check the files.")
        rows = [features for found, _ in usable for _, features in found]
        names = list(self.default_weights | {name: 0 for features in rows for name in features})
        values = np.array([[row.get(name, 0) for name in names] for row in rows], np.float32)
        texts = [[self.target.encode_line(text) for text, _ in found] for found, _ in usable]
        pool = Pool.of_texts(
            texts, values, Objective([wanted for _, wanted in usable], self.target)
        )
        weights = tune_on_lists(pool, _given_order(pool, names), seed=1)
        return dict(zip(names, weights.tolist(), strict=True))

    def _described(
        self,
        sources: Iterable[str],
        lists: Iterable[Sequence[Candidate]],
        given: GivenAnnotation | None,
    ) -> Iterator[list[tuple[str, dict[str, float]]]]:
        sentences, again = tee(self.sentences(sources, given))
        plain = tee((plain_sentence(s, self.source.marks) for s in again), len(self._models))
        filled = map(TrainedModel.each_factors, self._models.values(), plain)
        inputs = zip(sentences, lists, *filled, strict=True)
        for sentence, candidates, *factors in tracked(inputs, "sentences rescored"):
            source = self.source.encode(sentence.forms)
            aligned = [self._aligner.derivation(source, c.text) for c in candidates if source]
            rows = zip(candidates, aligned, score_pairs(factors, aligned), strict=False)
            described = []
            for rank, (candidate, pair, values) in enumerate(rows, 1):
                features = {"score": candidate.score, "rank": -log(rank), "words": len(pair.target)}
                features |= zip(self._names, values, strict=True)
                features |= {GIVEN + name: value for name, value in candidate.features.items()}
                described.append((candidate.text, features))
            yield described


def _given_order(pool: Pool, names: Sequence[str]) -> Weights:
    """The candidates' own scores, or their ranks if they have none or those are better."""
    by_score, by_rank = (
        np.array([name == key for name in names], float) for key in ("score", "rank")
    )
    if not (pool.centred_features() @ by_score).any():
        return by_rank
    return max(by_score, by_rank, key=lambda weights: pool.best_first(weights).first_scores())
