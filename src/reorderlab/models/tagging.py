"""Feng and Ney (2012): A Tagging-style Reordering Model for Phrase-based SMT.

Each source word gets one of nine tags, which say whether it keeps its order with its two
neighbours. A CRF predicts the tags, and the decoder pays for each word whose tag it contradicts.
"""

import logging
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import groupby, repeat
from math import log
from operator import itemgetter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Literal

from pydantic import Field, NonNegativeFloat, PositiveInt

from reorderlab.base.crf import Attributes, Crf, train_crf
from reorderlab.models.factors.factor_set import FactorSet, Feature, Preference
from reorderlab.models.factors.placement import LinkChoice, Placement, Unlinked
from reorderlab.models.factors.word_order import (
    Order,
    Outcome,
    WordFactor,
    WordOrderFactors,
    observe,
    outcomes,
)
from reorderlab.models.model import Model, Prediction
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

logger = logging.getLogger(__name__)

# Section 4.1: the decoding sequence.
PLACEMENT = Placement(LinkChoice.FIRST, Unlinked.FOLLOWS)
# The same placement, for a derivation of several rules.
ACROSS_RULES = Placement(LinkChoice.FIRST, Unlinked.FOLLOWS_ACROSS_RULES)
UNALIGNED = "Unalign"
TAGS = [
    UNALIGNED,
    *(
        f"{left}-R{right}"
        for left in ("BEGIN", "Lmono", "Lreorder")
        for right in ("mono", "reorder")
    ),
    *("END-Lmono", "END-Lreorder"),
]
# Section 5.2: a longer run is a sign of a poor pair.
LONGEST_UNALIGNED_RUN = 3
# Windows as (first, last) offsets from the word.
WORD_WINDOWS = [(-1, -1), (0, 0), (1, 1), (-1, 0), (0, 1), (-1, 1)]
TAG_WINDOWS = [*WORD_WINDOWS, (-2, 0), (0, 2), (-2, 1), (-1, 2), (-2, 2)]
# Keeps one confident mistake from deciding a sentence.
SMALLEST_MARGINAL = 1e-4
# Choosing the penalties then costs less than the final training.
SEARCH_SENTENCES = 8000

Example = tuple[Sequence[str], Sequence[str], Sequence[str]]
"""A sentence's words, parts of speech and reordering tags."""


def neighbours(word: int, size: int) -> list[int]:
    return [other for other in (word - 1, word + 1) if 0 <= other < size]


def reordering_tag(word: int, size: int, outcome: Outcome) -> str:
    if not outcome.linked:
        return UNALIGNED
    orders = ["reorder" if order == Order.SWAPPED else "mono" for order in outcome.orders]
    if word == 0:
        return f"BEGIN-R{orders[0]}"
    if word == size - 1:
        return f"END-L{orders[0]}"
    return f"L{orders[0]}-R{orders[1]}"


@cache
def _tags_of_rows(is_first: bool, is_last: bool) -> list[str]:
    """The tag for each row of a word's table."""
    word, size = int(not is_first), 3 - is_first - is_last
    return [reordering_tag(word, size, outcome) for outcome in outcomes(size - 1)]


def reordering_tags(derivation: Derivation) -> list[str]:
    """The tags of a sentence with at least two words."""
    places = ACROSS_RULES.places(derivation)
    size = len(places)
    seen = (observe(ACROSS_RULES, places, word, neighbours(word, size)) for word in range(size))
    return [reordering_tag(word, size, outcome) for word, outcome in enumerate(seen) if outcome]


def attributes(words: Sequence[str], parts_of_speech: Sequence[str]) -> Attributes:
    columns = []
    for name, row, windows in (("w", words, WORD_WINDOWS), ("p", parts_of_speech, TAG_WINDOWS)):
        padded = ["<s>", "<s>", *row, "</s>", "</s>"]
        for first, last in windows:
            shifted = [padded[2 + offset :][: len(row)] for offset in range(first, last + 1)]
            columns.append(map(" ".join, zip(repeat(f"{name}{first}{last}"), *shifted)))
    return list(zip(*columns, strict=True))


def _columns(sentence: Sentence) -> tuple[list[str], list[str]]:
    return [word.form.lower() for word in sentence.words], [word.tag for word in sentence.words]


