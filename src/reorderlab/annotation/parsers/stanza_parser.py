"""Parses from Stanza, with its own constituency trees where the language has that model."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import stanza
from stanza.resources.common import (
    DEFAULT_MODEL_DIR,
    get_language_resources,
    load_resources_json,
)

from reorderlab.annotation.parsers.parse import Parse, parse_in_pieces
from reorderlab.base.errors import UserError
from reorderlab.text.sentence import Constituent, Word

_WRAPPER = "ROOT"


class StanzaParser:
    def __init__(self, language: str, model: str | None) -> None:
        """`model` is a folder of Stanza's resources, or a package in its usual folder."""
        is_folder = model is not None and Path(model).is_dir()
        folder = str(model) if is_folder else DEFAULT_MODEL_DIR
        package = "default" if is_folder or model is None else model
        try:
            resources = get_language_resources(load_resources_json(folder), language) or {}
            processors = ["tokenize", "pos", "lemma", "depparse"]
            if "constituency" in resources.get("packages", {}).get(package, {}):
                processors.append("constituency")
            self._pipeline = stanza.Pipeline(
                language,
                dir=folder,
                package=package,
                processors=",".join(processors),
                tokenize_pretokenized=True,
                download_method=None,  # compute nodes are often offline
                use_gpu=False,
                logging_level="ERROR",
            )
        except (OSError, ValueError, KeyError) as error:
            raise UserError(
                f"`annotation.model`: Stanza cannot load `{package}` for `{language}` from "
                f"{folder} ({str(error).splitlines()[0]}). Get it in Python, with "
                f"`stanza.download('{language}', package='{package}')`."
            ) from None

    def __call__(self, batch: Sequence[Sequence[str]]) -> list[Parse]:
        return parse_in_pieces(batch, self._parse)

    def _parse(self, pieces: list[Sequence[str]]) -> Iterator[Parse]:
        sentences = self._pipeline([list(tokens) for tokens in pieces]).sentences
        for tokens, sentence in zip(pieces, sentences, strict=True):
            words = [_word(form, word) for form, word in zip(tokens, sentence.words, strict=True)]
            tree = getattr(sentence, "constituency", None)
            yield Parse(tokens, words, _constituent(tree, words, 0) if tree else None)


def _word(form: str, word: Any) -> Word:
    return Word(
        form=form,
        lemma=word.lemma or form.lower(),
        tag=word.xpos or word.upos or "X",
        universal_tag=word.upos or "X",
        head=word.head - 1 if word.head else None,
        relation=word.deprel if word.head else "root",
        features=word.feats or "_",
    )


def _constituent(tree: Any, words: Sequence[Word], start: int) -> Constituent:
    if tree.is_preterminal():
        return Constituent.leaf(words[start].tag, start)
    children: list[Constituent] = []
    for child in tree.children:
        children.append(_constituent(child, words, children[-1].end if children else start))
    if tree.label == _WRAPPER and len(children) == 1:
        return children[0]
    return Constituent.over(tree.label, children, start)
