"""All layers of annotation for new text, as the workflow makes them for the corpus."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import starmap, tee
from pathlib import Path

from reorderlab.annotation.parsers.given import given_frames, given_parses
from reorderlab.annotation.parsing import ParserSpec, completed, parse_lines, plain_parses
from reorderlab.annotation.roles.labelling import LabellerSpec
from reorderlab.annotation.settings import TreeTables
from reorderlab.annotation.trees.completion import Completer
from reorderlab.base.errors import UserError
from reorderlab.base.parallel import batches
from reorderlab.base.settings import Section
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.text.sentence import Frame, Sentence
from reorderlab.text.typography import Marks, plain_words, standard_marks, with_forms

Frames = tuple[Frame, ...]


class AnnotatorSpec(Section):
    """Paths are relative to the experiment's folder. A layer that is None is left out."""

    parser: ParserSpec | None
    """None if parses are given."""
    tables: TreeTables = TreeTables()
    roles: LabellerSpec | None = None
    wordnet: str | None = None
    converts_labels: bool = True
    """False for a system of format version 1, whose models learned the labels as they came."""


class Annotator:
    def __init__(
        self, spec: AnnotatorSpec, root: Path = Path(), marks: Marks | None = None
    ) -> None:
        language = spec.parser.language if spec.parser else ""
        self._marks = standard_marks(language) if marks is None else marks
        self._parser = spec.parser.open(root) if spec.parser else None
        tables = {name: path and root / path for name, path in spec.tables}
        self.completer = Completer(TreeTables(**tables), spec.converts_labels)
        self._labeller = spec.roles.open(root) if spec.roles else None
        self._wordnet = None
        if spec.wordnet:
            from reorderlab.annotation.wordnet import WordNet

            self._wordnet = WordNet(spec.wordnet, root)

    def annotate(
        self, lines: Iterable[Sequence[str]], given: GivenAnnotation | None = None
    ) -> Iterator[Sentence]:
        """One sentence for each tokenised line. What is `given` is used in place of ours."""
        lines, typed = tee(lines)
        return map(with_forms, self._annotate_plain(lines, given or GivenAnnotation()), typed)

    def _annotate_plain(
        self, lines: Iterable[Sequence[str]], given: GivenAnnotation
    ) -> Iterator[Sentence]:
        if given.annotation_files:
            lines = list(lines)
        if given.has_parses:
            parses = plain_parses(given_parses(given, lines), self._marks)
        elif self._parser:
            parses = parse_lines(self._parser, (plain_words(words, self._marks) for words in lines))
        else:
            raise UserError(
                "This experiment's parses are given, so it has no parser for new text. Give the "
                "text's parses with --conllu or --trees."
            )
        sentences = completed(parses, self.completer)
        if given.roles:
            labelled = zip(sentences, given_frames(given.roles, lines), strict=True)
            return starmap(self._with_layers, labelled)
        return starmap(self._with_layers, self._labelled(sentences))

    def _labelled(self, sentences: Iterable[Sentence]) -> Iterator[tuple[Sentence, Frames]]:
        for batch in batches(sentences):
            frames = self._labeller(batch) if self._labeller else [()] * len(batch)
            yield from zip(batch, frames, strict=True)

    def _with_layers(self, sentence: Sentence, frames: Frames) -> Sentence:
        synsets = self._wordnet.synsets(sentence) if self._wordnet else ()
        return replace(sentence, frames=frames, synsets=synsets)
