"""What reordering models, rescoring, reranking and extraction cost, each as a ratio of times."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import chdir
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Annotated
from unittest.mock import patch

import typer

from benchmarks.programs import median_and_range, report
from reorderlab.base.files import read_json
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.corpus.parallel import read_source
from reorderlab.decoding.extraction import extract_grammar, extract_phrases
from reorderlab.models.factors.factor_set import FactorSet
from reorderlab.systems.interface import open_system
from reorderlab.systems.reranking import reranker
from reorderlab.systems.trained import TrainedSystem
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

ROUNDS = 3

Folder = Annotated[Path, typer.Argument(help="A finished experiment.")]
Out = Annotated[Path, typer.Argument(help="For the results, as TSV.")]
Sentences = Annotated[int | None, typer.Option(help="Use only the test set's first ones.")]

app = typer.Typer(help=__doc__)


def compare(works: Mapping[str, Callable[[], object]], out: Path, items: int) -> None:
    """Times the works in turn, and reports each against the first."""

    def seconds(work: Callable[[], object]) -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    rounds = [list(map(seconds, works.values())) for _ in range(ROUNDS)]
    rows = [
        (
            name,
            1000 * median(times[number] for times in rounds) / items,
            *median_and_range([times[number] / times[0] for times in rounds]),
        )
        for number, name in enumerate(works)
    ]
    report(out, ["work", "ms_each", "ratio", "least", "most"], rows)


def recorded_config() -> ExperimentConfig:
    """That of the experiment in the working directory."""
    return ExperimentConfig(**read_json(Path("results/experiment.json"))["config"])


def raw_source(folder: Path, sentences: int | None) -> list[str]:
    with chdir(folder):
        first_test, *_ = recorded_config().corpus.tests.values()
        return list(islice(read_source(first_test), sentences))


def parse_beforehand(system: TrainedSystem, lines: Sequence[str]) -> None:
    """From now on, the system only tokenises these lines, and looks their annotation up."""
    parsed = {tuple(sentence.forms): sentence for sentence in system.sentences(lines)}

    def sentences(lines: Iterable[str], *_: object) -> Iterator[Sentence]:
        return (parsed[tuple(system.source.tokenize(line))] for line in lines)

    patch.object(system, "sentences", sentences).start()


@app.command()
def translating(
    folder: Folder, out: Out, systems: list[str], parsing: bool = True, sentences: Sentences = None
) -> None:
    """From raw text to translations, on one thread and once all is loaded."""
    lines = raw_source(folder, sentences)

    def translate(system: TrainedSystem, lines: Sequence[str]) -> None:
        list(system.translate(lines))

    opened = {name: open_system(folder, name) for name in systems}
    for system in opened.values():
        if not parsing:
            parse_beforehand(system, lines)
        translate(system, lines[:10])
    compare({name: partial(translate, s, lines) for name, s in opened.items()}, out, len(lines))


@app.command()
def reranking(folder: Folder, out: Out, system: str, sentences: Sentences = 50) -> None:
    """A system's own 100-best lists, parsing apart; and with the factors' plain definitions."""
    lines, opened = raw_source(folder, sentences), reranker.Reranker(folder, system)
    parse_beforehand(opened, lines)
    lists = list(opened.n_best(lines, 100))

    def rerank() -> None:
        list(opened.rerank(lines, lists))

    def by_definition(sets: Sequence[FactorSet], pairs: Sequence[Derivation]) -> list[list[float]]:
        return [[value for factors in sets for value in factors.score(pair)] for pair in pairs]

    plainly = patch.object(reranker, "score_pairs", by_definition)(rerank)
    compare({"reranking": rerank, "by the definitions": plainly}, out, sum(map(len, lists)))


@app.command()
def extracting(folder: Folder, out: Out, grammar: bool = False) -> None:
    """The phrase table or the grammar, on two threads and on one."""
    out = out.resolve()
    with chdir(folder), TemporaryDirectory(dir="results") as scratch:
        config = recorded_config()
        source, target = (Path(f"results/text/train/{side}.txt") for side in ("source", "target"))
        files = source, target, Path(f"results/alignment/train/{config.alignment.aligner}.txt")
        table = Path(scratch, "table")

        def extract(threads: int) -> None:
            if grammar:
                extract_grammar(*files, config.grammar, table, threads=threads)
            else:
                extract_phrases(*files, config.phrases, table, threads=threads)
            table.unlink()

        compare({f"{threads} thread(s)": partial(extract, threads) for threads in (2, 1)}, out, 1)


if __name__ == "__main__":
    app()
