"""Translating a prepared test set."""

from collections.abc import Sequence
from itertools import islice
from pathlib import Path

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.features import read_weights
from reorderlab.decoding.system import SystemSpec
from reorderlab.text.truecasing import Truecaser, output_text


def translate_test_set(
    system: SystemSpec,
    *,
    weights: Path,
    text: Path,
    factors: Sequence[Path],
    output: Path,
    shard: int = 0,
    shards: int = 1,
    threads: int = 1,
    truecaser: Path | None = None,
    cased_source: Path | None = None,
) -> None:
    count = sum(1 for _ in stored_lines(text))
    start, end = count * shard // shards, count * (shard + 1) // shards
    lists = Batch.read(system, text, factors, start, end).search(
        read_weights(weights, system.stored_features(factors)),
        threads=threads,
        task="translating",
    )
    casing = Truecaser.read(truecaser) if truecaser else None
    sources = map(str.split, islice(stored_lines(cased_source or text), start, end))
    pairs = zip(lists, sources, strict=True)
    write_lines(output, (output_text(b.text, system.target, casing, s) for (b,), s in pairs))
