"""The tokeniser of each language. `segmentation` mends what they do to other scripts."""

from collections.abc import Callable, Sequence
from functools import cache, partial

import regex

from reorderlab.base.errors import UserError
from reorderlab.base.extras import are_available
from reorderlab.text.languages import primary

Tokenizer = Callable[[str], list[str]]

UNSPACED_LANGUAGES = {"zh", "ja"}
_SEGMENTERS = {"zh": ["rjieba"], "ja": ["fugashi", "unidic_lite", "MeCab", "ipadic"]}

_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}\u30fc\u3000-\u303f\uff00-\uffef"
_JOINABLE = rf"[[\w\p{{So}}\p{{Sk}}]--[{_UNSPACED}]]"
_ASCII_WORD = "[A-Za-z0-9]+"
# What tokenisers would cut up, and no detokeniser could restore.
_KEPT_WHOLE = regex.compile(
    "("
    + "|".join(
        [
            rf"(?<!{_JOINABLE})(?={_JOINABLE}*[\u200c\u200d]){_JOINABLE}+",  # Farsi words, emoji
            rf"(?:\b{_ASCII_WORD})?(?:\|+(?:{_ASCII_WORD})?)+",  # ||| and a|b
            rf"</?{_ASCII_WORD}/?>",  # <s>
            r"\[[A-Za-z0-9,]{0,8}\]",  # [X,1] and []
            rf"\b{_ASCII_WORD}\([a-z]{{1,3}}\)",  # item(s)
            rf"&(?:amp;)*#?{_ASCII_WORD};",  # &amp;
        ]
    )
    + ")",
    regex.VERSION1,
)
_NEEDLESS_SPACE = regex.compile(
    rf"(?<=[{_UNSPACED}“‘(]) | (?=[{_UNSPACED}”’)])| (?=[.,!?;:%](?: |$))"
)


def require_segmenter(language: str) -> None:
    language = primary(language)
    if not are_available(_SEGMENTERS.get(language, [])):
        raise UserError(
            f"Raw `{language}` text needs a word segmenter. In reorderlab's folder, run "
            f"`pip install '.[{language}]'`, or give tokenised text and set `corpus.tokenized`."
        )


@cache
def tokenizer(language: str, for_parser: bool) -> Tokenizer:
    """The tokeniser for a parser's treebank tokens (`do n't`), or else for Moses's (`don 't`)."""
    require_segmenter(language)
    if language == "zh":
        split = _jieba()
    elif language == "ja":
        split = _mecab()
    else:
        split = (_spacy(language) if for_parser else None) or _moses(language)

    def tokenize(line: str) -> list[str]:
        words: list[str] = []
        for index, piece in enumerate(_KEPT_WHOLE.split(line)):
            words += [piece] if index % 2 else " ".join(split(piece.strip())).split()
        return words

    return tokenize


@cache
def detokenizer(language: str) -> Callable[[Sequence[str]], str]:
    """The detokeniser for systems of format version 1, whose tokens have no marks."""
    if language in UNSPACED_LANGUAGES:
        return lambda words: _NEEDLESS_SPACE.sub("", " ".join(words))
    from sacremoses import MosesDetokenizer

    moses = partial(MosesDetokenizer(language).detokenize, unescape=False)
    # Moses knows only the Latin forms of these marks.
    return lambda words: regex.sub(r" (?=[،؛؟](?: |$))", "", moses(words))


def _jieba() -> Tokenizer:
    import rjieba

    return lambda text: list(rjieba.cut(text))


def _mecab() -> Tokenizer:
    import unidic_lite
    from fugashi import GenericTagger

    tagger = GenericTagger(f'-r /dev/null -d "{unidic_lite.DICDIR}"')
    return lambda text: [word.surface for word in tagger(text)]


def _spacy(language: str) -> Tokenizer | None:
    """spaCy's own rules, if it has them. Its other tokenisers wrap packages that few have."""
    from spacy.util import get_lang_class

    try:
        pipeline = get_lang_class(language)
    except ImportError:  # spaCy does not know the language
        return None
    if pipeline.default_config["nlp"]["tokenizer"]["@tokenizers"] != "spacy.Tokenizer.v1":
        return None
    split = pipeline.from_config().tokenizer
    return lambda text: [token.text for token in split(text)]


def _moses(language: str) -> Tokenizer:
    from sacremoses import MosesTokenizer

    return partial(MosesTokenizer(language).tokenize, escape=False)
