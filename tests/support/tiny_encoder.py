"""A BERT with random weights, saved as the hub's models are."""

import json
import string

import numpy as np
from safetensors.numpy import save_file
from tokenizers import BertWordPieceTokenizer

SIZE, INNER, LAYERS, POSITIONS = 64, 128, 3, 22


def write_tiny_encoder(folder, words=(), seed=1):
    """Each letter and each of `words` is a subword, and 20 of them fill the window."""
    letters = string.ascii_lowercase
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *"[],.", *letters, *words]
    pieces = dict.fromkeys([*pieces, *(f"##{letter}" for letter in letters)])
    folder.mkdir(parents=True, exist_ok=True)
    vocabulary = {piece: number for number, piece in enumerate(pieces)}
    BertWordPieceTokenizer(vocabulary).save(str(folder / "tokenizer.json"))
    config = {
        "model_type": "bert",
        "vocab_size": len(pieces),
        "hidden_size": SIZE,
        "hidden_act": "gelu",
        "num_hidden_layers": LAYERS,
        "num_attention_heads": 2,
        "intermediate_size": INNER,
        "max_position_embeddings": POSITIONS,
    }
    (folder / "config.json").write_text(json.dumps(config))
    save_file(_weights(len(pieces), np.random.default_rng(seed)), folder / "model.safetensors")
    return folder


def _weights(subwords, random):
    shapes = {
        "embeddings.word_embeddings": (subwords, SIZE),
        "embeddings.position_embeddings": (POSITIONS, SIZE),
        "embeddings.token_type_embeddings": (2, SIZE),
        "embeddings.LayerNorm": (SIZE,),
    }
    for layer in range(LAYERS):
        parts = {f"attention.self.{name}": (SIZE, SIZE) for name in ("query", "key", "value")}
        parts |= {"attention.output.dense": (SIZE, SIZE), "attention.output.LayerNorm": (SIZE,)}
        parts |= {"intermediate.dense": (INNER, SIZE), "output.dense": (SIZE, INNER)}
        parts |= {"output.LayerNorm": (SIZE,)}
        shapes |= {f"encoder.layer.{layer}.{name}": shape for name, shape in parts.items()}
    weights = {}
    for name, shape in shapes.items():
        weights[f"{name}.weight"] = random.normal(name.endswith("LayerNorm"), 0.02, shape)
        if not name.endswith("_embeddings"):
            weights[f"{name}.bias"] = random.normal(0, 0.02, shape[0])
    # A letter then resembles itself wherever it stands, so the right links are known.
    weights["embeddings.word_embeddings.weight"] *= 10
    return {name: values.astype(np.float32) for name, values in weights.items()}
