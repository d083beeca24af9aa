"""Where an experiment keeps each part of a study, so that its steps can load it."""

from pathlib import Path
from typing import TYPE_CHECKING

from reorderlab.base.files import read_json, reading_stored, stored_lines
from reorderlab.base.settings import Section
from reorderlab.corpus.settings import Part

# Planning imports this module, and has none of the libraries that loading needs.
if TYPE_CHECKING:
    from reorderlab.evaluation.order.linked import Linked
    from reorderlab.evaluation.study import Study, System


class StoredSystem(Section):
    translations: dict[str, Path]
    """Each run's file, by the name that its links have."""
    measurements: Path
    removed: tuple[Path, ...] = ()
    """An outside system's records, one for each run, of its file's name and the removed marks."""
    baseline: str | None = None
    is_oracle: bool = False
    is_trained: bool = False
    tuning_histories: tuple[Path, ...] = ()

    def load(self, linked: dict[str, "Linked"]) -> "System":
        from reorderlab.base.tsv import read_table
        from reorderlab.evaluation.metrics.measuring import read_measured
        from reorderlab.evaluation.study import Run, System
        from reorderlab.outputs.findings import Finding

        runs = []
        stored = zip(self.translations.items(), read_measured(self.measurements), strict=True)
        for number, ((key, path), measured) in enumerate(stored):
            file, marks = read_json(self.removed[number]) if self.removed else (path.name, [])
            removed = list(map(Finding._make, marks))
            runs.append(Run(file, list(stored_lines(path)), linked[key], measured, removed))
        unconverged = sum(not read_table(p).converged.iloc[-1] for p in self.tuning_histories)
        return System(runs, self.baseline, self.is_oracle, self.is_trained, unconverged)


class StoredStudy(Section):
    name: str
    part: Part
    languages: tuple[str, str]
    parses: Path
    links: Path
    aligner: Path
    """A file with the signature of what made the links."""
    systems: dict[str, StoredSystem]

    def load(self) -> "Study":
        from reorderlab.annotation.paragraphs import Parses
        from reorderlab.corpus.held_out import read_held_out
        from reorderlab.evaluation.order.linked import unpacked
        from reorderlab.evaluation.order.source import Source
        from reorderlab.evaluation.study import Study

        with reading_stored(self.parses):
            source = Source(Parses.from_json(read_json(self.parses)), self.languages[0])
        with reading_stored(self.links):
            linked = unpacked(self.links.read_bytes())
        systems = {name: system.load(linked) for name, system in self.systems.items()}
        files = list(map(str, self.part.target_files))
        test, aligner = read_held_out(self.part), read_json(self.aligner)
        return Study(self.name, test, self.languages, source, linked, aligner, systems, files)
