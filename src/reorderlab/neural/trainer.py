"""A Transformer in training: its weights, its optimiser, and their checkpoints."""

import json
from collections.abc import Iterable
from contextlib import nullcontext
from copy import deepcopy
from pathlib import Path
from typing import Any

import torch
from safetensors import SafetensorError, safe_open
from safetensors.torch import save
from torch.nn.attention import SDPBackend, sdpa_kernel
from torch.nn.functional import cross_entropy

from reorderlab.base.files import atomic_path
from reorderlab.neural.batches import Batch
from reorderlab.neural.settings import Network
from reorderlab.neural.transformer import Transformer

WARM_UP_SHARE = 0.1
WEIGHT_DECAY = 0.1
LARGEST_GRADIENT = 1.0
# What is checked and kept is a moving average of the weights, over about this share of the steps
# so far. It is steadier than the last weights, and scores better.
AVERAGED_SHARE = 0.1


def _is_quicker_in_bfloat16(device: torch.device) -> bool:
    if device.type == "cuda":
        return bool(torch.cuda.is_bf16_supported(including_emulation=False))
    capabilities = torch.cpu.get_capabilities()
    return bool(capabilities.get("amx_bf16") or capabilities.get("avx512_bf16"))


class Trainer:
    def __init__(
        self, network: Transformer, settings: Network, total_steps: int, device: str
    ) -> None:
        self.device = torch.device(device)
        self._network = network.to(self.device)
        self.average: Transformer = deepcopy(self._network).eval()
        self.best: Transformer = deepcopy(self.average)
        self._settings, self._total_steps = settings, total_steps
        self._in_bfloat16 = _is_quicker_in_bfloat16(self.device)
        weights = list(self._network.parameters())
        self._optimizer = torch.optim.AdamW(
            [
                {"params": [w for w in weights if w.dim() > 1], "weight_decay": WEIGHT_DECAY},
                {"params": [w for w in weights if w.dim() == 1], "weight_decay": 0},
            ],
            betas=(0.9, 0.98),
            fused=True,
        )

    def learn(self, batch: Batch, step: int) -> None:
        """Take one step of training. Steps count from 1."""
        done = step / (self._total_steps + 1)
        share = min(done / WARM_UP_SHARE, (1 - done) / (1 - WARM_UP_SHARE))
        for group in self._optimizer.param_groups:
            group["lr"] = share * self._settings.learning_rate
        # On a processor, the fused attention's gradient takes a third of a step in bfloat16.
        attention = sdpa_kernel(SDPBackend.MATH) if self.device.type == "cpu" else nullcontext()
        with attention, torch.autocast(self.device.type, torch.bfloat16, self._in_bfloat16):
            logits = self._network(batch.source, batch.history)
        smoothing = self._settings.label_smoothing
        cross_entropy(logits.float(), batch.wanted, label_smoothing=smoothing).backward()
        torch.nn.utils.clip_grad_norm_(self._network.parameters(), LARGEST_GRADIENT)
        self._optimizer.step()
        self._optimizer.zero_grad()
        with torch.no_grad():
            pairs = zip(self.average.parameters(), self._network.parameters(), strict=True)
            for average, latest in pairs:
                average.lerp_(latest, min(1, 1 / (AVERAGED_SHARE * step)))

    def loss_on(self, batches: Iterable[Batch]) -> float:
        """The averaged weights' cross-entropy for each subword."""
        total, count = 0.0, 0
        with torch.no_grad():
            for source, history, wanted in batches:
                total += float(
                    cross_entropy(self.average(source, history), wanted, reduction="sum")
                )
                count += len(wanted)
        return total / count

    def keep_as_best(self) -> None:
        self.best.load_state_dict(self.average.state_dict())

    def save(self, path: Path, notes: Any) -> None:
        tensors = {
            f"{part}/{name}": tensor
            for part, network in self._networks.items()
            for name, tensor in network.state_dict().items()
        }
        for number, state in self._optimizer.state_dict()["state"].items():
            tensors |= {f"{number}/{name}": tensor for name, tensor in state.items()}
        # With `save_file`, no colleague could read it, and a full disk would be no OSError.
        with atomic_path(path) as partial:
            partial.write_bytes(save(tensors, {"notes": json.dumps(notes)}))

    def resume(self, path: Path) -> Any:
        """Load a checkpoint and return the notes that were saved, or None if it is not whole."""
        parts: dict[str, dict[str, torch.Tensor]] = {}
        try:
            with safe_open(path, "pt") as file:
                notes = json.loads(file.metadata()["notes"])
                for key in file.offset_keys():
                    part, name = key.split("/")
                    parts.setdefault(part, {})[name] = file.get_tensor(key).clone()
        except (OSError, SafetensorError):
            return None
        for part, network in self._networks.items():
            network.load_state_dict(parts.pop(part))
        state = {int(number): tensors for number, tensors in parts.items()}
        self._optimizer.load_state_dict(self._optimizer.state_dict() | {"state": state})
        return notes

    @property
    def _networks(self) -> dict[str, Transformer]:
        return {"latest": self._network, "average": self.average, "best": self.best}
