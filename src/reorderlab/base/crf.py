"""A linear-chain conditional random field, stored in CRFsuite's own format."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import pycrfsuite

from reorderlab.base.digests import require_digest, sha256
from reorderlab.base.progress import Progress

Attributes = Sequence[Sequence[str]]
"""The attributes that hold at each position of a sequence."""


class _Trainer(pycrfsuite.Trainer):  # type: ignore[misc]
    progress: Progress
    iterations: int

    def message(self, message: str) -> None:
        if message.startswith("***** Iteration"):
            self.progress(int(message.partition("#")[2].split()[0]), self.iterations)


def train_crf(
    sequences: Iterable[tuple[Attributes, Sequence[str]]],
    path: Path,
    *,
    l1: float,
    l2: float,
    iterations: int,
) -> None:
    """Fit a CRF and store it. Similar sequences in a row are quicker, as the cache holds more."""
    trainer = _Trainer()
    trainer.progress, trainer.iterations = Progress("training the classifier"), iterations
    for attributes, labels in sequences:
        trainer.append(attributes, labels)
    trainer.set_params({"c1": l1, "c2": l2, "max_iterations": iterations, "feature.minfreq": 2})
    trainer.train(str(path))
    with path.open("rb") as file:
        header = file.read(8)
    # CRFsuite ignores failed writes. Its header holds the size that the file should have.
    if int.from_bytes(header[4:], "little") != path.stat().st_size:
        raise OSError(f"Cannot write all of {path}. Is the disk full?")
    _digest_path(path).write_text(sha256(path))


class Crf:
    def __init__(self, path: Path) -> None:
        require_digest(path, _digest_path(path))
        self._tagger = pycrfsuite.Tagger()
        self._tagger.open(str(path))
        self.labels: list[str] = self._tagger.labels()

    def weights(self) -> dict[tuple[str, str], float]:
        """The weights that are not zero, by attribute and label."""
        return dict(self._tagger.info().state_features)

    def best_labels(self, attributes: Attributes) -> list[str]:
        return list(self._tagger.tag(attributes))

    def marginals(self, attributes: Attributes) -> list[dict[str, float]]:
        """The probability of each label that training saw, at each position."""
        self._tagger.set(attributes)
        return [
            {label: self._tagger.marginal(label, position) for label in self.labels}
            for position in range(len(attributes))
        ]


def _digest_path(path: Path) -> Path:
    return path.with_suffix(".sha256")
