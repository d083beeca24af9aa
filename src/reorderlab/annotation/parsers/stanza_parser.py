"""Parses from Stanza, with its own constituency trees where the language has that model."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate, chain
from pathlib import Path
from typing import Any

import stanza
from stanza.resources.common import (
    DEFAULT_MODEL_DIR,
    get_language_resources,
    load_resources_json,
)
from stanza.resources.default_packages import default_treebanks

from reorderlab.annotation.parsers.multiwords import parse_of_tokens
from reorderlab.annotation.parsers.parse import Parse, parse_in_pieces
from reorderlab.base.errors import UserError
from reorderlab.text.languages import primary, standard_code
from reorderlab.text.sentence import Constituent, Word

_WRAPPER = "ROOT"


class StanzaParser:
    def __init__(self, language: str, model: str | None, expands_tokens: bool = True) -> None:
        """`model` is a folder of Stanza's resources, or a package in its usual folder."""
        is_folder = model is not None and Path(model).is_dir()
        folder = str(model) if is_folder else DEFAULT_MODEL_DIR
        package = "default" if is_folder or model is None else model
        codes = _stanza_codes(language)
        language = codes[0]
        try:
            known = load_resources_json(folder)
            language = next((code for code in codes if code in known), language)
            resources = get_language_resources(known, language) or {}
            offered = resources.get("packages", {}).get(package, {})
            load = partial(
                stanza.Pipeline,
                language,
                dir=folder,
                package=package,
                download_method=None,  # compute nodes are often offline
                use_gpu=False,
                logging_level="ERROR",
            )
            processors = "tokenize,pos,lemma,depparse"
            if "constituency" in offered:
                processors += ",constituency"
            self._pipeline = load(processors=processors, tokenize_pretokenized=True)
            # Only Stanza's own tokeniser finds multiword tokens.
            self._expander = None
            if expands_tokens and ("mwt" in offered or package in resources.get("mwt", {})):
                self._expander = load(processors="tokenize,mwt", tokenize_no_ssplit=True)
        except (OSError, ValueError, KeyError) as error:
            raise UserError(
                f"`annotation.model`: Stanza cannot load `{package}` for `{language}` from "
                f"{folder} ({str(error).splitlines()[0]}). Get it in Python, with "
                f"`stanza.download('{language}', package='{package}')`."
            ) from None

    def __call__(self, batch: Sequence[Sequence[str]]) -> list[Parse]:
        return parse_in_pieces(batch, self._parse)

    def _parse(self, pieces: list[Sequence[str]]) -> Iterator[Parse]:
        expanded = self._expand(pieces)
        sentences = self._pipeline([list(chain(*line)) for line in expanded]).sentences
        for tokens, line, sentence in zip(pieces, expanded, sentences, strict=True):
            forms = list(chain(*line))
            words = [_word(*pair) for pair in zip(forms, sentence.words, strict=True)]
            tree = getattr(sentence, "constituency", None)
            parse = Parse(forms, words, tree and _constituent(tree, words, 0))
            yield parse_of_tokens(parse, line, tokens)

    def _expand(self, pieces: list[Sequence[str]]) -> list[list[list[str]]]:
        """The words of each token: several where Stanza takes just that token for multiword."""
        if not self._expander:
            return [[[token] for token in tokens] for tokens in pieces]
        documents = self._expander.bulk_process([" ".join(tokens) for tokens in pieces])
        expanded = []
        for tokens, document in zip(pieces, documents, strict=True):
            found = {
                (token.start_char, token.text): [word.text for word in token.words]
                for token in document.iter_tokens()
            }
            starts = accumulate((len(token) + 1 for token in tokens[:-1]), initial=0)
            expanded.append([found.get(key, [key[1]]) for key in zip(starts, tokens, strict=True)])
        return expanded


def _stanza_codes(language: str) -> list[str]:
    """The likeliest first. Stanza's own code may not be the standard one: its `kmr` is our `ku`."""
    published = {standard_code(code): code for code in default_treebanks if code != "multilingual"}
    codes = [published.get(language), published.get(primary(language)), primary(language)]
    return [*filter(None, codes), language.lower()]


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
