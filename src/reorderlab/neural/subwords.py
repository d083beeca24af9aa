"""SentencePiece subwords, for our own networks and for a user's."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import sentencepiece

from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines
from reorderlab.neural.settings import SUBWORDS_ADVICE
from reorderlab.text.spacing import SPACE

UNKNOWN, START, END = range(3)
# Beyond this, a seeded sample gives the same subwords, in less memory.
MOST_LINES = 2_000_000
# SentencePiece writes a space as the character that is also our mark for one. Encoded text has its
# brackets escaped, so one can stand in for the mark.
_HIDDEN, _SHOWN = str.maketrans(SPACE, "["), str.maketrans("[", SPACE)
# Byte fallback spells a rare character in UTF-8, where these bytes never come first.
_LATER_BYTE = re.compile("<0x[89AB].>")


def train_subwords(text: Path, size: int, seed: int, output: Path) -> None:
    """Byte-pair encoding that changes no character, so that subwords join to the same words."""
    characters = {character for line in stored_lines(text) for character in line}
    sentencepiece.set_random_generator_seed(seed)
    with output.open("wb") as file:
        sentencepiece.SentencePieceTrainer.train(
            sentence_iterator=(line.translate(_HIDDEN) for line in stored_lines(text)),
            model_writer=file,
            model_type="bpe",
            vocab_size=max(size, len(characters) + END + 2),
            hard_vocab_limit=False,
            character_coverage=1.0,
            normalization_rule_name="identity",
            split_by_unicode_script=False,
            split_by_number=False,
            input_sentence_size=MOST_LINES,
            max_sentence_length=1 << 20,
            num_threads=1,
            minloglevel=2,
        )


class Subwords:
    def __init__(self, path: Path, plain_text: bool = False, backwards: bool = False) -> None:
        """Load a SentencePiece model. With `backwards`, a line's subwords come last to first."""
        try:
            self._model = sentencepiece.SentencePieceProcessor(model_proto=path.read_bytes())
            self._model.encode("")
        except (OSError, RuntimeError, ValueError):
            raise UserError(
                f"{path} is missing, or is no SentencePiece model. {SUBWORDS_ADVICE}"
            ) from None
        self._hidden, self._shown = ({}, {}) if plain_text else (_HIDDEN, _SHOWN)
        self._step = -1 if backwards else 1

    @property
    def vocabulary(self) -> list[str]:
        return list(map(self._model.id_to_piece, range(self._model.get_piece_size())))

    def split(self, line: str) -> list[str]:
        return list(self._model.encode(line.translate(self._hidden), out_type=str)[:: self._step])

    def split_into_parts(self, line: str, longest: int) -> Iterator[list[str]]:
        """A line's subwords in parts of about equal length, cut between words where it has any."""
        rest = self.split(line)
        while len(rest) > longest:
            ideal = len(rest) // math.ceil(len(rest) / longest)
            places = range(ideal // 2 + 1, longest + 1)
            *_, cut = min(
                (_cost_of_cut(rest[place]), abs(place - ideal), place) for place in places
            )
            yield rest[:cut]
            rest = rest[cut:]
        if rest:
            yield rest

    def numbers(self, lines: Iterable[str]) -> Iterable[list[int]]:
        return (list(self._model.piece_to_id(self.split(line))) for line in lines)

    def join(self, pieces: Sequence[str]) -> str:
        # A model's vocabulary may have pieces that this side's file lacks. Those keep their mark.
        text = self._model.decode_pieces(list(pieces[:: self._step])).replace("▁", " ")
        return " ".join(text.translate(self._shown).split())


def _cost_of_cut(following: str) -> int:
    """A cut is best before a word, and worst inside a character."""
    return 0 if following.startswith("▁") else 2 if _LATER_BYTE.fullmatch(following) else 1
