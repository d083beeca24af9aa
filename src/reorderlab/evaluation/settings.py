"""The config's `evaluation`, and what it evaluates."""

from pathlib import Path

from pydantic import PositiveInt

from reorderlab.base.settings import Section

LEVEL = 0.05
TESTED = ("order", "ribes", "bleu", "ter", "crossing")
"""The metrics whose differences from the baseline are tested."""


def prefix_of(metric: str) -> str:
    """Of the summary's columns for that metric's test, as in `ter_p_value`."""
    return "" if metric == "bleu" else f"{metric}_"


class Evaluation(Section):
    samples: PositiveInt = 10_000
    """How often the test set is resampled, to measure its noise."""
    shards: PositiveInt = 1
    """The number of jobs that share the translation of a test set."""


class ScoredSystem(Section):
    """What a verdict needs to know of a system."""

    measurements: dict[str, Path]
    """For each test set, the file that `metrics.evaluate` wrote for its runs."""
    baseline: str | None = None
    is_oracle: bool = False
    is_trained: bool = False
    """Whether it is trained here, so that another run would give other output."""
    tuning_histories: tuple[Path, ...] = ()
