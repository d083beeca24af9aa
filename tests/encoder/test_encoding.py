import random
import string
from unittest.mock import ANY, Mock

import ctranslate2
import numpy as np
import pytest
from tokenizers import Tokenizer

from reorderlab.encoder.converted import converted_folder
from reorderlab.encoder.encoding import Encoded, Encoder, windows
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.encoder.subwords import SubwordCutter
from support.tiny_encoder import write_tiny_encoder

pytestmark = pytest.mark.xdist_group("encoder")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_tiny_encoder(tmp_path_factory.mktemp("encoder"))


def load(folder, layer=2, **settings):
    return Encoder(EncoderSettings(model=str(folder), layer=layer, **settings))


@pytest.mark.parametrize("quantized", [False, True])
def test_no_bit_depends_on_the_batch_or_the_threads(folder, monkeypatch, quantized):
    choose = random.Random(1)
    sentences = [choose.choices(string.ascii_lowercase, k=choose.randint(1, 30)) for _ in range(60)]
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    encoder = load(folder, quantized=quantized)
    alone = [encoder.encode([sentence])[0] for sentence in sentences]
    monkeypatch.setenv("OMP_NUM_THREADS", "3")
    together = load(folder, quantized=quantized).encode(sentences)
    for one, other in zip(alone, together, strict=True):
        assert np.array_equal(one.vectors, other.vectors)


def test_windows_overlap_by_half_and_keep_their_middles():
    assert list(windows(8, 4)) == [
        (range(0, 4), range(0, 3)),
        (range(2, 6), range(3, 5)),
        (range(4, 8), range(5, 8)),
    ]


def test_a_long_sentence_takes_each_vector_from_its_window(folder):
    words = list(string.ascii_lowercase)
    whole, start, end = load(folder).encode([words, words[:20], words[6:]])
    assert np.array_equal(whole.vectors, np.vstack([start.vectors[:13], end.vectors[7:]]))


def test_dropped_words_keep_their_numbers_and_special_tokens_are_text(folder):
    found, blank, dropped = load(folder).encode([["\u200d", "a", "[SEP]"], [], ["\u200d"]])
    assert found.words.tolist() == [1, 2, 2, 2, 2, 2]
    assert blank.word_vectors().shape == (0, 64)
    assert dropped.word_vectors().tolist() == [[0] * 64]


def test_a_words_vector_is_the_mean_of_its_subwords():
    encoded = Encoded(np.float32([[1, 2], [3, 6], [5, 5]]), np.array([0, 0, 2]), 4, None)
    assert encoded.word_vectors().tolist() == [[2, 4], [0, 0], [5, 5], [0, 0]]


def test_a_word_is_unread_if_it_has_only_the_unknown_token(folder):
    (found,) = load(folder).encode([["a", "ⴰⵎ", "ⴰ,", "\u200d", "", "☃"]])
    assert found.unread.tolist() == [False, True, False, False, False, True]


def test_yiddish_keeps_the_points_of_its_letters(tmp_path):
    folder = write_tiny_encoder(tmp_path, ["אַ", "אב"])
    tokenizer = folder / "tokenizer.json"
    tokenizer.write_text(tokenizer.read_text().replace('"lowercase": true', '"lowercase": false'))
    yiddish, hebrew = load(folder).encode([["אַ"], ["אַב", "אֵב"]])
    assert not yiddish.unread.any() and not hebrew.unread.any()


def test_a_subword_with_a_space_does_not_take_the_place_of_the_bare_one(tmp_path):
    folder = write_tiny_encoder(tmp_path, ["ab", "ab\u00a0", "\u2028", "cd"])
    cutter = SubwordCutter(converted_folder(EncoderSettings(model=str(folder), layer=1)), 1)
    published = Tokenizer.from_file(str(folder / "tokenizer.json"))
    assert cutter.cut(["ab", "cd"]).ids == list(map(published.token_to_id, ["ab", "cd"]))


def test_it_runs_on_the_processor_and_no_threads_share_a_batch(folder, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "3")
    opened = Mock(wraps=ctranslate2.Encoder)
    monkeypatch.setattr(ctranslate2, "Encoder", opened)
    load(folder)
    opened.assert_called_once_with(ANY, "cpu", inter_threads=3, intra_threads=1)
