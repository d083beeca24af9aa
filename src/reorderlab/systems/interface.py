"""Opening a trained system of any kind, and the translations that it gives."""

from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, NamedTuple

from reorderlab.base.errors import UserError
from reorderlab.systems.records import NEURAL, STATISTICAL, read_record

if TYPE_CHECKING:
    from reorderlab.systems.trained import TrainedSystem

# By a record's `kind`. They are names, so that opening one kind imports nothing of another.
TRAINED_KINDS = {
    STATISTICAL: "reorderlab.systems.translator:Translator",
    NEURAL: "reorderlab.systems.neural:NeuralTranslator",
}
RESCORER = "reorderlab.systems.rescoring.rescorer:Rescorer"


class Translation(NamedTuple):
    text: str
    score: float


def open_system(folder: Path, name: str, run: int = 1) -> "TrainedSystem":
    """Open a system from its record in the experiment's `folder`, without the config."""
    path, record = read_record(folder, name)
    if (kind := str(record.get("kind"))) not in TRAINED_KINDS:
        raise UserError(f"{path} holds a system of the unknown kind `{kind}`. Upgrade reorderlab.")
    system: TrainedSystem = resolve_name(TRAINED_KINDS[kind])(folder, name, run)
    return resolve_name(RESCORER)(system, run) if record.get("second_pass") else system
