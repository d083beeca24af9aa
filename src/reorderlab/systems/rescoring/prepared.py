"""Rescoring a part of the corpus that the workflow has prepared."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.base.progress import tracked
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.features import read_weights
from reorderlab.decoding.system import SystemSpec
from reorderlab.neural.stored import StoredNetwork
from reorderlab.systems.rescoring.choice import Chooser
from reorderlab.systems.rescoring.lists import (
    Candidates,
    CandidateScorer,
    feature_names,
    read_lists,
    write_lists,
)
from reorderlab.text.side import Side
from reorderlab.text.truecasing import Truecaser, output_text

# Enough to keep all threads busy.
LINES_AT_ONCE = 50


class FirstPass(NamedTuple):
    system: SystemSpec
    weights: Path
    text: Path
    factors: Sequence[Path]
    n_best: int


def score_candidates(
    first_pass: FirstPass | None,
    networks: Mapping[str, tuple[StoredNetwork, Path]],
    proposals: int,
    target: Side,
    *,
    cased_source: Path,
    output: Path,
    truecaser: Path | None = None,
    threads: int = 1,
) -> None:
    """Each network comes with the text that it reads. A neural first pass is the first of them."""
    words = list(map(str.split, stored_lines(cased_source)))
    sources = {name: list(stored_lines(text)) for name, (_, text) in networks.items()}
    casing = Truecaser.read(truecaser) if truecaser else None
    scorer = CandidateScorer(
        {n: net for n, (net, _) in networks.items()}, proposals, target, casing
    )
    tuned, listed = {}, None
    if first_pass:
        system, weights_file, text, factors, n_best = first_pass
        features = system.stored_features(factors)
        weights = read_weights(weights_file, features)
        tuned = {feature.name: weight for feature, weight in zip(features, weights, strict=True)}
        batch = Batch.read(system, text, factors)
        listed = batch.search(weights, n_best, threads, task="first pass")

    def lists() -> Iterator[Candidates]:
        for start in range(0, len(words), LINES_AT_ONCE):
            part = slice(start, start + LINES_AT_ONCE)
            of_networks = {name: lines[part] for name, lines in sources.items()}
            yield from scorer(listed and listed[part], of_networks, words[part])

    start = dict.fromkeys(feature_names(list(tuned), networks), 0.0) | tuned
    write_lists(output, start, tracked(lists(), "rescoring", len(words)))


def choose_translations(
    lists_file: Path,
    weights: Path,
    target: Side,
    *,
    cased_source: Path,
    output: Path,
    truecaser: Path | None = None,
) -> None:
    chooser, (_, lists) = Chooser.read(weights), read_lists(lists_file)
    casing = Truecaser.read(truecaser) if truecaser else None
    chosen = (found.texts[chooser.ranking(found, target)[0]] for found in lists)
    pairs = zip(chosen, map(str.split, stored_lines(cased_source)), strict=True)
    write_lines(output, (output_text(text, target, casing, words) for text, words in pairs))
