"""What models cost, what a second thread or a wider beam gives, and Python's share of tuning."""

import cProfile
import pstats
import time
from contextlib import chdir
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import Annotated, NamedTuple

import typer
from sacrebleu import BLEU

from benchmarks.programs import report
from reorderlab.base.files import read_json_lines, stored_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.features import read_weights
from reorderlab.evaluation.tokenization import bleu_tokenizer_name
from reorderlab.systems.manifest import Manifest
from reorderlab.tuning.loop import tune
from reorderlab.tuning.settings import Tuning

REPEATS = 2


class Searched(NamedTuple):
    seconds: float
    score: float
    bleu: float


def search(name: str, test: str, run: int = 1, threads: int = 1, widen: int = 1) -> Searched:
    manifest = Manifest.find(Path(), name)
    wider = manifest.system.search.model_copy(update={"beam": widen * manifest.system.search.beam})
    system = manifest.system.model_copy(update={"search": wider})
    factors = [Path(f"results/models/{m}/factors/test-{test}.jsonl") for m, _ in system.models]
    batch = Batch.read(system, Path(f"results/text/test-{test}/source.txt"), factors)
    weights = read_weights(manifest.weights_of(run), system.stored_features(factors))
    start = time.perf_counter()
    found = [best for (best,) in batch.search(weights, threads=threads, with_steps=True)]
    seconds = time.perf_counter() - start
    references = read_json_lines(Path(f"results/text/test-{test}/references.jsonl"))
    bleu = BLEU(system.target.lowercase, True, bleu_tokenizer_name(system.target)).corpus_score(
        [system.target.decode(translation.text) for translation in found],
        list(zip(*references, strict=True)),
    )
    return Searched(seconds, fmean(translation.score for translation in found), bleu.score)


def step_seconds(pattern: str) -> float:
    """From Snakemake's record of a job. That includes starting Python and loading."""
    return sum(
        float([*stored_lines(p)][1].split()[0]) for p in Path("results/benchmarks").glob(pattern)
    )


app = typer.Typer(help=__doc__)
Folder = Annotated[Path, typer.Argument(help="A finished experiment.")]
Out = Annotated[Path, typer.Argument(help="For the results.")]


@app.command()
def cost(folder: Folder, out: Out, systems: list[str], test: str = "test") -> None:
    """The search's time for each of SYSTEMS, against the first one's."""
    with chdir(folder):
        times = {s: min(search(s, test).seconds for _ in range(REPEATS)) for s in systems}
        two = min(search(systems[0], test, threads=2).seconds for _ in range(REPEATS))
        parsing, rows = step_seconds(f"parse/test-{test}.*"), []
        for name, seconds in times.items():
            models = [model for model, _ in Manifest.find(Path(), name).system.models]
            filling = sum(step_seconds(f"fill_factors/{m}.test-{test}.tsv") for m in models)
            rows.append(
                (name, seconds, seconds / times[systems[0]], parsing * bool(models), filling)
            )
    rows.append((f"{systems[0]}, two threads", two, two / times[systems[0]], 0, 0))
    report(
        out / f"cost.{systems[0]}.tsv",
        ["system", "search_s", "ratio", "parse_s", "factors_s"],
        rows,
    )


@app.command()
def width(folder: Folder, out: Out, systems: list[str], test: str = "test", runs: int = 3) -> None:
    """What a beam five times wider gains for each of SYSTEMS, over their tuning runs."""
    rows = []
    with chdir(folder):
        for name in systems:
            usual, wide = ([search(name, test, r + 1, 2, w) for r in range(runs)] for w in (1, 5))
            bleus = [fmean(result.bleu for result in results) for results in (usual, wide)]
            gain = fmean(b.score - a.score for a, b in zip(usual, wide, strict=True))
            rows.append((name, *bleus, bleus[1] - bleus[0], gain))
    report(out / "width.tsv", ["system", "bleu", "wide_bleu", "bleu_gain", "score_gain"], rows)


@app.command()
def tuning(folder: Folder, out: Out, system: str) -> None:
    """The share of a tuning run that goes to factors, n-best lists and statistics."""
    profile = cProfile.Profile(time.process_time)
    with chdir(folder), TemporaryDirectory() as scratch:
        spec = Manifest.find(Path(), system).system
        profile.runcall(
            tune,
            spec,
            Tuning(),
            [1],
            text=Path("results/text/dev/source.txt"),
            references=Path("results/text/dev/references.jsonl"),
            factors=[Path(f"results/models/{name}/factors/dev.jsonl") for name, _ in spec.models],
            weights_file=Path(scratch, "weights"),
            history_file=Path(scratch, "history"),
            checkpoint_folder=Path(scratch, "checkpoints"),
        )
    found = pstats.Stats(profile).get_stats_profile().func_profiles
    steps = ["make_inputs", "of_lists", "merged", "savez"]
    rows = [(name, 100 * found[name].cumtime / found["tune"].cumtime) for name in steps]
    report(out / "tuning_shares.tsv", ["function", "percent"], rows)


if __name__ == "__main__":
    app()
