"""One MERT run from the same weights: ours against `mert-moses.pl`, which decodes with Moses2."""

import time
from pathlib import Path
from typing import Annotated

import typer
from sacrebleu import BLEU

from benchmarks.decoding import prepare
from benchmarks.programs import program, report, run
from reorderlab.base.files import read_json_lines, stored_lines, write_lines
from reorderlab.decoding.features import write_weights
from reorderlab.systems.manifest import Manifest
from reorderlab.tuning.loop import tune
from reorderlab.tuning.settings import Tuning


def untuned_copy(folder: Path, system: str, copy: Path) -> Manifest:
    manifest = Manifest.find(folder, system)
    spec, features = manifest.system, manifest.system.features()
    paths = {"table": folder / spec.table, "language_model": folder / spec.language_model}
    untuned = manifest.model_copy(update={"system": spec.model_copy(update=paths)})
    write_weights(copy / untuned.weights_of(1), features, [feature.weight for feature in features])
    untuned.write(copy / f"results/systems/{system}/system.json")
    return untuned


def main(
    folder: Annotated[Path, typer.Argument(help="A finished experiment on tokenised text.")],
    system: Annotated[str, typer.Argument(help="One of its systems without models.")],
    out: Annotated[Path, typer.Argument(help="A new folder for the tables and the results.")],
    moses: Annotated[Path, typer.Option(help="The folder of a Moses build.")],
    moses_beam: int = 400,
    moses_iterations: int = 3,
    threads: int = 2,
) -> None:
    """List when each tuner had decoded the dev set, and with what BLEU."""
    folder, out, moses = folder.resolve(), out.resolve(), moses.resolve()
    dev = folder / "results/text/dev"
    text, references = dev / "source.txt", dev / "references.jsonl"
    spec = untuned_copy(folder, system, out / "untuned").system
    prepare(out / "untuned", system, list(stored_lines(text)), out / "tables", moses)
    wanted = [spec.target.encode(texts[0].split()) for texts in read_json_lines(references)]
    write_lines(out / "references", wanted)

    start = time.time()
    tune(
        *(spec, Tuning(optimizer="mert"), [1]),
        text=text,
        references=references,
        factors=[],
        weights_file=out / "weights.json",
        history_file=out / "history.tsv",
        checkpoint_folder=out / "checkpoints",
        threads=threads,
    )
    history = [line.split("\t") for line in stored_lines(out / "history.tsv")][1:]
    rows = [("reorderlab", len(history), time.time() - start, max(float(r[1]) for r in history))]

    start, work = time.time(), out / "mert-work"
    run(
        *["perl", moses / "scripts/training/mert-moses.pl", text, out / "references"],
        *[program(moses, "moses2"), out / "tables/moses2.ini", "--working-dir", work],
        *["--mertdir", moses / "bin", "--no-filter-phrase-table", "--threads", threads],
        *["--maximum-iterations", moses_iterations, "--decoder-flags"],
        f"-threads {threads} -cube-pruning-pop-limit {moses_beam} -stack {moses_beam}",
    )
    for number in range(1, moses_iterations + 1):
        if (output := work / f"run{number}.out").exists():
            bleu = BLEU(tokenize="none", force=True).corpus_score([*stored_lines(output)], [wanted])
            rows.append(("moses", number, output.stat().st_mtime - start, bleu.score))
    report(out / "tuning.tsv", ["tuner", "iteration", "seconds", "bleu"], rows)


if __name__ == "__main__":
    typer.run(main)
