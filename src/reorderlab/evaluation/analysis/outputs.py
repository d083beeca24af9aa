"""What an analysis compares on one test set."""

from pathlib import Path

from reorderlab.base.settings import Section

REFERENCES = "(references)"
CLASSIFIER = "(classifier)"
SOURCE_ORDER = "(source order)"
"""These stand in a table's `system` column. No system's name has brackets."""


class Outputs(Section):
    source: Path
    """Encoded."""
    parses: Path | None
    references: Path | None
    """Aligned. None if there are none, or if there is no aligner for them."""
    systems: dict[str, tuple[Path, ...]]
    """The aligned translations of each system's runs."""

    @property
    def first_runs(self) -> dict[str, Path]:
        systems = {name: runs[0] for name, runs in self.systems.items()}
        return ({REFERENCES: self.references} if self.references else {}) | systems


class PlainText(Section):
    """A test set's lines as people read them."""

    source: Path
    references: Path
    systems: dict[str, Path]
    """Of each system's first run."""
