"""Translating a prepared test set."""

from collections.abc import Sequence
from itertools import islice, repeat
from pathlib import Path

from reorderlab.decoding.features import read_weights
from reorderlab.decoding.system import SystemSpec, make_inputs
from reorderlab.derivation import Derivation, write_pairs
from reorderlab.factors.storage import read_factors
from reorderlab.files import stored_lines, write_lines
from reorderlab.preordering.corpus import read_permutations
from reorderlab.progress import Progress


def translate_test_set(
    system: SystemSpec,
    *,
    weights: Path,
    text: Path,
    factors: Sequence[Path],
    output: Path,
    aligned: Path | None = None,
    permutations: Path | None = None,
    shard: int = 0,
    shards: int = 1,
    threads: int = 1,
) -> None:
    """`aligned` gets the word links, which lead to the source as it was before `permutations`."""
    lines = list(stored_lines(text))
    start, end = (len(lines) * boundary // shards for boundary in (shard, shard + 1))
    lists = system.open_decoder().decode(
        make_inputs(lines[start:end], [islice(read_factors(path), start, end) for path in factors]),
        read_weights(weights, system.stored_features(factors)),
        threads=threads,
        progress=Progress("translating"),
    )
    write_lines(output, (system.target.decode(best.text) for (best,) in lists))
    if aligned:
        derivations = (Derivation.of_translation(best) for (best,) in lists)
        orders = (
            islice(read_permutations(permutations), start, end) if permutations else repeat(None)
        )
        write_pairs(aligned, map(Derivation.as_pair, derivations, orders))
