"""Writing the lower layers of a published encoder in CTranslate2's format.

CTranslate2's own converter needs PyTorch, and keeps every layer.
"""

from pathlib import Path
from typing import Any

import numpy as np

from reorderlab.base.errors import UserError
from reorderlab.encoder.published import PublishedModel
from reorderlab.encoder.settings import LABSE, EncoderSettings
from reorderlab.encoder.weights import Array, Weights

_LIKE_BERT = ("bert", "distilbert", "electra")
_LIKE_ROBERTA = ("camembert", "roberta", "xlm-roberta")
_ACTIVATIONS = {
    "gelu": "GELU",
    "gelu_new": "GELUTanh",
    "gelu_pytorch_tanh": "GELUTanh",
    "relu": "RELU",
}
_DISTILBERT_KEYS = {
    "n_layers": "num_hidden_layers",
    "n_heads": "num_attention_heads",
    "activation": "hidden_act",
}
_BLOCK_ROWS = 4096


def read_config(model: PublishedModel, layer: int) -> dict[str, Any]:
    """Read the network's description, and refuse one that we would compute wrongly."""
    model.file("config.json")
    config = {_DISTILBERT_KEYS.get(k, k): v for k, v in model.settings("config.json").items()}
    if (
        config.get("model_type") not in _LIKE_BERT + _LIKE_ROBERTA
        or config.get("is_decoder")
        or config.get("position_embedding_type", "absolute") != "absolute"
        or config.get("embedding_size") not in (None, config.get("hidden_size"))
        or config["hidden_act"] not in _ACTIVATIONS
    ):
        raise UserError(
            f"{model.name} is not built like BERT or XLM-R (its type is "
            f"`{config.get('model_type')}`). Name an encoder that is, such as {LABSE}."
        )
    if layer > (layers := config["num_hidden_layers"]):
        raise UserError(f"{model.name} has no layer {layer}. Choose one up to {layers}.")
    return config


def write_network(
    config: dict[str, Any], weights: Weights, settings: EncoderSettings, folder: Path
) -> tuple[int, int, int]:
    """Write the network, and return its numbers of subwords, of dimensions and of positions."""
    # Unlike the rest of CTranslate2, this imports PyTorch where that is installed.
    from ctranslate2.specs import Activation, TransformerEncoderModelSpec, TransformerEncoderSpec

    # CTranslate2 needs a layer. One that is all zeros and normalises first passes its input on.
    encoder = TransformerEncoderSpec(
        max(settings.layer, 1),
        config["num_attention_heads"],
        pre_norm=not settings.layer,
        no_final_norm=True,
        activation=Activation[_ACTIVATIONS[config["hidden_act"]]],
        layernorm_embedding=True,
    )
    encoder.scale_embeddings = False
    embeddings, positions = encoder.embeddings[0], _positions(config, weights)
    _set_matrix(embeddings, weights["embeddings.word_embeddings.weight"], settings.quantized)
    encoder.position_encodings.encodings = positions
    _set_norm(encoder.layernorm_embedding, weights, "embeddings")
    for number, layer in enumerate(encoder.layer):
        _set_layer(layer, weights, f"encoder.layer.{number}", settings)
    subwords, size = embeddings.weight.shape
    spec = TransformerEncoderModelSpec(encoder)
    spec.config.layer_norm_epsilon = config.get("layer_norm_eps", 1e-12)
    # The network is given numbers, and half a million names would only slow its loading.
    spec.register_vocabulary([""] * subwords)
    spec.validate()
    spec.save(str(folder))
    return subwords, size, len(positions)


def _positions(config: dict[str, Any], weights: Weights) -> Array:
    """The vector of each position, with that of the first token type, which all our text has."""
    positions = weights["embeddings.position_embeddings.weight"]
    if config["model_type"] in _LIKE_ROBERTA:
        positions = positions[config.get("pad_token_id", 1) + 1 :]
    types = "embeddings.token_type_embeddings.weight"
    return positions + weights[types][0] if types in weights else positions


def _set_layer(spec: Any, weights: Weights, name: str, settings: EncoderSettings) -> None:
    attention, ffn = spec.self_attention, spec.ffn
    for linear, parts in (
        (attention.linear[0], [f"attention.self.{part}" for part in ("query", "key", "value")]),
        (attention.linear[1], ["attention.output.dense"]),
        (ffn.linear_0, ["intermediate.dense"]),
        (ffn.linear_1, ["output.dense"]),
    ):
        matrix, linear.bias = (
            np.concatenate([weights[f"{name}.{part}.{kind}"] for part in parts])
            * np.float32(settings.layer > 0)
            for kind in ("weight", "bias")
        )
        _set_matrix(linear, matrix, settings.quantized)
    _set_norm(attention.layer_norm, weights, f"{name}.attention.output")
    _set_norm(ffn.layer_norm, weights, f"{name}.output")


def _set_matrix(spec: Any, matrix: Array, quantized: bool) -> None:
    """Give each row its own scale, as CTranslate2 does, but without its copies of the matrix."""
    spec.weight = matrix
    if quantized:
        peaks = np.maximum(matrix.max(axis=1), -matrix.min(axis=1))
        spec.weight_scale = 127 / peaks.clip(min=1e-12)
        spec.weight = np.empty(matrix.shape, np.int8)
        for start in range(0, len(matrix), _BLOCK_ROWS):
            rows = slice(start, start + _BLOCK_ROWS)
            spec.weight[rows] = np.rint(matrix[rows] * spec.weight_scale[rows, None])


def _set_norm(spec: Any, weights: Weights, name: str) -> None:
    spec.gamma, spec.beta = (weights[f"{name}.LayerNorm.{kind}"] for kind in ("weight", "bias"))
