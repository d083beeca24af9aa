"""Translating a prepared test set."""

from collections.abc import Sequence
from pathlib import Path

from reorderlab.decoding.features import read_weights
from reorderlab.decoding.system import SystemSpec, read_inputs
from reorderlab.files import write_lines
from reorderlab.progress import Progress


def translate_test_set(
    system: SystemSpec,
    *,
    weights: Path,
    text: Path,
    factors: Sequence[Path],
    output: Path,
    threads: int = 1,
) -> None:
    translations = system.open_decoder().decode(
        read_inputs(text, factors),
        read_weights(weights, system.stored_features(factors)),
        threads=threads,
        progress=Progress("translating"),
    )
    write_lines(output, (system.target.decode(best.text) for (best,) in translations))
