"""Trains a tiny experiment, and keeps what its systems need as a fixture: `make_fixture.py NAME`.

Run it when a stored format gets a new version, and never change an older fixture.
"""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.experiments import reorderlab
from support.tiny_experiment import write_tiny_experiment
from support.whole_experiment import MODELS

SYSTEMS = {
    "phrase": {"reordering": ["lexicalized", *MODELS], "beam": 30},
    "chart": {"decoder": "chart", "reordering": MODELS, "beam": 30, "baseline": "phrase"},
    "moved": {"preorder": ["constituent", "dependency-pair"], "baseline": "phrase"},
}
KEPT = """
    config.yaml test.* results/summary.tsv results/systems/*/*.json results/translations/*/*
    results/models/*/classifier/[!.]* results/alignment/train/aligner/*/[!.]* results/**/*.bin
"""

with TemporaryDirectory() as name:
    folder, fixture = Path(name), Path(__file__).with_name(sys.argv[1])
    fixture.mkdir()
    write_tiny_experiment(folder, systems=SYSTEMS)
    reorderlab("run", folder)
    for path in (path for pattern in KEPT.split() for path in folder.glob(pattern)):
        (fixture / path.relative_to(folder)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, fixture / path.relative_to(folder))
    given, text = ["--conllu", folder / "test.conllu"], (folder / "test.en").read_text()
    for system in SYSTEMS:
        scored = reorderlab("translate", folder, system, "--scores", *given, text=text).stdout
        (fixture / f"{system}.scored").write_text(scored)
