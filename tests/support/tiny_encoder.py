"""A BERT with random weights, saved as the hub's models are."""

import string

import pytest


def write_tiny_encoder(folder, words=()):
    """Each letter and each of `words` is a subword, and 20 of them fill the window."""
    torch, transformers = pytest.importorskip("torch"), pytest.importorskip("transformers")
    letters = string.ascii_lowercase
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *"[],.", *letters, *words]
    pieces += [f"##{letter}" for letter in letters]
    vocabulary = {piece: number for number, piece in enumerate(pieces)}
    transformers.BertTokenizer(vocab=vocabulary).save_pretrained(folder)
    config = transformers.BertConfig(
        vocab_size=len(pieces),
        hidden_size=64,
        num_hidden_layers=3,
        num_attention_heads=2,
        intermediate_size=128,
        max_position_embeddings=24,
    )
    torch.manual_seed(1)
    network = transformers.BertModel(config)
    # A letter then resembles itself wherever it stands, so the right links are known.
    network.embeddings.word_embeddings.weight.data *= 10
    network.save_pretrained(folder)
    return folder
