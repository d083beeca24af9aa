"""Kazemi et al. (2017): a head with each dependent, and its dependents with each other.

`pairs.py` has the mechanism. The features are those of the paper's Tables 2 and 3.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Literal, Self

from reorderlab.encoder.settings import EncoderSettings
from reorderlab.models.factors.factor_set import Span
from reorderlab.models.pairs import PairModel, WordPair
from reorderlab.text.sentence import Arc, Layer, Sentence


class DependencyPair(PairModel):
    kind: str = "dependency-pair"
    pairs: Literal["head-dependent", "dependent-dependent", "all"] = "all"
    """Which pairs of words are scored."""
    features: Literal["surface", "synset", "both"] | None = None
    """`surface`, `synset` or `both`. If not given: `both` with a WordNet, else `surface`."""

    def with_defaults(self, layers: Collection[Layer], encoder: EncoderSettings) -> Self:
        fullest = "both" if "synsets" in layers else "surface"
        return self.model_copy(update={"features": self.features or fullest})

    def layers(self) -> tuple[Layer, ...]:
        return ("synsets",) if self.features in ("synset", "both") else ()

    def word_pairs(self, sentence: Sentence) -> Iterator[WordPair]:
        families: defaultdict[int, list[Arc]] = defaultdict(list)
        for arc in sentence.collapsed:
            families[arc.head].append(arc)
        for head, arcs in families.items():
            of_head = self._describe(sentence, "head", head)
            if self.pairs != "dependent-dependent":
                for arc in arcs:
                    features = of_head + self._describe_dependent(sentence, "dep", arc)
                    yield WordPair(head, arc.dependent, "head-dependent", features)
            if self.pairs != "head-dependent":
                rights = [self._describe_dependent(sentence, "dep2", arc) for arc in arcs[1:]]
                for index, left in enumerate(arcs[:-1]):
                    shared = of_head + self._describe_dependent(sentence, "dep1", left)
                    for right, of_right in zip(arcs[index + 1 :], rights[index:], strict=True):
                        group = "dependent-dependent"
                        yield WordPair(left.dependent, right.dependent, group, shared + of_right)

    def labels(self, sentence: Sentence, factors: Sequence[Sequence[Span]]) -> list[str]:
        arcs = {arc.dependent: arc for arc in sentence.collapsed}

        def label(word: int, other: int) -> str:
            is_head = word not in arcs or (other in arcs and arcs[other].head == word)
            return "head" if is_head else arcs[word].relation

        return [f"{label(a, b)} {label(b, a)}" for (a, _), (b, _) in factors]

    def _describe_dependent(self, sentence: Sentence, name: str, arc: Arc) -> list[str]:
        return [f"depRel({name}) {arc.relation}", *self._describe(sentence, name, arc.dependent)]

    def _describe(self, sentence: Sentence, name: str, word: int) -> list[str]:
        features = []
        if self.features != "synset":
            features.append(f"lex({name}) {sentence.words[word].form.lower()}")
        if self.features in ("synset", "both") and (synset := sentence.synsets[word]):
            features.append(f"syn({name}) {synset}")
        return features
