"""Linear layers in 8 bits, whose result for a subword depends on nothing else in the batch."""

import platform

import torch

# Without VNNI, a processor adds pairs of products in 16 bits, where 2 * 255 * 63 still fits.
_LARGEST_WEIGHT = 63
_LARGEST_INPUT, _ZERO = 127, 128


class IntegerLinear(torch.nn.Module):  # type: ignore[misc]
    """Each row has its own scale (Dettmers et al. 2022), where PyTorch has one for the batch."""

    def __init__(self, linear: torch.nn.Linear) -> None:
        super().__init__()
        scales = _row_scales(linear.weight, _LARGEST_WEIGHT)
        weights = (linear.weight / scales).round_().to(torch.int8)
        self._weights = torch.ops.onednn.qlinear_prepack(weights, None)
        self._scales, self._zeros = scales.flatten(), torch.zeros(len(scales), dtype=torch.long)
        self._bias = torch.zeros(len(scales)) if linear.bias is None else linear.bias.clone()

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        scales = _row_scales(inputs, _LARGEST_INPUT)
        # The casts round down, and two of them are quicker than one.
        integers = (inputs / scales).add_(_ZERO + 0.5).to(torch.int16).to(torch.uint8)
        products = torch.ops.onednn.qlinear_pointwise(
            *(integers, 1.0, _ZERO, self._weights, self._scales, self._zeros),
            *(None, 1.0, 0, torch.float32, "none", [], ""),
        )
        return products.mul_(scales).add_(self._bias)


def quantize(network: torch.nn.Module) -> None:
    """Other processors lack the integer kernels, and stay with floats."""
    if platform.machine().lower() in ("x86_64", "amd64") and torch.backends.mkldnn.is_available():
        for name, module in list(network.named_modules()):
            if isinstance(module, torch.nn.Linear):
                network.set_submodule(name, IntegerLinear(module))


def _row_scales(rows: torch.Tensor, largest: int) -> torch.Tensor:
    peaks = torch.maximum(rows.amax(-1, keepdim=True), -rows.amin(-1, keepdim=True))
    return peaks.clamp_min_(1e-12) / largest
