from math import sqrt
from random import Random

import pandas as pd
import pytest

from benchmarks.order_errors import agreement
from reorderlab.base.errors import UserError
from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.evaluation.order_errors import spoiling, training
from reorderlab.evaluation.order_errors.classifier import Classifier, Seam
from reorderlab.evaluation.order_errors.moves import Move
from reorderlab.evaluation.order_errors.spoiling import Spoiler, Token
from reorderlab.text.derivation import Link
from reorderlab.text.sentence import Word
from support.tiny_encoder import write_tiny_encoder

HEADS = {"The": 1, "dog": 2, "barks": None, ".": 2}
WORDS = [Word(form, form.lower(), "X", "X", head, "dep") for form, head in HEADS.items()]


def spoiled(monkeypatch, moves, misworded=0):
    monkeypatch.setattr(spoiling, "_MOVES_PER_WORD", 1)
    monkeypatch.setattr(spoiling, "_MISWORDED_SHARES", [misworded])
    monkeypatch.setattr(spoiling, "_UNFINISHED_SHARE", 0)
    return Spoiler(WORDS, ["Hund"], Random(1)).spoil(WORDS, dict.fromkeys(moves, 1))


def test_tree_moves_keep_phrases_whole():
    assert spoiling.tree_moves(WORDS[:3]) == {(0, 1, 2): 3 / sqrt(2), (0, 2, 3): 3 / sqrt(3)}


def test_block_moves_favour_short_blocks():
    assert spoiling.block_moves(3) == {(0, 1, 2): 1, (1, 2, 3): 1, (0, 1, 3): 0.5, (0, 2, 3): 0.5}


def test_borrowed_moves_take_an_unlinked_word_to_either_side():
    # "chiffon de nettoyage" against "cleaning cloth"
    moves = spoiling.borrowed_moves([Link(0, 1), Link(2, 0)], 3)
    assert moves == {(0, 1, 3): 1 / 6, (0, 2, 3): 1 / 6}


def test_a_move_is_labelled_and_leaves_the_capital_in_front(monkeypatch):
    assert spoiled(monkeypatch, [Move(0, 2, 3)]) == [
        Token("Barks", {Seam.START}),
        Token("the", {Seam.PIVOT}),
        Token("dog", {Seam.END}),
        Token("."),
    ]


def test_punctuation_is_not_moved(monkeypatch):
    assert spoiled(monkeypatch, [Move(2, 3, 4)]) == list(map(Token, HEADS))


def test_a_wrong_word_is_labelled_as_wording_alone(monkeypatch):
    monkeypatch.setattr(spoiling, "_MISWORDINGS", {"foreign": 1})
    assert spoiled(monkeypatch, [], misworded=1) == [Token("Hund", {Seam.WORDING})] * 3 + [
        Token(".")
    ]


def test_the_command_learns_an_order_from_treebanks(tmp_path):
    pytest.importorskip("torch")
    letters = "abcdefgh"
    rows = "".join(f"{n + 1}\t{w}\t{w}\tX\tX\t_\t{n}\tdep\t_\t_\n" for n, w in enumerate(letters))
    for name in ("en_pud", "zh_pud"):
        text = "".join(f"# sent_id = {number}\n{rows}\n" for number in range(600))
        (tmp_path / f"{name}-ud-test.conllu").write_text(text)
    model = str(write_tiny_encoder(tmp_path / "encoder"))
    training.main(tmp_path, tmp_path / "own.npz", model, layer=2)
    (line,) = Encoder(EncoderSettings(model=model, layer=2)).encode([list("abcedfgh")])
    assert Classifier.read(tmp_path / "own.npz").seams(line)[:, Seam.PIVOT].argmax() == 4


def test_a_folder_without_the_sources_is_refused(tmp_path):
    with pytest.raises(UserError, match="lack en_pud"):
        training.main(tmp_path, tmp_path / "own.npz", str(write_tiny_encoder(tmp_path)), layer=2)


def test_agreement_counts_a_tie_as_half():
    groups, is_marked = pd.Series([0, 0, 0, 1, 1]), pd.Series([True, False, False, True, False])
    assert agreement(groups, is_marked, pd.Series([2, 1, 2, 0, 3])).tolist() == [0.75, 0]
