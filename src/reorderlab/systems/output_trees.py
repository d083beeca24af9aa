"""A string-to-dependency system's translations with their trees, as CoNLL-U."""

from collections.abc import Iterator

from reorderlab.annotation.formats.conllu import word_row
from reorderlab.decoding.output_tree import OutputTree
from reorderlab.systems.explanation.terms import Decoded
from reorderlab.systems.trained import TrainedSystem
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Word
from reorderlab.text.spacing import as_written
from reorderlab.text.truecasing import output_tokens


def conllu_lines(
    system: TrainedSystem, number: int, decoded: Decoded, with_score: bool
) -> Iterator[str]:
    """The trees have no tags and no kinds of relation."""
    (best,) = decoded.translations
    tokens = output_tokens(best.text, system.truecaser, decoded.sentence.forms)
    forms = tokens if system.target.tokenized else map(as_written, tokens)
    heads = OutputTree(Derivation.of_translation(best)).heads
    rest = system.target.detokenize(tokens)
    yield f"# sent_id = {number}"
    yield f"# text = {rest}".rstrip()
    if with_score:
        yield f"# score = {best.score:.6f}"
    for position, (form, head) in enumerate(zip(forms, heads, strict=True)):
        rest = rest.lstrip(" ").removeprefix(form)
        word = Word(form, "_", "_", "_", head, "root" if head is None else "dep")
        yield "\t".join(word_row(position, word, "SpaceAfter=No" if rest[:1].strip() else "_"))
    yield ""
