import random
import shutil
import string

import numpy as np
import pytest

from reorderlab.base.errors import UserError
from reorderlab.encoder.encoding import Encoded, Encoder, windows
from reorderlab.encoder.settings import EncoderSettings
from support.tiny_encoder import write_tiny_encoder

pytestmark = pytest.mark.xdist_group("encoder")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_tiny_encoder(tmp_path_factory.mktemp("encoder"))


def load(folder, layer=2, **settings):
    return Encoder(EncoderSettings(model=str(folder), layer=layer, **settings))


# In 8 bits, an embedding that peaks at 4 is rounded by up to 4 / 254.
@pytest.mark.parametrize(("quantized", "tolerance"), [(False, 1e-5), (True, 0.02)])
@pytest.mark.parametrize("layer", [0, 2])
def test_vectors_are_the_whole_networks_at_that_layer(folder, layer, quantized, tolerance):
    pytest.importorskip("transformers")
    from transformers import AutoModel, AutoTokenizer

    inputs = AutoTokenizer.from_pretrained(folder)("ab c def", return_tensors="pt")
    states = AutoModel.from_pretrained(folder)(**inputs, output_hidden_states=True).hidden_states
    (found,) = load(folder, layer, quantized=quantized).encode([["ab", "c", "def"]])
    assert found.words.tolist() == [0, 0, 1, 2, 2, 2]
    assert found.vectors == pytest.approx(states[layer][0, 1:-1].detach().numpy(), abs=tolerance)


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


def test_a_layer_that_the_model_lacks(folder):
    with pytest.raises(UserError, match=r"no layer 4\. Choose one up to 3"):
        load(folder, 4)


@pytest.mark.parametrize("lost", ["config.json", "model.safetensors", "tokenizer*"])
def test_an_incomplete_folder(folder, tmp_path, lost):
    copy = shutil.copytree(folder, tmp_path / "partial", ignore=shutil.ignore_patterns(lost))
    with pytest.raises(UserError, match="partial"):
        load(copy)


def test_weights_that_are_cut_short(folder, tmp_path):
    weights = shutil.copytree(folder, tmp_path / "cut") / "model.safetensors"
    weights.write_bytes(weights.read_bytes()[:-100])
    with pytest.raises(UserError, match="Cannot load an encoder from"):
        load(weights.parent)


def test_a_folder_that_does_not_exist(tmp_path):
    with pytest.raises(UserError, match=r"is no folder\. Name"):
        load(tmp_path / "absent")


def test_being_offline(monkeypatch):
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_OFFLINE", True)
    with pytest.raises(UserError, match="the hub cannot be reached"):
        load("nobody/nothing")
