"""Trains a tiny experiment, and keeps what its systems need: `make_fixture.py NAME [SYSTEM...]`.

Run it when a stored format gets a new version, and never change an older fixture.
"""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.experiments import reorderlab, write_config
from support.tiny_experiment import add_target_trees_and_genres, write_tiny_experiment
from support.tiny_network import TINY_NETWORK
from support.whole_experiment import MODELS

SYSTEMS = {
    "phrase": {"reordering": ["lexicalized", *MODELS], "beam": 30},
    "chart": {"decoder": "chart", "reordering": MODELS, "beam": 30, "baseline": "phrase"},
    "moved": {"preorder": ["constituent", "dependency-pair"], "baseline": "phrase"},
    "s2d": {
        "decoder": "string-to-dependency",
        "reordering": ["dependency-pair"],
        "class_model": True,
        "provenance": True,
        "beam": 30,
    },
    "transformer": {
        "decoder": "neural",
        "network": TINY_NETWORK | {"width": 32, "feed_forward": 32, "epochs": 80, "patience": 80},
        "preorder": ["order"],
    },
    "hybrid": {
        "reordering": ["order"],
        "beam": 30,
        "rescore": ["transformer"],
        "rescoring": {"n_best": 10, "proposals": 2, "mbr": 4},
        "baseline": "transformer",
    },
}
SETTINGS = {
    "models": {
        "order": {"kind": "neural-order", "depth": 1, "width": 8, "epochs": 40, "encoder": None}
    },
    "class_model": {"classes": 5, "order": 3},
}
KEPT = """
    config.yaml test.* results/summary.tsv results/systems/*/*.json results/translations/*/*
    results/models/*/classifier/[!.]* results/alignment/train/aligner/*/[!.]* results/**/*.bin
    results/networks/*/*/[!.]* results/class_model/[!.]*
"""

with TemporaryDirectory() as name:
    folder, fixture = Path(name), Path(__file__).with_name(sys.argv[1])
    fixture.mkdir()
    systems = {system: SYSTEMS[system] for system in sys.argv[2:] or SYSTEMS}
    config = write_tiny_experiment(folder, systems=systems, **SETTINGS)
    add_target_trees_and_genres(folder, config)
    write_config(folder, config)
    reorderlab("run", folder, "--cores", 1)
    for path in (path for pattern in KEPT.split() for path in folder.glob(pattern)):
        (fixture / path.relative_to(folder)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, fixture / path.relative_to(folder))
    given, text = ["--conllu", folder / "test.conllu"], (folder / "test.en").read_text()
    # From the fixture itself, which shows that it lacks nothing.
    for system in systems:
        scored = reorderlab("translate", fixture, system, "--scores", *given, text=text).stdout
        (fixture / f"{system}.scored").write_text(scored)
    if "s2d" in systems:
        trees = reorderlab("translate", fixture, "s2d", "--dependencies", *given, text=text).stdout
        (fixture / "s2d.conllu").write_text(trees)
