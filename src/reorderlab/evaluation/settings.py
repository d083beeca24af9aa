"""The config's `evaluation`, and the names of what is evaluated."""

from pydantic import PositiveInt

from reorderlab.base.settings import Section

LEVEL = 0.05

# These stand in a table's `system` column. No system's name starts with a bracket.
SOURCE, REFERENCES = "(source)", "(references)"
CLASSIFIER, SOURCE_ORDER = "(classifier)", "(source order)"


class Evaluation(Section):
    samples: PositiveInt = 10_000
    """How often the test set is resampled, to measure its noise."""
    shards: PositiveInt = 1
    """The number of jobs that share the translation of a test set."""
