"""Reading a model's examples off the aligned training text."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from reorderlab import _core
from reorderlab.base.files import write_json_lines
from reorderlab.base.progress import tracked
from reorderlab.models.model import AnyModel
from reorderlab.text.derivation import Derivation, Link
from reorderlab.text.sentence import read_sentences


def extract_labels(
    model: AnyModel,
    *,
    annotation: Sequence[Path],
    source: Path,
    target: Path,
    links: Path,
    output: Path,
) -> None:
    """Write one line for each sentence: the list of its examples."""
    corpus = _core.AlignedCorpus(source, target, links)

    def examples() -> Iterator[list[Any]]:
        for index, sentence in zip(range(len(corpus)), read_sentences(*annotation), strict=True):
            if sentence.tree and (pair_links := list(map(Link._make, corpus.links(index)))):
                pair = Derivation.of_pair(len(sentence), corpus.target(index).split(), pair_links)
                yield model.examples(sentence, pair)
            else:
                yield []

    write_json_lines(output, tracked(examples(), "labels", len(corpus)))
