"""Each sentence's candidates, with the first pass's features and the networks' scores."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.base.files import read_json_lines, reading_stored, write_json_lines
from reorderlab.neural.stored import Scored, StoredNetwork
from reorderlab.text.side import Side
from reorderlab.text.truecasing import Truecaser, output_text

WORDS, NOT_LISTED = "words", "not-in-first-pass"
LOG_PROBABILITY, PER_SUBWORD, PROPOSED = "log-probability", "per-subword", "proposed"


class Candidates(NamedTuple):
    texts: list[str]
    """The encoded texts. A statistical first pass's come first, in its order."""
    features: NDArray[np.float32]


def feature_names(of_first_pass: Sequence[str], networks: Iterable[str]) -> list[str]:
    kinds = LOG_PROBABILITY, PER_SUBWORD, PROPOSED
    network_names = [f"{network}:{kind}" for network in networks for kind in kinds]
    return [*of_first_pass, *([NOT_LISTED] if of_first_pass else []), WORDS, *network_names]


def of_networks(names: Sequence[str], kind: str) -> NDArray[np.bool_]:
    """Marks the networks' features of a kind. A model's may be named alike, but comes earlier."""
    after_words = np.cumsum([name == WORDS for name in names]) > 0
    return np.asarray(after_words & [name.endswith(f":{kind}") for name in names])


def origins_of(
    features: NDArray[np.float32], names: Sequence[str]
) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Which candidates a statistical first pass listed, and which a network proposed."""
    proposed = features[:, of_networks(names, PROPOSED)].any(axis=1)
    return features[:, names.index(NOT_LISTED)] == 0, np.asarray(proposed)


class CandidateScorer:
    def __init__(
        self,
        networks: Mapping[str, StoredNetwork],
        proposals: int,
        target: Side,
        truecaser: Truecaser | None,
    ) -> None:
        """If the first pass is neural, it is the first of `networks`."""
        self._networks, self._proposals = networks, proposals
        self._target, self._truecaser = target, truecaser

    def __call__(
        self,
        first_pass: Sequence[Sequence[_core.Translation]] | None,
        sources: Mapping[str, Sequence[str]],
        cased_words: Sequence[Sequence[str]],
    ) -> Iterator[Candidates]:
        """`sources` has the sentences as each network reads them."""
        listed = first_pass or [[] for _ in cased_words]
        counts = [self._proposals] * len(self._networks)
        counts[0] = counts[0] if any(listed) else max(counts[0], 1)
        proposed = [
            self._proposed(network, sources[name], count)
            for (name, network), count in zip(self._networks.items(), counts, strict=True)
        ]
        texts = [
            list(dict.fromkeys(chain((translation.text for translation in translations), *lists)))
            for translations, *lists in zip(listed, *proposed, strict=True)
        ]
        scored = [
            network.score(sources[name], self._as_read_by(network, texts, cased_words))
            for name, network in self._networks.items()
        ]
        by_sentence = zip(*scored, strict=True), zip(*proposed, strict=True)
        for candidates, *of_sentence in zip(texts, listed, *by_sentence, strict=True):
            yield Candidates(candidates, _features(candidates, *of_sentence))

    def _proposed(
        self, network: StoredNetwork, sources: Sequence[str], count: int
    ) -> list[list[str]]:
        if count == 0:
            return [[] for _ in sources]
        lists = [[scored.text for scored in found] for found in network.translate(sources, count)]
        if not network.spec.plain_text:
            return lists
        return [[self._target.encode_line(text) for text in texts] for texts in lists]

    def _as_read_by(
        self, network: StoredNetwork, lists: list[list[str]], cased_words: Sequence[Sequence[str]]
    ) -> list[list[str]]:
        if not network.spec.plain_text:
            return lists
        return [
            [output_text(text, self._target, self._truecaser, words) for text in texts]
            for texts, words in zip(lists, cased_words, strict=True)
        ]


def _features(
    texts: Sequence[str],
    translations: Sequence[_core.Translation],
    scored: Sequence[Sequence[Scored]],
    proposed: Sequence[Sequence[str]],
) -> NDArray[np.float32]:
    """A candidate that the first pass lacks gets the features of its best, and is marked."""
    rows = [[*translation.features, 0] for translation in translations]
    missing = [*translations[0].features, 1] if translations else []
    rows += [list(missing) for _ in texts[len(rows) :]]
    for number, (row, text) in enumerate(zip(rows, texts, strict=True)):
        row.append(len(text.split()))
        for scores, own in zip(scored, proposed, strict=True):
            row += [scores[number].log_probability, scores[number].score, text in own]
    return np.array(rows, np.float32)


def write_lists(path: Path, start: Mapping[str, float], lists: Iterable[Candidates]) -> None:
    """Store the lists with `start`: the first pass's weights, and 0 for each other feature."""
    records = ([texts, features.tolist()] for texts, features in lists)
    write_json_lines(path, chain([start], records))


def read_lists(path: Path) -> tuple[dict[str, float], list[Candidates]]:
    with reading_stored(path):
        records = read_json_lines(path)
        start = dict(next(records))
        return start, [Candidates(texts, np.array(rows, np.float32)) for texts, rows in records]
