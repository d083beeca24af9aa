"""Reading a published encoder's weights, under the names that BERT gives them."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from safetensors import safe_open

from reorderlab.base.errors import UserError
from reorderlab.base.extras import require_neural_extra
from reorderlab.encoder.published import PublishedModel

Array = NDArray[np.float32]

_RENAMED = {
    # A model that was saved with a head, and the first BERTs.
    r"^(bert|roberta|distilbert|electra)\.": "",
    r"\.gamma$": ".weight",
    r"\.beta$": ".bias",
    # DistilBERT.
    r"^transformer\.": "encoder.",
    "q_lin": "self.query",
    "k_lin": "self.key",
    "v_lin": "self.value",
    "out_lin": "output.dense",
    "sa_layer_norm": "attention.output.LayerNorm",
    "ffn.lin1": "intermediate.dense",
    "ffn.lin2": "output.dense",
    "output_layer_norm": "output.LayerNorm",
}


class Weights:
    """A model's arrays by name. Each is read only when it is asked for."""

    def __init__(self, model: PublishedModel) -> None:
        self._model = model.name
        self._readers = {
            _as_in_bert(name): read for path in _files(model) for name, read in _readers(path)
        }

    def __contains__(self, name: str) -> bool:
        return name in self._readers

    def __getitem__(self, name: str) -> Array:
        if name not in self:
            raise UserError(
                f"{self._model} lacks weights such as `{name}`. Fetch or save it again."
            )
        return np.asarray(self._readers[name](), np.float32)


def _files(model: PublishedModel) -> list[Path]:
    for name in ("model.safetensors", "pytorch_model.bin"):
        if whole := model.optional_file(name):
            return [whole]
        if index := model.settings(f"{name}.index.json"):
            return list(map(model.file, sorted(set(index["weight_map"].values()))))
    return [model.file("model.safetensors")]


def _readers(path: Path) -> Iterator[tuple[str, Callable[[], Any]]]:
    if path.suffix == ".safetensors":
        file = safe_open(path, "numpy")
        names = file.keys()
        if all(file.get_slice(name).get_dtype() != "BF16" for name in names):
            return ((name, partial(file.get_tensor, name)) for name in names)
    require_neural_extra(f"Only PyTorch reads {path}, so converting it once", ["torch"])
    import torch

    tensors = torch.load(str(path), "cpu", weights_only=True)
    return ((name, tensor.detach().float) for name, tensor in tensors.items())


def _as_in_bert(name: str) -> str:
    for pattern, replacement in _RENAMED.items():
        name = re.sub(pattern, replacement, name)
    return name
