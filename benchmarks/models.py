"""What models cost, what a wider beam gives, and Python's share of tuning."""

import cProfile
import pstats
import time
from contextlib import chdir
from pathlib import Path
from statistics import fmean, median
from tempfile import TemporaryDirectory
from typing import Annotated, NamedTuple

import typer

from benchmarks.programs import median_and_range, report
from reorderlab.base.files import read_json_lines, stored_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.features import read_weights
from reorderlab.evaluation.metrics import measure
from reorderlab.systems.manifest import Manifest
from reorderlab.tuning.loop import tune
from reorderlab.tuning.settings import Tuning

REPEATS = 3


class Quality(NamedTuple):
    score: float
    bleu: float
    ribes: float


class Searches:
    """One system on a test set, with its rules and factors at hand."""

    def __init__(self, name: str, test: str, run: int = 1, widen: int = 1) -> None:
        manifest = Manifest.find(Path(), name)
        search = manifest.system.search
        wider = search.model_copy(update={"beam": widen * search.beam})
        self.system = manifest.system.model_copy(update={"search": wider})
        self._text = Path(f"results/text/test-{test}")
        factors = [
            Path(f"results/models/{m}/factors/test-{test}.jsonl") for m, _ in self.system.models
        ]
        self._batch = Batch.read(self.system, self._text / "source.txt", factors)
        self._batch.keep_rules(threads=2)
        self._weights = read_weights(manifest.weights_of(run), self.system.stored_features(factors))

    def seconds(self, threads: int = 1) -> float:
        start = time.perf_counter()
        self._found = self._batch.search(self._weights, threads=threads, with_steps=True)
        return time.perf_counter() - start

    def quality(self) -> Quality:
        """Of the last search."""
        references = list(read_json_lines(self._text / "references.jsonl"))
        texts = [self.system.target.decode(best.text) for (best,) in self._found]
        scores = measure(texts, references, self.system.target)["scores"]
        return Quality(
            fmean(best.score for (best,) in self._found), scores["bleu"], scores["ribes"]
        )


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
    """The search's time for each of SYSTEMS against the first one's, timed in turn."""
    rows = []
    with chdir(folder):
        searches = [Searches(name, test) for name in systems]
        rounds = [[searched.seconds() for searched in searches] for _ in range(REPEATS)]
        for number, (name, searched) in enumerate(zip(systems, searches, strict=True)):
            seconds = median(times[number] for times in rounds)
            ratios = median_and_range([times[number] / times[0] for times in rounds])
            models = (model for model, _ in searched.system.models)
            filling = sum(step_seconds(f"fill_factors/{m}.test-{test}.tsv") for m in models)
            rows.append((name, seconds, *ratios, *searched.quality(), filling))
    header = ["system", "search_s", "ratio", "least", "most", *Quality._fields, "factors_s"]
    report(out / f"cost.{systems[0]}.tsv", header, rows)


@app.command()
def width(folder: Folder, out: Out, systems: list[str], test: str = "test", runs: int = 3) -> None:
    """What a beam five times wider gains for each of SYSTEMS, over their tuning runs."""

    def quality(name: str, run: int, widen: int) -> Quality:
        searched = Searches(name, test, run, widen)
        searched.seconds(threads=2)
        return searched.quality()

    rows = []
    with chdir(folder):
        for name in systems:
            usual, wide = ([quality(name, r + 1, w) for r in range(runs)] for w in (1, 5))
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
