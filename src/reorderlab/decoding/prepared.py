"""Translating a prepared test set."""

from collections.abc import Sequence
from itertools import islice, repeat
from pathlib import Path

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.features import read_weights
from reorderlab.decoding.system import SystemSpec
from reorderlab.models.preordering.corpus import read_permutations
from reorderlab.text.derivation import Derivation, write_pairs
from reorderlab.text.truecasing import Truecaser, output_text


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
    truecaser: Path | None = None,
    cased_source: Path | None = None,
) -> None:
    """`aligned` gets the word links, which lead to the source as it was before `permutations`."""
    count = sum(1 for _ in stored_lines(text))
    start, end = count * shard // shards, count * (shard + 1) // shards
    lists = Batch.read(system, text, factors, start, end).search(
        read_weights(weights, system.stored_features(factors)),
        threads=threads,
        with_steps=bool(aligned),
        task="translating",
    )
    casing = Truecaser.read(truecaser) if truecaser else None
    sources = map(str.split, islice(stored_lines(cased_source or text), start, end))
    pairs = zip(lists, sources, strict=True)
    write_lines(output, (output_text(b.text, system.target, casing, s) for (b,), s in pairs))
    if aligned:
        derivations = (Derivation.of_translation(best) for (best,) in lists)
        orders = (
            islice(read_permutations(permutations), start, end) if permutations else repeat(None)
        )
        write_pairs(aligned, map(Derivation.as_pair, derivations, orders))
