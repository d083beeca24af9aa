"""The config's `evaluation`."""

from pydantic import PositiveInt

from reorderlab.base.settings import Section


class Evaluation(Section):
    samples: PositiveInt = 10_000
    """How often the test set is resampled, to measure its noise."""
    shards: PositiveInt = 1
    """The number of jobs that share the translation of a test set."""
