"""The time and memory of the commands and `api` functions for new text, on one line and many."""

import shutil
import sys
from itertools import islice
from pathlib import Path
from statistics import median
from typing import Annotated

import typer

from benchmarks.programs import REORDERLAB, report, run
from reorderlab.annotation.formats.conllu import read_blocks
from reorderlab.base.files import write_lines
from reorderlab.text.reader import read_raw_lines

# Each function of `api` is called in a process of its own, after this.
PROGRAM = """
import sys
from reorderlab import api
from reorderlab.outputs.candidates import read_candidates
folder, system, *files = sys.argv[1:]
sources, targets, listed = (open(path, encoding="utf-8").read().splitlines() for path in files)
experiment = api.Experiment(folder)
"""
CALLS = {
    "preorder": "experiment.preorder(system, sources)",
    "translate": "experiment.translate(system, sources)",
    "explain": "for line in sources: experiment.explain(system, line)",
    "rerank": "for number, found in read_candidates(listed, '').lists.items():"
    " experiment.rerank(system, sources[number], [entry.text for entry in found])",
    "align": "api.align(sources, targets)",
}


def write_inputs(treebanks: tuple[Path, Path], count: int, out: Path) -> list[Path]:
    """The first sentences: the source's text, the target's, and the source's trees."""
    files = [out / f"{count}.{ending}" for ending in ("source", "target", "conllu")]
    for path, treebank in zip(files, treebanks, strict=False):
        write_lines(path, (b.comments["text"] for b in islice(read_blocks(treebank), count)))
    trees = "\n".join(read_raw_lines(treebanks[0])).split("\n\n")
    write_lines(files[2], (f"{tree}\n" for tree in trees[:count]))
    return files


def main(
    folder: Annotated[Path, typer.Argument(help="A finished experiment.")],
    system: Annotated[str, typer.Argument(help="One of its systems with models.")],
    baseline: Annotated[str, typer.Argument(help="One without, for `export`.")],
    treebanks: Annotated[tuple[Path, Path], typer.Argument(help="The same text, in CoNLL-U.")],
    out: Annotated[Path, typer.Argument(help="For the inputs and the results.")],
    sentences: int = 300,
    rounds: int = 3,
) -> None:
    """Run each as a user does, with all its loading. `rerank` gets the system's 100-best lists."""
    rows = []
    for count in (1, sentences):
        source, target, conllu = write_inputs(treebanks, count, out)
        listed = run(REORDERLAB, "translate", folder, system, "--n-best", 100, stdin=source)
        (lists := source.with_suffix(".lists")).write_text(listed.output, "utf-8")
        arguments: dict[str, list[object]] = {
            "annotate": [folder],
            "assess": [folder, "--conllu", conllu],
            "preorder": [folder, system],
            "translate": [folder, system],
            "explain": [folder, system],
            "rerank": [folder, system, "--source", source, "--candidates", lists],
            "align": [source, target],
            "export": [folder, baseline, "--text", source, exported := out / "exported"],
        }
        commands = {name: [REORDERLAB, name, *own] for name, own in arguments.items()}
        given = folder, system, source, target, lists
        for name, call in CALLS.items():
            commands[f"api {name}"] = [sys.executable, "-c", PROGRAM + call, *given]
        for name, command in commands.items():
            runs = []
            for _ in range(rounds):
                runs.append(run(*command, stdin=source))
                shutil.rmtree(exported, ignore_errors=True)
            rows.append((name, count, median(r.seconds for r in runs), round(runs[0].peak_mb)))
    report(out / "commands.tsv", ["command", "lines", "seconds", "peak_mb"], rows)


if __name__ == "__main__":
    typer.run(main)
