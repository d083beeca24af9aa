"""A string-to-dependency system's translations with their trees, as CoNLL-U."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from reorderlab.annotation.formats.conllu import word_row
from reorderlab.base.errors import UserError
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.decoding.dependency_model import Heads
from reorderlab.decoding.output_tree import OutputTree
from reorderlab.systems.interface import open_system
from reorderlab.systems.translator import Translator
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Word
from reorderlab.text.spacing import as_written


class ParsedTranslation(NamedTuple):
    text: str
    score: float
    forms: list[str]
    heads: Heads


class TreeTranslator:
    def __init__(self, folder: Path, system: str, run: int = 1) -> None:
        opened = open_system(folder, system, run)
        if not (isinstance(opened, Translator) and opened.manifest.system.dependency_model):
            raise UserError(
                f"`{system}` builds no trees. Name a string-to-dependency system without `rescore`."
            )
        self._system = opened

    def translate(
        self, lines: Iterable[str], threads: int = 1, given: GivenAnnotation | None = None
    ) -> Iterator[ParsedTranslation]:
        system = self._system
        for decoded in system.decode(system.sentences(lines, given), 1, threads, with_steps=True):
            (best,) = decoded.translations
            tokens = system.tokens_of(best, decoded.sentence)
            forms = tokens if system.target.tokenized else list(map(as_written, tokens))
            heads = OutputTree(Derivation.of_translation(best)).heads
            yield ParsedTranslation(system.target.detokenize(tokens), best.score, forms, heads)


def conllu_lines(number: int, translation: ParsedTranslation, with_score: bool) -> Iterator[str]:
    """The trees have no tags and no kinds of relation."""
    yield f"# sent_id = {number}"
    yield f"# text = {translation.text}".rstrip()
    if with_score:
        yield f"# score = {translation.score:.6f}"
    rest = translation.text
    for position, (form, head) in enumerate(zip(translation.forms, translation.heads, strict=True)):
        rest = rest.lstrip(" ").removeprefix(form)
        word = Word(form, "_", "_", "_", head, "root" if head is None else "dep")
        yield "\t".join(word_row(position, word, "SpaceAfter=No" if rest[:1].strip() else "_"))
    yield ""
