"""Opening the records of earlier versions. A system keeps the behaviour that it was tuned with."""

from collections.abc import Callable
from typing import Any

from reorderlab.models.registry import model_class

Record = dict[str, Any]

_VERSION_1_ANCHOR_TAGS = """
    CC DT EX IN MD PDT POS PRP PRP$ RP TO WDT WP WP$ WRB , . :
    AD AS BA CS DEC DEG DER DEV ETC LB LC MSP P PN PU SB SP VC VE
    ADP AUX CCONJ CONJ DET PART PRON PUNCT SCONJ
"""


def models_in(record: Record) -> list[Record]:
    """The settings of the models that search or pre-order for a system."""
    searching = [model for _, model in record.get("system", {}).get("models", ())]
    return searching + [model for model, _ in record.get("preorder", ())]


def _from_version_1(record: Record) -> None:
    record["kind"] = "statistical"
    for side in (record["source"], record["system"]["target"]):
        side["reversible"] = False
    if annotator := record["annotator"]:
        annotator["converts_labels"] = False
        if parser := annotator.get("parser"):
            parser["treebank_forms"] = False
    for model in models_in(record):
        # By their settings, not their kinds, so that a user's subclasses are covered too.
        added = model_class(model["kind"]).model_fields.keys() - model.keys()
        if "across_rules" in added:
            model["across_rules"] = False
        if "count_missing" in added:
            model["count_missing"] = False
            model["anchor_tags"] = model["anchor_tags"] or _VERSION_1_ANCHOR_TAGS.split()


def _from_version_2(record: Record) -> None:
    record["source"]["plain_marks"] = False
    for network in record.get("networks", ()):
        network["plain_text"] = not network.pop("is_ours")
    for model in models_in(record):
        model.pop("coherence_weight", None)  # the system's file of weights has it too
    for _, network in (record.get("second_pass") or {}).get("networks", ()):
        migrate(network)


# Each turns a record of its version into one of the next.
_MIGRATIONS: dict[int, Callable[[Record], None]] = {1: _from_version_1, 2: _from_version_2}


def migrate(record: Record) -> None:
    """Bring a system's record up to the present version, in memory."""
    while record["version"] in _MIGRATIONS:
        _MIGRATIONS[record["version"]](record)
        record["version"] += 1
