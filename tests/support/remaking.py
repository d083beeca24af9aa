"""Snakemake makes a deleted file again only if the default target asks for that very file."""

import re
from pathlib import PurePath

from support.experiments import reorderlab

DOCUMENTED = """
    *.tsv *.html *.svg *.md *.tex *.json analysis/* translations/*/*.txt systems/*/*.json
    systems/*/*.tsv networks/*/*.tsv language_model/model.arpa
"""


def files_not_remade(folder):
    """Of the documented results, and of the files that the systems' records name."""
    plan = reorderlab("run", folder, "--dry-run", "--force", "all")
    (line,) = re.findall(r"rule all:\n +input: (.*)", plan.stdout + plan.stderr)
    asked = {PurePath(path) for path in line.split(", ")}
    results = folder / "results"
    needed = {
        p.relative_to(folder) for pattern in DOCUMENTED.split() for p in results.glob(pattern)
    }
    for record in results.glob("systems/*/system.json"):
        needed |= set(map(PurePath, re.findall(r'"(results/[^"]+)"', record.read_text())))
    assert PurePath("results/tables/phrases.bin") in needed
    # A record names the aligner by the folder that holds both directions.
    return sorted(
        path for path in needed - asked if not {path / "forward", path / "reverse"} <= asked
    )
