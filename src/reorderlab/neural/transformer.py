"""The Transformer of Vaswani et al. (2017), from PyTorch's layers.

Layers normalise their input, and the target's embeddings are also the output layer.
"""

import math

import torch
from torch import Tensor, nn

from reorderlab.neural.settings import Network

PADDING = -1
POSITIONS = 1024


class Transformer(nn.Module):
    def __init__(self, settings: Network, source_size: int, target_size: int) -> None:
        super().__init__()
        width = settings.width
        self.source_embedding = nn.Embedding(source_size, width)
        self.target_embedding = nn.Embedding(target_size, width)
        self.encoder = _layers(nn.TransformerEncoderLayer, settings)
        self.decoder = _layers(nn.TransformerDecoderLayer, settings)
        self.encoder_norm, self.decoder_norm = nn.LayerNorm(width), nn.LayerNorm(width)
        self.output_bias = nn.Parameter(torch.zeros(target_size))
        self.dropout = nn.Dropout(settings.dropout)
        self.register_buffer("positions", _sinusoids(width), persistent=False)
        for embedding in (self.source_embedding, self.target_embedding):
            nn.init.normal_(embedding.weight, std=width**-0.5)

    def forward(self, source: Tensor, history: Tensor) -> Tensor:
        """The logits of the subword after each of `history` that is not padding, in one list."""
        padding = source == PADDING
        memory = self._embedded(self.source_embedding, source)
        for layer in self.encoder:
            memory = layer(memory, src_key_padding_mask=padding)
        memory = self.encoder_norm(memory)
        mask = nn.Transformer.generate_square_subsequent_mask(history.size(1), history.device)
        states = self._embedded(self.target_embedding, history)
        for layer in self.decoder:
            states = layer(
                states, memory, mask, memory_key_padding_mask=padding, tgt_is_causal=True
            )
        states = self.decoder_norm(states[history != PADDING])
        return nn.functional.linear(states, self.target_embedding.weight, self.output_bias)

    def _embedded(self, embedding: nn.Embedding, subwords: Tensor) -> Tensor:
        vectors = embedding(subwords.clamp(min=0)) * math.sqrt(embedding.embedding_dim)
        return self.dropout(vectors + self.positions[: subwords.size(1)])


def _layers(kind: type[nn.Module], settings: Network) -> nn.ModuleList:
    sizes = settings.width, settings.heads, settings.feed_forward
    layers = nn.ModuleList(
        kind(*sizes, dropout=0, batch_first=True, norm_first=True) for _ in range(settings.layers)
    )
    # Only what is added to the residual is dropped, since random numbers are slow on a processor.
    for layer in layers:
        for name, part in layer.named_children():
            if name in ("dropout1", "dropout2", "dropout3"):
                part.p = settings.dropout
    return layers


def _sinusoids(width: int) -> Tensor:
    rates = 10_000 ** -(torch.arange(0, width, 2) / width)
    angles = torch.arange(POSITIONS)[:, None] * rates
    return torch.cat([angles.sin(), angles.cos()], dim=1)
