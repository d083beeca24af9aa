"""Cutting words into an encoder's subwords."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import regex
from numpy.typing import NDArray
from tokenizers import BertWordPieceTokenizer, Tokenizer
from tokenizers.models import WordPiece
from tokenizers.pre_tokenizers import BertPreTokenizer, ByteLevel

from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.encoder.published import PublishedModel

_FILE, _PIECES = "tokenizer.json", "vocab.txt"
# Hamza and madda are part of a word's spelling. The last character only stretches a letter.
_ARABIC_MARKS = regex.compile(r"(?V1)[[\p{Mn}&&\p{Block=Arabic}--[\u0653-\u0655]]\u0640]")
_ALEF_WASLA, _ALEF = "\u0671", "\u0627"
_HEBREW_MARKS = regex.compile(r"(?V1)[\p{Mn}&&\p{Block=Hebrew}]")
# These belong to Yiddish's alphabet, and LaBSE knows words with them.
_YIDDISH_LETTERS = regex.compile("[אײי]\u05b7|א\u05b8|[בפכ]\u05bf|[וכפתב]\u05bc|י\u05b4|ש\u05c2")
_WORD_START = "▁"
_WORDPIECE_OPTIONS = ("unk_token", "continuing_subword_prefix", "max_input_chars_per_word")


class Subwords(NamedTuple):
    """One sentence's subwords."""

    ids: list[int]
    words: NDArray[np.intp]
    """The number of each subword's word."""
    unread: NDArray[np.bool_]
    """Whether each word has only the unknown token."""


class SubwordCutter:
    """The tokenizer of a converted encoder."""

    def __init__(self, folder: Path, unknown: int | None) -> None:
        self._tokenizer, self._unknown = Tokenizer.from_file(str(folder / _FILE)), unknown
        if (folder / _PIECES).exists():
            options = {key: getattr(self._tokenizer.model, key) for key in _WORDPIECE_OPTIONS}
            self._tokenizer.model = WordPiece(str(folder / _PIECES), **options)
        # A text's own `[SEP]` is text.
        self._tokenizer.encode_special_tokens = True
        self._word_start = self._tokenizer.token_to_id(_WORD_START)
        sample = self._tokenizer.encode("a")
        marks = sample.special_tokens_mask
        self.opening: list[int] = sample.ids[: marks.index(0)]
        self.closing: list[int] = sample.ids[len(marks) - marks[::-1].index(0) :]

    def cut(self, sentence: Sequence[str]) -> Subwords:
        found = self._tokenizer.encode(
            _without_vowel_marks(sentence), is_pretokenized=True, add_special_tokens=False
        )
        ids, words = found.ids, np.array(found.word_ids, np.intp)
        unread = np.zeros(len(sentence), np.bool_)
        if self._unknown in ids:
            unread[words[[n == self._unknown for n in ids]]] = True
            unread[words[[n not in (self._unknown, self._word_start) for n in ids]]] = False
        return Subwords(ids, words, unread)


def _without_vowel_marks(sentence: Sequence[str]) -> list[str]:
    """Spell Arabic and Hebrew as most text does, since encoders know few words with marks."""
    text, words = " ".join(sentence), list(sentence)
    if _ALEF_WASLA in text or _ARABIC_MARKS.search(text):
        words = [_ARABIC_MARKS.sub("", word).replace(_ALEF_WASLA, _ALEF) for word in words]
    if _HEBREW_MARKS.search(_YIDDISH_LETTERS.sub("", text)):
        words = [_HEBREW_MARKS.sub("", word) for word in words]
    return words


def write_tokenizer(model: PublishedModel, folder: Path) -> tuple[int, int | None]:
    """Write the model's tokenizer, and return its number of subwords and its unknown token."""
    tokenizer = _published_tokenizer(model)
    tokenizer.no_truncation()
    tokenizer.no_padding()
    if isinstance(tokenizer.pre_tokenizer, ByteLevel):
        tokenizer.pre_tokenizer.add_prefix_space = True
    stored = json.loads(tokenizer.to_str())
    name, unknown = (stored["model"].get(key) for key in ("unk_token", "unk_id"))
    if isinstance(tokenizer.model, WordPiece) and isinstance(
        tokenizer.pre_tokenizer, BertPreTokenizer
    ):
        # A list loads twice as fast as JSON.
        write_lines(folder / _PIECES, _listed(stored["model"]["vocab"]))
        stored["model"]["vocab"] = {t["content"]: t["id"] for t in stored["added_tokens"]}
    (folder / _FILE).write_text(json.dumps(stored), encoding="utf-8")
    return tokenizer.get_vocab_size(), tokenizer.token_to_id(name) if name else unknown


def _listed(vocabulary: dict[str, int]) -> list[str]:
    """List the subwords by number, but for those with a space, which a list would trim."""
    pieces = {number: piece for piece, number in vocabulary.items() if piece.split() == [piece]}
    return [pieces.get(number, "") for number in range(max(pieces) + 1)]


def _published_tokenizer(model: PublishedModel) -> Tokenizer:
    if whole := model.optional_file(_FILE):
        return Tokenizer.from_buffer(whole.read_bytes())
    if vocabulary := model.optional_file(_PIECES):
        options = model.settings("tokenizer_config.json")
        bert = BertWordPieceTokenizer(
            str(vocabulary),
            lowercase=options.get("do_lower_case", True),
            strip_accents=options.get("strip_accents"),
            handle_chinese_chars=options.get("tokenize_chinese_chars", True),
        )
        return Tokenizer.from_str(bert.to_str())
    raise UserError(
        f"{model.name} has neither {_FILE} nor {_PIECES}. Copy {_FILE} from the model that it was "
        "trained from, or write it with `AutoTokenizer.save_pretrained` of transformers."
    )
