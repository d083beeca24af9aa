"""Translating a prepared test set with a network."""

from pathlib import Path

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.base.parallel import batches
from reorderlab.base.progress import tracked
from reorderlab.neural.settings import NetworkSpec
from reorderlab.neural.stored import StoredNetwork
from reorderlab.text.side import Side
from reorderlab.text.truecasing import Truecaser, output_text

# Enough to keep all threads busy.
LINES_AT_ONCE = 500


def translate_test_set(
    spec: NetworkSpec,
    target: Side,
    *,
    text: Path,
    cased_source: Path,
    output: Path,
    truecaser: Path | None = None,
    threads: int = 1,
    device: str = "cpu",
) -> None:
    network = StoredNetwork(spec, threads=threads, device=device)
    casing = Truecaser.read(truecaser) if truecaser else None
    sources = list(map(str.split, stored_lines(cased_source)))

    lists = (
        found
        for part in batches(stored_lines(text), LINES_AT_ONCE)
        for found in network.translate(part)
    )
    best = (found[0].text for found in lists)
    pairs = tracked(zip(best, sources, strict=True), "translating", len(sources))
    write_lines(
        output, (t if spec.plain_text else output_text(t, target, casing, s) for t, s in pairs)
    )
