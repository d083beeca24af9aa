import json
import os
import shutil
import subprocess
import sys

import numpy as np
import pytest
from safetensors.numpy import load_file, save_file

from reorderlab.base.errors import UserError
from reorderlab.encoder.converted import converted_folder, encoder_signature, fetch_encoder
from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings
from support.tiny_encoder import write_tiny_encoder

pytestmark = pytest.mark.xdist_group("encoder")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return write_tiny_encoder(tmp_path / "tiny")


def settings(folder, layer=2, **others):
    return EncoderSettings(model=str(folder), layer=layer, **others)


def vectors(folder):
    return Encoder(settings(folder)).encode([["Ab", "c"]])[0].vectors


def edit_json(path, **changes):
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def test_the_signature_needs_no_conversion_and_follows_all_that_changes_vectors(folder, tmp_path):
    first = encoder_signature(settings(folder))
    assert not (tmp_path / "cache").exists()
    assert Encoder(settings(shutil.copytree(folder, tmp_path / "copy"))).signature == first
    others = [
        encoder_signature(s) for s in (settings(folder, 1), settings(folder, quantized=False))
    ]
    weights = load_file(folder / "model.safetensors")
    weights["embeddings.word_embeddings.weight"][9, 9] += 1
    save_file(weights, folder / "model.safetensors")
    assert len({first, *others, encoder_signature(settings(folder))}) == 4


def test_the_default_encoders_signature_needs_no_hub(monkeypatch):
    monkeypatch.setitem(sys.modules, "huggingface_hub", None)
    signature = encoder_signature(EncoderSettings())
    assert signature == "sentence-transformers/LaBSE@836121a0533e5664,layer=6,int8"


def test_two_first_runs_at_once_convert_once(folder):
    code = f"""if True:
        import logging
        from reorderlab.encoder.encoding import Encoder, EncoderSettings
        logging.basicConfig(level="INFO")
        print(Encoder(EncoderSettings(**{dict(settings(folder))})).encode([["a"]])[0].vectors.sum())
    """
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    runs = [subprocess.Popen([sys.executable, "-c", code], **pipes) for _ in range(2)]
    (first, second), messages = zip(*(run.communicate() for run in runs), strict=True)
    assert first and first == second
    assert "".join(messages).count("Converting") == 1


@pytest.mark.parametrize("damage", [os.unlink, lambda path: os.truncate(path, 5)])
@pytest.mark.parametrize(
    "name", ["model.bin", "tokenizer.json", "vocab.txt", "converted.json", ".digest"]
)
def test_a_damaged_cache_is_made_again(folder, name, damage):
    before = vectors(folder)
    damage(converted_folder(settings(folder)) / name)
    assert np.array_equal(vectors(folder), before)


def test_a_fetched_copy_needs_nothing_else_and_is_checked(folder, tmp_path):
    before, copy = vectors(folder), tmp_path / "fetched"
    fetch_encoder(settings(folder), copy)
    shutil.rmtree(folder)
    shutil.rmtree(tmp_path / "cache")
    assert np.array_equal(vectors(copy), before)
    with pytest.raises(UserError, match="layer and precision are fixed"):
        Encoder(settings(copy, layer=1))
    os.truncate(copy / "model.bin", 50)
    with pytest.raises(UserError, match="fetched is truncated or damaged"):
        vectors(copy)


@pytest.mark.parametrize("lowercase", [True, False])
def test_a_folder_with_only_a_list_of_subwords(folder, lowercase):
    before, tokenizer = vectors(folder), folder / "tokenizer.json"
    pieces = json.loads(tokenizer.read_text())["model"]["vocab"]
    (folder / "vocab.txt").write_text("\n".join(sorted(pieces, key=pieces.get)))
    (folder / "tokenizer_config.json").write_text(json.dumps({"do_lower_case": lowercase}))
    tokenizer.unlink()
    assert np.array_equal(vectors(folder), before) == lowercase


def test_pytorchs_own_file_names_the_extra(folder, monkeypatch):
    monkeypatch.setattr("reorderlab.base.extras.find_spec", lambda name: None)
    (folder / "model.safetensors").rename(folder / "pytorch_model.bin")
    with pytest.raises(UserError, match=r"Only PyTorch reads .*make install-neural"):
        vectors(folder)


@pytest.mark.parametrize("name", ["config.json", "model.safetensors", "tokenizer.json"])
def test_a_file_that_is_cut_short_or_lost(folder, name):
    os.truncate(folder / name, (folder / name).stat().st_size - 100)
    with pytest.raises(UserError, match=r"Cannot load an encoder from .*tiny"):
        vectors(folder)
    (folder / name).unlink()
    with pytest.raises(UserError, match=f"tiny has n.* {name}"):
        vectors(folder)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"num_hidden_layers": 1}, r"no layer 2\. Choose one up to 1"),
        ({"model_type": "t5"}, "not built like BERT or XLM-R .*`t5`"),
        ({"position_embedding_type": "relative_key"}, "not built like BERT"),
    ],
)
def test_a_network_that_does_not_serve(folder, change, message):
    edit_json(folder / "config.json", **change)
    with pytest.raises(UserError, match=message):
        vectors(folder)


def test_a_folder_that_does_not_exist(tmp_path):
    with pytest.raises(UserError, match=r"is no folder\. Name"):
        vectors(tmp_path / "absent")


def test_being_offline(monkeypatch):
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_OFFLINE", True)
    with pytest.raises(UserError, match="the hub cannot be reached"):
        vectors("nobody/nothing")
