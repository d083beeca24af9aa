"""Published models against transformers, which these tests need."""

import string

import numpy as np
import pytest
from tokenizers import ByteLevelBPETokenizer, SentencePieceUnigramTokenizer
from tokenizers.processors import RobertaProcessing

from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings
from support.tiny_encoder import write_tiny_encoder

torch, transformers = pytest.importorskip("torch"), pytest.importorskip("transformers")
pytestmark = pytest.mark.xdist_group("encoder")

WORDS = ["ab", "c", "def"]
SPECIAL = ["<s>", "<pad>", "</s>", "<unk>"]
SIZES = {"hidden_size": 32, "num_hidden_layers": 3, "num_attention_heads": 2, "vocab_size": 300}


def encoded(folder, layer=2, quantized=False, words=WORDS):
    settings = EncoderSettings(model=str(folder), layer=layer, quantized=quantized)
    return Encoder(settings).encode([words])[0]


def expected(folder, layer=2):
    tokenizer = transformers.AutoTokenizer.from_pretrained(folder, add_prefix_space=True)
    ids = tokenizer([WORDS], is_split_into_words=True, return_tensors="pt").input_ids
    network = transformers.AutoModel.from_pretrained(folder, dtype=torch.float32)
    return network(ids, output_hidden_states=True).hidden_states[layer][0, 1:-1].detach().numpy()


def write_model(folder, kind, **options):
    """Save a network with a head, whose weights' names therefore have a prefix."""
    (write_tiny_encoder(folder) / "model.safetensors").unlink()
    if "roberta" in kind:
        pieces = [(piece, -1.0) for piece in [*SPECIAL, "▁", *string.ascii_lowercase]]
        tokenizer = SentencePieceUnigramTokenizer()
        tokenizer.model = type(tokenizer.model)(pieces, 3)
        if kind == "roberta":
            tokenizer = ByteLevelBPETokenizer()
            tokenizer.train_from_iterator(["ab c"], special_tokens=SPECIAL, show_progress=False)
        tokenizer.post_processor = RobertaProcessing(("</s>", 2), ("<s>", 0))
        tokenizer.save(str(folder / "tokenizer.json"))
    torch.manual_seed(1)
    config = transformers.AutoConfig.for_model(kind, **SIZES, **options)
    network = transformers.AutoModelForMaskedLM.from_config(config)
    for weights in network.parameters():
        weights.data += 0.05 * torch.randn_like(weights)
    network.save_pretrained(folder)
    return network


# In 8 bits, an embedding that peaks at 4 is rounded by up to 4 / 254.
@pytest.mark.parametrize(("quantized", "tolerance"), [(False, 1e-5), (True, 0.02)])
@pytest.mark.parametrize("layer", [0, 2])
def test_vectors_are_the_whole_networks_at_that_layer(tmp_path, layer, quantized, tolerance):
    found = encoded(write_tiny_encoder(tmp_path), layer, quantized)
    assert found.words.tolist() == [0, 0, 1, 2, 2, 2]
    assert found.vectors == pytest.approx(expected(tmp_path, layer), abs=tolerance)


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("bert", {"hidden_act": "gelu_new"}),
        ("distilbert", {}),
        ("electra", {"embedding_size": 32}),
        ("roberta", {}),
        ("xlm-roberta", {"layer_norm_eps": 1e-3}),
    ],
)
def test_each_family_of_encoders(tmp_path, kind, options):
    write_model(tmp_path, kind, **options)
    assert encoded(tmp_path).vectors == pytest.approx(expected(tmp_path), abs=1e-4)


def test_the_start_of_a_word_does_not_make_it_read(tmp_path):
    write_model(tmp_path, "xlm-roberta")
    assert encoded(tmp_path, words=["ⴰⵎ", "aⵎ", "a"]).unread.tolist() == [True, False, False]


@pytest.mark.parametrize("form", ["pytorch_model.bin", "bfloat16", "shards"])
def test_each_form_of_weights(tmp_path, form):
    network = write_model(tmp_path / "usual", "bert").to(torch.bfloat16).float()
    network.save_pretrained(tmp_path / "usual")
    folder = write_tiny_encoder(tmp_path / "other")
    (folder / "model.safetensors").unlink()
    network.config.save_pretrained(folder)
    if form == "pytorch_model.bin":
        weights = network.state_dict().items()
        torch.save({k.replace("Norm.weight", "Norm.gamma"): v for k, v in weights}, folder / form)
    elif form == "bfloat16":
        network.to(torch.bfloat16).save_pretrained(folder)
    else:
        network.save_pretrained(folder, max_shard_size="500KB")
        assert not (folder / "model.safetensors").exists()
    assert np.array_equal(encoded(folder).vectors, encoded(tmp_path / "usual").vectors)
