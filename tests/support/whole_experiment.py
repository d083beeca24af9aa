"""One experiment on generated text, with every model and every kind of system."""

from reorderlab.base.files import stored_lines, write_lines
from support.experiments import reorderlab, write_config
from support.generated_corpus import SETTINGS, generated_experiment

SEARCH = {"distortion_limit": None, "beam": 60}
CHART = {"decoder": "chart", "beam": 40}
MODELS = [
    "head-modifier",
    "tagging",
    "constituent",
    "syntax-match",
    "semantic-role",
    "dependency-pair",
    "word-pair",
    "two-neighbor",
]
CONFIG = {
    **SETTINGS,
    "models": {
        "shuffled": {"kind": "tagging", "shuffle": 1},
        "perfect": {"kind": "constituent", "oracle": True},
    },
    "systems": {
        "plain": SEARCH,
        "heads": {**SEARCH, "reordering": ["head-modifier"], "baseline": "plain"},
        "tags": {**SEARCH, "reordering": ["tagging"], "baseline": "plain"},
        "phrase-all": {**SEARCH, "reordering": MODELS, "baseline": "plain"},
        "chart": CHART,
        "trees": {**CHART, "reordering": ["constituent", "semantic-role"], "baseline": "chart"},
        "pairs": {
            **CHART,
            "reordering": ["dependency-pair"],
            "baseline": "chart",
            "tuning": {"optimizer": "pro", "objective": "bleu-ter"},
        },
        "chart-all": {**CHART, "reordering": MODELS, "baseline": "chart"},
        "oracle": {**CHART, "reordering": ["perfect"], "baseline": "chart"},
        "moved": {
            "preorder": ["constituent", "dependency-pair"],
            "distortion_limit": 0,
            "beam": 20,
            "baseline": "plain",
        },
        "outside": {"translations": ["test.xx", "backwards.xx"], "baseline": "plain"},
    },
}


def run_whole_experiment(folder):
    # The chart baseline gets few lines wrong, and a verdict needs a good many of those.
    generated_experiment(folder, test_lines=300)
    for name in ("test.en", "test.xx"):
        (folder / name).write_text("\n" + (folder / name).read_text())
    rows = map(str.split, stored_lines(folder / "test.xx"))
    write_lines(folder / "backwards.xx", (" ".join(words[::-1]) for words in rows))
    write_config(folder, CONFIG)
    return reorderlab("run", folder, "--cores", 2)
