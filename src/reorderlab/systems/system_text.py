"""The way from a user's line to a system's words, and from its output back, for any kind."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path

from reorderlab.annotation.annotator import Annotator
from reorderlab.base.errors import UserError
from reorderlab.base.limits import require_short_sentences
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.models.model import AnyModel
from reorderlab.models.preordering.preorderer import Preorderer
from reorderlab.systems.manifest import BaseManifest
from reorderlab.text.bursts import Burst
from reorderlab.text.reader import clean
from reorderlab.text.sentence import Sentence
from reorderlab.text.side import Side
from reorderlab.text.truecasing import Truecaser


class SystemText:
    """Each part is loaded when it is first needed."""

    def __init__(self, folder: Path, system: str, record: BaseManifest, target: Side) -> None:
        self.folder, self.name, self.record = folder, system, record
        self.source, self.target = record.source, target

    def sentences(
        self, lines: Iterable[str], given: GivenAnnotation | None = None, tokenized: bool = False
    ) -> Iterator[Sentence]:
        """Tokenised, and annotated as far as the system's models need."""
        split = str.split if tokenized else self.source.tokenize
        first = lines.first_number if isinstance(lines, Burst) else 1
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

    @cached_property
    def preorderer(self) -> Preorderer:
        """From the models under `preorder`, or else from those under `reordering`."""
        if not (pairs := self.record.preorder or self._search_models()):
            raise UserError(f"`{self.name}` has no model of source syntax. Name a system with one.")
        models = ((model, self.folder / classifier) for model, classifier in pairs)
        return Preorderer(models, self.source.marks)

    @cached_property
    def truecaser(self) -> Truecaser | None:
        path = self.record.truecaser
        return Truecaser.read(self.folder / path) if path else None

    def _search_models(self) -> tuple[tuple[AnyModel, Path], ...]:
        """Each with its classifier."""
        return ()

    @cached_property
    def _annotator(self) -> Annotator | None:
        spec = self.record.annotator
        return Annotator(spec, self.folder, self.source.marks) if spec else None
