"""Tags, lemmas and dependencies from spaCy, for text that is already tokenised."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import spacy
from spacy.tokens import Doc, Token
from thinc.api import use_ops

from reorderlab.annotation.parsers.japanese import NormalForms
from reorderlab.annotation.parsers.parse import Parse, parse_in_pieces
from reorderlab.base.blas import one_blas_thread
from reorderlab.base.errors import UserError
from reorderlab.text.sentence import Word

_UNUSED = ["ner", "senter", "tokenizer"]
# The text comes in tokens, and the Chinese and Japanese tokenisers would need more packages.
_PLAIN_TOKENIZER = {"nlp": {"tokenizer": {"@tokenizers": "spacy.Tokenizer.v1"}}}


@contextmanager
def numpy_blas() -> Iterator[None]:
    """spaCy's own BLAS has no vector code for some recent processors, and NumPy's has."""
    with use_ops("numpy", use_blis=False), one_blas_thread():
        yield


class SpacyParser:
    @numpy_blas()
    def __init__(self, model: str) -> None:
        try:
            self._pipeline = spacy.load(model, exclude=_UNUSED, config=_PLAIN_TOKENIZER)
        except (OSError, ValueError) as error:
            raise UserError(
                f"`annotation.model`: spaCy cannot load `{model}` ({str(error).splitlines()[0]}) "
                "Name an installed model package or a model's folder."
            ) from None
        if "parser" not in self._pipeline.pipe_names:
            raise UserError(f"`annotation.model`: `{model}` has no parser. Name a model with one.")
        self._normal_forms = NormalForms() if self._pipeline.lang == "ja" else None

    @numpy_blas()
    def __call__(self, batch: Sequence[Sequence[str]]) -> list[Parse]:
        return parse_in_pieces(batch, self._parse)

    def _parse(self, pieces: list[Sequence[str]]) -> Iterator[Parse]:
        documents = self._pipeline.pipe(map(self._document, pieces), batch_size=len(pieces))
        for tokens, document in zip(pieces, documents, strict=True):
            yield Parse(tokens, [_word(token) for token in document])

    def _document(self, tokens: Sequence[str]) -> Doc:
        # Marked as one sentence, so that the parser does not split the line.
        starts: list[bool | int | None] = [position == 0 for position in range(len(tokens))]
        document = Doc(self._pipeline.vocab, words=list(tokens), sent_starts=starts)
        if self._normal_forms:
            for token, form in zip(document, self._normal_forms(tokens), strict=True):
                token.norm_ = token.lemma_ = form
        return document


def _word(token: Token) -> Word:
    is_root = token.head.i == token.i
    return Word(
        form=token.text,
        lemma=token.lemma_ or token.lower_,
        tag=token.tag_ or token.pos_ or "X",
        universal_tag=token.pos_ or "X",
        head=None if is_root else token.head.i,
        relation="root" if is_root else token.dep_,
        features=str(token.morph) or "_",
    )
