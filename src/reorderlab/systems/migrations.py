"""Opening the records of earlier versions. A system keeps the behaviour that it was tuned with."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from reorderlab.models.registry import model_class
from reorderlab.text.typography import standard_marks

Record = dict[str, Any]

_VERSION_1_ANCHOR_TAGS = """
    CC DT EX IN MD PDT POS PRP PRP$ RP TO WDT WP WP$ WRB , . :
    AD AS BA CS DEC DEG DER DEV ETC LB LC MSP P PN PU SB SP VC VE
    ADP AUX CCONJ CONJ DET PART PRON PUNCT SCONJ
"""

_TRAINING_SOURCE, _SAMPLE_CHARACTERS = "results/text/train/source.tokens", 4_000_000
# A mark that is this many times rarer than its other form was not learned well, if at all.
_RARER = 10


def _from_version_1(record: Record, _folder: Path) -> None:
    record["kind"] = "statistical"
    for side in (record["source"], record["system"]["target"]):
        side["reversible"] = False
    if annotator := record["annotator"]:
        annotator["converts_labels"] = False
        if parser := annotator.get("parser"):
            parser["treebank_forms"] = False
    models = [model for _, model in record["system"]["models"]]
    models += [model for model, _ in record.get("preorder", ())]
    for model in models:
        # By their settings, not their kinds, so that a user's subclasses are covered too.
        added = model_class(model["kind"]).model_fields.keys() - model.keys()
        if "across_rules" in added:
            model["across_rules"] = False
        if "count_missing" in added:
            model["count_missing"] = False
            model["anchor_tags"] = model["anchor_tags"] or _VERSION_1_ANCHOR_TAGS.split()


def _from_version_2(record: Record, folder: Path) -> None:
    """A mark is read in another form only where the training text clearly prefers that."""
    text, path = "", folder / _TRAINING_SOURCE
    with suppress(OSError), path.open(encoding="utf-8", errors="replace") as file:
        text = file.read(_SAMPLE_CHARACTERS)
    record["source"]["own_marks"] = [
        (mark, other)
        for mark, other in (*standard_marks(record["source"]["language"]), ("'", "’"))
        if _RARER * text.count(mark) < text.count(other.strip())
        # A system that has seen a dash may know it better than as a hyphen.
        and not (other.strip() == "-" and mark in text)
    ]
    for _, network in (record.get("second_pass") or {}).get("networks", ()):
        migrate(network, folder)


# Each turns a record of its version into one of the next.
_MIGRATIONS: dict[int, Callable[[Record, Path], None]] = {1: _from_version_1, 2: _from_version_2}


def migrate(record: Record, folder: Path = Path()) -> None:
    """Bring the record of a system in the experiment's `folder` up to date, in memory."""
    while record["version"] in _MIGRATIONS:
        _MIGRATIONS[record["version"]](record, folder)
        record["version"] += 1
