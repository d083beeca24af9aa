"""Finding a trained system's record, `system.json`, whatever its kind and version."""

from collections.abc import Callable
from pathlib import Path

from pydantic import ValidationError

from reorderlab.base.errors import UserError, suggest
from reorderlab.base.files import read_json, reading_stored
from reorderlab.models.registry import OWN_KINDS, kinds, make_model, model_class
from reorderlab.systems.migrations import Record, migrate, models_in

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
        _require_plugins(system, record, lambda model: model_class(model["kind"]))
        migrate(record)
        _require_plugins(system, record, make_model)
    return path, record


def _require_plugins(system: str, record: Record, load: Callable[[Record], object]) -> None:
    """Blame a failure to load another package's model on that package, and not on the record."""
    for model in models_in(record):
        if (kind := model["kind"]) in OWN_KINDS:
            continue
        try:
            load(model)
        except ValueError as error:
            if isinstance(error, ValidationError):
                cause = "it refuses the stored settings"
            else:
                cause = str(error) if kind in kinds() else "it is not installed"
            raise UserError(
                f"`{system}` needs the plugin that provides the model `{kind}` ({cause}). "
                "Install the version of it that the system was trained with."
            ) from None
    for _, network in (record.get("second_pass") or {}).get("networks", ()):
        _require_plugins(system, network, load)
