"""Building the tables and the language model: our processor time against Moses's tools'."""

import shutil
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from benchmarks.programs import program, report, run
from reorderlab.decoding.extraction import extract_grammar, extract_phrases
from reorderlab.decoding.language_model import estimate
from reorderlab.decoding.settings import Grammar, LanguageModel, Phrases


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def train_model(moses: Path, scratch: Path, *options: object) -> float:
    """From links to scored tables as text. Making them binary would cost Moses more."""
    command = [
        *["perl", moses / "scripts/training/train-model.perl", "--root-dir", scratch / "moses"],
        *["--corpus", scratch / "text", "--f", "source", "--e", "target", "--cores", 1],
        *["--alignment-file", scratch / "links", "--alignment", "given", "--first-step", 4],
    ]
    (scratch / "moses/model").mkdir(parents=True)
    took = run(*command, *options).cpu_seconds
    shutil.rmtree(scratch / "moses")
    return took


def main(
    folder: Annotated[Path, typer.Argument(help="A finished experiment.")],
    out: Annotated[Path, typer.Argument(help="For the results.")],
    moses: Annotated[Path, typer.Option(help="The folder of a Moses build.")],
) -> None:
    """Build everything once with each, from the experiment's own text and links."""
    results, moses, order = folder.resolve() / "results", moses.resolve(), LanguageModel().order
    files = (
        results / "text/train/source.txt",
        results / "text/train/target.txt",
        results / "alignment/train/automatic.txt",
    )
    with TemporaryDirectory() as name:
        scratch = Path(name)
        for link, path in zip(["text.source", "text.target", "links.given"], files, strict=True):
            (scratch / link).symlink_to(path)
        lmplz = [program(moses, "lmplz"), "-o", order, "-S", "1G", "-T", scratch]
        orientations = ["--reordering", "wbe-msd-bidirectional-fe", "--last-step", 7]
        times = {
            "language model": (
                seconds(lambda: estimate([files[1]], order, scratch / "ours")),
                run(*lmplz, "--arpa", scratch / "theirs", stdin=files[1]).cpu_seconds,
            ),
            "phrase tables": (
                seconds(lambda: extract_phrases(*files, Phrases().max_length, scratch / "ours")),
                train_model(moses, scratch, *orientations),
            ),
            "grammar": (
                seconds(lambda: extract_grammar(*files, Grammar(), scratch / "ours")),
                train_model(moses, scratch, "--hierarchical", "--last-step", 6),
            ),
        }
    rows = [(work, ours, theirs, theirs / ours) for work, (ours, theirs) in times.items()]
    report(out / "training.tsv", ["work", "ours_s", "moses_s", "times_faster"], rows)


if __name__ == "__main__":
    typer.run(main)
