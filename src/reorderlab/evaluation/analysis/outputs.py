"""What an analysis compares on one test set."""

from pathlib import Path

from reorderlab.base.settings import Section

REFERENCES = "(references)"
CLASSIFIER = "(classifier)"
"""These stand in a table's `system` column. No system's name has brackets."""


class Outputs(Section):
    source: Path
    plain_references: Path
    parses: Path | None
    references: Path | None
    """Aligned. None if the experiment has no use for an aligner of new text."""
    systems: dict[str, Path]
    """The aligned translations of each system's first run."""

    @property
    def texts(self) -> dict[str, Path]:
        return ({REFERENCES: self.references} if self.references else {}) | self.systems
