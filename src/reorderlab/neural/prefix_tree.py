"""Scoring a sentence's candidates as one tree, so that what they begin with is computed once."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch

from reorderlab.base.parallel import batches
from reorderlab.neural.subwords import END, START
from reorderlab.neural.transformer import Transformer

# Attention takes memory in the square of a tree's size, so a long list makes several trees.
MOST_SUBWORDS = 2000

Line = tuple[int, ...]


class PrefixTreeScorer:
    def __init__(self, weights: Path) -> None:
        torch.set_num_threads(1)  # the order of a sum's terms depends on the threads
        self._network = Transformer.load(weights).requires_grad_(False)

    def __call__(self, source: Sequence[int], targets: Sequence[Sequence[int]]) -> list[float]:
        """Each target's log-probability, with that of the sentence's end."""
        lines = [(*target, END) for target in targets]
        scores: dict[Line, float] = {}
        for alike in batches(sorted(lines), max(1, MOST_SUBWORDS // max(map(len, lines)))):
            scores |= zip(alike, self._score_tree(source, alike), strict=True)
        return [scores[line] for line in lines]

    def _score_tree(self, source: Sequence[int], lines: Sequence[Line]) -> list[float]:
        nodes: dict[Line, int] = {}
        paths = [
            [nodes.setdefault(line[:length], len(nodes)) for length in range(len(line))]
            for line in lines
        ]
        mask = np.full((len(nodes), len(nodes)), -np.inf, np.float32)
        for prefix, node in nodes.items():
            mask[node] = mask[nodes[prefix[:-1]]]
            mask[node, node] = 0
        history = [prefix[-1] if prefix else START for prefix in nodes]
        logits = self._network(
            torch.tensor([[*source, END]]), torch.tensor([history]), torch.from_numpy(mask)
        )
        scores = logits.log_softmax(dim=1).numpy()
        return [float(scores[path, line].sum()) for path, line in zip(paths, lines, strict=True)]
