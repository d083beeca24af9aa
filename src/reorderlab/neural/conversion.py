"""Writing a trained Transformer in CTranslate2's format."""

from pathlib import Path
from typing import Any

import torch
from ctranslate2.specs import TransformerSpec
from torch import Tensor, nn

from reorderlab.neural.settings import Network
from reorderlab.neural.transformer import Transformer


def convert(
    network: Transformer, settings: Network, source: list[str], target: list[str], folder: Path
) -> None:
    """Write a network in CTranslate2's format, with the vocabularies `source` and `target`."""
    spec = TransformerSpec.from_config(settings.layers, settings.heads, pre_norm=True)
    encoder, decoder = spec.encoder, spec.decoder
    encoder.embeddings[0].weight = _array(network.source_embedding.weight)
    decoder.embeddings.weight = _array(network.target_embedding.weight)
    _set_linear(decoder.projection, network.target_embedding.weight, network.output_bias)
    for stack, layers, norm in (
        (encoder, network.encoder, network.encoder_norm),
        (decoder, network.decoder, network.decoder_norm),
    ):
        stack.position_encodings.encodings = _array(network.positions)
        _set_norm(stack.layer_norm, norm)
        for converted, layer in zip(stack.layer, layers, strict=True):
            _set_layer(converted, layer)
    spec.register_source_vocabulary(source)
    spec.register_target_vocabulary(target)
    spec.config.add_source_eos = True
    spec.config.layer_norm_epsilon = network.encoder_norm.eps
    spec.validate()
    spec.optimize()
    spec.save(str(folder))


def _set_layer(spec: Any, layer: nn.Module) -> None:
    attends_to_source = isinstance(layer, nn.TransformerDecoderLayer)
    _set_attention(spec.self_attention, layer.self_attn, layer.norm1)
    if attends_to_source:
        _set_attention(spec.attention, layer.multihead_attn, layer.norm2)
    _set_norm(spec.ffn.layer_norm, layer.norm3 if attends_to_source else layer.norm2)
    _set_linear(spec.ffn.linear_0, layer.linear1.weight, layer.linear1.bias)
    _set_linear(spec.ffn.linear_1, layer.linear2.weight, layer.linear2.bias)


def _set_attention(spec: Any, attention: nn.MultiheadAttention, norm: nn.LayerNorm) -> None:
    """Attention to the source projects its queries apart from its keys and values."""
    *inputs, output = spec.linear
    width = attention.embed_dim
    rows = [slice(None)] if len(inputs) == 1 else [slice(width), slice(width, None)]
    for linear, part in zip(inputs, rows, strict=True):
        _set_linear(linear, attention.in_proj_weight[part], attention.in_proj_bias[part])
    _set_linear(output, attention.out_proj.weight, attention.out_proj.bias)
    _set_norm(spec.layer_norm, norm)


def _set_linear(spec: Any, weight: Tensor, bias: Tensor) -> None:
    spec.weight, spec.bias = _array(weight), _array(bias)


def _set_norm(spec: Any, norm: nn.LayerNorm) -> None:
    spec.gamma, spec.beta = _array(norm.weight), _array(norm.bias)


def _array(tensor: Tensor) -> Any:
    return tensor.detach().to("cpu", torch.float32).numpy()
