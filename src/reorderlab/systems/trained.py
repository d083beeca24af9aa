"""What every kind of trained system can do. Callers ask this, and never a system's type."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from reorderlab.annotation.annotator import Annotator
from reorderlab.base.errors import UserError
from reorderlab.base.limits import require_short_sentences
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.models.preordering.preorderer import Preorderer
from reorderlab.systems.explanation.terms import Decoded, Explanation
from reorderlab.systems.interface import Translation
from reorderlab.systems.manifest import BaseManifest
from reorderlab.text.candidate import Candidate
from reorderlab.text.derivation import Derivation
from reorderlab.text.reader import clean
from reorderlab.text.sentence import Sentence
from reorderlab.text.side import Side
from reorderlab.text.streaming import LineBatch
from reorderlab.text.truecasing import Truecaser

if TYPE_CHECKING:
    from reorderlab.systems.neural import NeuralTranslator

Given = GivenAnnotation | None


class TrainedSystem(ABC):
    """Each part is loaded when it is first needed."""

    builds_trees = False
    """Whether the derivations of its translations hold dependency trees."""

    def __init__(self, folder: Path, system: str, record: BaseManifest, target: Side) -> None:
        self.folder, self.name, self.record = folder, system, record
        self.source, self.target = record.source, target
        self.networks: dict[str, NeuralTranslator] = {}
        """The neural systems that score its translations, by name."""

    @abstractmethod
    def n_best(
        self, lines: Iterable[str], count: int, threads: int = 1, given: Given = None
    ) -> Iterator[list[Candidate]]:
        """Each line's best translations with their features: from one to `count`, best first."""

    @abstractmethod
    def explain(self, lines: Iterable[str], given: Given = None) -> Iterator[Explanation]: ...

    def translate(
        self, lines: Iterable[str], threads: int = 1, given: Given = None
    ) -> Iterator[Translation]:
        """One translation for each line; a blank line stays blank."""
        for (best,) in self.n_best(lines, 1, threads, given):
            yield Translation(best.text, best.score)

    def decode(
        self, sentences: Iterable[Sentence], n_best: int, threads: int, with_steps: bool = False
    ) -> Iterator[Decoded]:
        """Each sentence's derivations. A system that has no rules gives none."""
        return (Decoded(sentence, [], {}, []) for sentence in sentences)

    @cached_property
    def weights(self) -> Mapping[str, float]:
        """The weights of the features that its derivations have."""
        return {}

    def sentences(
        self, lines: Iterable[str], given: Given = None, tokenized: bool = False
    ) -> Iterator[Sentence]:
        """Tokenised, and annotated as far as the system's models need."""
        split = str.split if tokenized else self.source.tokenize
        first = lines.first_number if isinstance(lines, LineBatch) else 1
        tokens = require_short_sentences((split(clean(line)) for line in lines), "the input", first)
        if self._annotator:
            return self._annotator.annotate(tokens, given)
        return map(Sentence.unparsed, tokens)

    def order_of(self, sentence: Sentence) -> list[int]:
        """The source words as the system gets them, which pre-ordering changes."""
        if self.record.preorder:
            return self.preorderer.permutation(sentence)
        return list(range(len(sentence)))

    def encoded(self, sentence: Sentence, order: list[int]) -> str:
        words = self.source.encode(sentence.forms).split()
        return " ".join(words[word] for word in order)

    def unlinked(self, sentence: Sentence, text: str) -> Derivation:
        """The sentence pair for a translation that has no derivation."""
        return Derivation.of_pair(len(sentence), self.target.encode_line(text).split(), ())

    @cached_property
    def preorderer(self) -> Preorderer:
        """The pre-orderer of the models under `preorder`, or else of those under `reordering`."""
        if not (pairs := self.record.preorder or self.record.search_models):
            raise UserError(f"`{self.name}` has no model of source syntax. Name a system with one.")
        models = ((model, self.folder / classifier) for model, classifier in pairs)
        return Preorderer(models, self.source.marks)

    @cached_property
    def truecaser(self) -> Truecaser | None:
        path = self.record.truecaser
        return Truecaser.read(self.folder / path) if path else None

    @cached_property
    def _annotator(self) -> Annotator | None:
        spec = self.record.annotator
        return Annotator(spec, self.folder, self.source.marks) if spec else None
