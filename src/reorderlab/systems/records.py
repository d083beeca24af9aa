"""Finding a trained system's record, `system.json`, whatever its kind and version."""

from pathlib import Path

from reorderlab.base.errors import UserError, suggest
from reorderlab.base.files import read_json, reading_stored
from reorderlab.systems.migrations import Record, migrate

FORMAT_VERSION = 3
STATISTICAL, NEURAL = "statistical", "neural"


def tuned_systems(folder: Path) -> dict[str, Path]:
    return {path.parent.name: path for path in sorted(folder.glob("results/systems/*/system.json"))}


def read_record(folder: Path, system: str) -> tuple[Path, Record]:
    """The file, and what it holds in the present version's form."""
    tuned = tuned_systems(folder)
    if system not in tuned:
        advice = f"Run `reorderlab run {folder}` first."
        # A folder of that name shows that the name is right.
        if (folder / "results/logs/import_translations" / system).is_dir():
            advice = "An outside system is only its files. Name one that is trained here."
        elif tuned and not (folder / "results/translations" / system).is_dir():
            advice = suggest(system, tuned)
        raise UserError(f"{folder} has no tuned system `{system}`. {advice}")
    path = tuned[system]
    record = read_json(path)
    with reading_stored(path):
        if record["version"] > FORMAT_VERSION:
            raise UserError(f"{path} is from a later release. Upgrade reorderlab.")
        migrate(record)
    return path, record
