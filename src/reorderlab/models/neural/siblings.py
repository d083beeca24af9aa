"""`constituent` and `semantic-role` with the network, which is asked about the siblings' heads."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from reorderlab.models.constituent import ConstituentModel
from reorderlab.models.factors.factor_set import Preference
from reorderlab.models.factors.sibling_order import SIDES, SiblingOrderFactors, Status
from reorderlab.models.model import Model
from reorderlab.models.neural.cases import Case, Parts, Term
from reorderlab.models.neural.model import NeuralClassifier
from reorderlab.models.semantic_role import SemanticRoleModel
from reorderlab.models.siblings import STATUSES, TYPES, SiblingModel, without_statuses
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

if TYPE_CHECKING:
    from reorderlab.models.neural.network import Reading

STATUS_PARTS = ("status left", "status right")


def _term(heads: tuple[int, int], features: Iterable[str], left: str, right: str) -> Term:
    return Term(*heads, [*features, f"statuses {left} {right}"])


class NeuralSiblings(NeuralClassifier, SiblingModel):
    unused_settings = ("l1",)

    @property
    def parts(self) -> Parts:
        of_statuses = dict.fromkeys(STATUS_PARTS if self.score_statuses else (), STATUSES)
        return dict.fromkeys(self.sides, TYPES) | of_statuses

    def observed(self, sentence: Sentence, derivation: Derivation) -> list[Any]:
        heads = [pair.heads for row in self.rows(sentence) for pair in row.pairs]
        return list(zip(heads, SiblingModel.examples(self, sentence, derivation), strict=True))

    def cases(self, observed: list[Any]) -> Iterator[Case]:
        for heads, (features, *types) in observed:
            of_source, left, right = without_statuses(features)
            terms = [_term(heads, of_source, left, right)]
            yield from (Case(side, types[SIDES.index(side)], terms) for side in self.sides)
            if self.score_statuses:
                for part, status in zip(STATUS_PARTS, (left, right), strict=True):
                    yield Case(part, status, [Term(heads[0], heads[1], of_source)])

    def read_factors(self, _: Any, reading: "Reading", sentence: Sentence) -> SiblingOrderFactors:
        rows = list(self.rows(sentence))
        pairs = [pair for row in rows for pair in row.pairs]
        cases = product(pairs, STATUSES, STATUSES)
        logs = reading.log_probabilities([_term(p.heads, p.features, *both) for p, *both in cases])
        shape = len(pairs), len(Status), len(Status), len(TYPES)
        of_statuses = []
        if self.score_statuses:
            alone = reading.log_probabilities([Term(*p.heads, p.features) for p in pairs])
            of_statuses = [alone[part] for part in STATUS_PARTS]
        of_types = [np.reshape(logs[side], shape) for side in self.sides]
        return next(self.row_factors([rows], of_types, of_statuses))

    def preferences(self, classifier: Any, sentence: Sentence) -> Iterable[Preference]:
        return Model.preferences(self, classifier, sentence)


class NeuralConstituent(NeuralSiblings, ConstituentModel):
    kind: str = "constituent"


class NeuralSemanticRole(NeuralSiblings, SemanticRoleModel):
    kind: str = "semantic-role"
