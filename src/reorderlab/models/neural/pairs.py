"""`dependency-pair` and `word-pair` with the network, which is asked about a pair's two words."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from pydantic import PositiveInt

from reorderlab.models.dependency_pair import DependencyPair
from reorderlab.models.factors.word_order import WordOrderFactors
from reorderlab.models.neural.cases import Case, Parts, Term
from reorderlab.models.neural.model import NeuralClassifier
from reorderlab.models.pairs import ORDERS, PairModel, Predicted, WordPair
from reorderlab.models.word_pair import WordPairModel
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

if TYPE_CHECKING:
    from reorderlab.models.neural.network import Reading


def _term(first: int, second: int, group: str, features: list[str]) -> Term:
    return Term(first, second, [f"{group} {'before' if first < second else 'after'}", *features])


class NeuralPairs(NeuralClassifier, PairModel):
    unused_settings = ("l2",)

    def observed(self, sentence: Sentence, derivation: Derivation) -> list[tuple[WordPair, str]]:
        return list(self.ordered_pairs(sentence, derivation))

    def cases(self, observed: list[Any]) -> Iterator[Case]:
        for (first, second, group, features), order in observed:
            yield Case(group, order, [_term(first, second, group, features)])

    def read_factors(self, _: Any, reading: "Reading", sentence: Sentence) -> WordOrderFactors:
        return self.pair_factors(self._asked(reading, sentence))

    def _log_probabilities(self, classifier: Any, sentence: Sentence) -> Iterator[Predicted]:
        return self._asked(self.read(classifier, [sentence])[0], sentence)

    def _asked(self, reading: "Reading", sentence: Sentence) -> Iterator[Predicted]:
        pairs = list(self._described_pairs(sentence))
        for group, logs in reading.log_probabilities([_term(*pair) for pair in pairs]).items():
            members = [number for number, pair in enumerate(pairs) if pair.group == group]
            yield [pairs[number] for number in members], logs[members].astype(float)


class NeuralDependencyPair(NeuralPairs, DependencyPair):
    kind: str = "dependency-pair"

    @property
    def parts(self) -> Parts:
        return dict.fromkeys(["head-dependent", "dependent-dependent"], ORDERS)


class NeuralWordPair(NeuralPairs, WordPairModel):
    kind: str = "word-pair"
    max_examples: PositiveInt = 5_000
    """An example is a whole sentence, with hundreds of pairs."""

    @property
    def parts(self) -> Parts:
        return {"order": ORDERS}