class Tagging(Model[Example, Crf]):
    kind: str = "tagging"
    score: Literal["mismatches", "marginals", "both"] = "mismatches"
    """The paper's count of wrong tags, the sum of the CRF's log marginals, or both features."""
    across_rules: bool = True
    """Whether an unaligned word follows the word before it into another rule, as in training."""
    penalties: Annotated[
        tuple[tuple[NonNegativeFloat, NonNegativeFloat], ...], Field(min_length=1)
    ] = ((0.5, 1),)
    """Pairs of L1 and L2 penalties. Of several, the one that does best on held-out text is used."""
    iterations: PositiveInt = 50
    """The most steps of L-BFGS."""
    max_examples: PositiveInt = 50_000
    """An example is a whole sentence."""

    training_settings = ("penalties", "iterations")
    factor_settings = ("score", "across_rules")

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        if len(sentence) < 2:
            return []
        tags = reordering_tags(derivation)
        runs = (len(list(run)) for tag, run in groupby(tags) if tag == UNALIGNED)
        return [] if max(runs, default=0) > LONGEST_UNALIGNED_RUN else [(*_columns(sentence), tags)]

    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        sample = random.Random(seed).sample(examples, min(len(examples), SEARCH_SENTENCES))
        validation, rest = sample[: len(sample) // 5], sample[len(sample) // 5 :]

        def token_errors(penalties: tuple[float, float]) -> int:
            with TemporaryDirectory() as scratch:
                self._fit(rest, penalties, Path(scratch))
                crf = self.load(Path(scratch))
            guesses = (
                prediction
                for example in validation
                for prediction in self.predictions(crf, example)
            )
            errors = sum(part == "token" and truth != guess for part, truth, guess in guesses)
            logger.info("L1 %g, L2 %g: %d wrong tags on held-out text", *penalties, errors)
            return errors

        has_choice = validation and len(self.penalties) > 1
        chosen = min(self.penalties, key=token_errors) if has_choice else self.penalties[0]
        self._fit(examples, chosen, folder)

    def _fit(self, examples: Sequence[Example], penalty: tuple[float, float], folder: Path) -> None:
        ordered = sorted(examples, key=itemgetter(1))
        sequences = ((attributes(words, parts), tags) for words, parts, tags in ordered)
        l1, l2 = penalty
        train_crf(sequences, folder / "tags.crfsuite", l1=l1, l2=l2, iterations=self.iterations)

    def load(self, folder: Path) -> Crf:
        return Crf(folder / "tags.crfsuite")

    def predictions(self, classifier: Crf, example: Example) -> Iterator[Prediction]:
        words, parts_of_speech, tags = example
        guesses = classifier.best_labels(attributes(words, parts_of_speech))
        for tag, guess in zip(tags, guesses, strict=True):
            yield Prediction("token", tag, guess)
        yield Prediction("sentence", tuple(tags), tuple(guesses))

    def decoder_features(self, classifier: Crf) -> list[Feature]:
        return self._features

    @property
    def _features(self) -> list[Feature]:
        features = [Feature("mismatches", -0.3), Feature("marginals", 0.3)]
        return [feature for feature in features if self.score in (feature.name, "both")]

    def factors(self, classifier: Crf, sentence: Sentence) -> FactorSet:
        observed = attributes(*_columns(sentence))
        predicted = (
            partial(classifier.best_labels, observed),
            partial(classifier.marginals, observed),
        )
        return self.tag_factors(len(sentence), *predicted)

    def tag_factors(
        self,
        size: int,
        best_tags: Callable[[], list[str]],
        marginals: Callable[[], list[dict[str, float]]],
    ) -> WordOrderFactors:
        """The factors of a sentence of that size. Only what `score` needs is predicted."""
        names = [feature.name for feature in self._features]
        placement = ACROSS_RULES if self.across_rules else PLACEMENT
        if size < 2:
            return WordOrderFactors(placement, len(names), [])
        tags = [_tags_of_rows(word == 0, word == size - 1) for word in range(size)]
        columns: list[Iterable[list[float]]] = []
        if "mismatches" in names:
            pairs = zip(tags, best_tags(), strict=True)
            columns.append([float(tag != best) for tag in rows] for rows, best in pairs)
        if "marginals" in names:
            shares = zip(tags, marginals(), strict=True)
            columns.append(
                [log(max(share.get(tag, 0), SMALLEST_MARGINAL)) for tag in rows]
                for rows, share in shares
            )
        factors = [
            WordFactor(word, neighbours(word, size), list(zip(*of_word, strict=True)))
            for word, of_word in enumerate(zip(*columns, strict=True))
        ]
        return WordOrderFactors(placement, len(names), factors)

    def preferences(self, classifier: Crf, sentence: Sentence) -> Iterable[Preference]:
        soft = self.model_copy(update={"score": "marginals"})
        return Model.preferences(soft, classifier, sentence)
