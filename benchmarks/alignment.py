"""Word links: error rates on gold sets, and processor time against SimAlign and other checkouts."""

import os
import resource
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from importlib import import_module
from itertools import product
from pathlib import Path
from statistics import fmean, median
from typing import Annotated, TypeVar

import typer

from benchmarks.programs import both_checkouts, report, run
from reorderlab.base.files import write_lines
from reorderlab.corpus.alignment.aligner import OneWayAligner
from reorderlab.corpus.alignment.encoder_aligner import EncoderAligner, Words
from reorderlab.corpus.alignment.error_rate import Gold, score_links
from reorderlab.corpus.alignment.links import Links, read_graded_links
from reorderlab.corpus.alignment.matching import match
from reorderlab.corpus.alignment.symmetrization import symmetrize
from reorderlab.corpus.parallel import read_training_pairs
from reorderlab.corpus.settings import Part
from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings

T = TypeVar("T")
Proposals = Sequence[Sequence[Links]]

# Each gold set, and the corpus that the statistical aligner learns from.
SETS = {
    "gold-en-fr": None,
    "gold-ro-en": None,
    "gold-zh-en": "coursera-zh-en",
    "kftt-gold-en-ja": "tanaka-en-ja",
}
NEARBY = 5
TIMED_PAIRS = 30
ROUNDS = 3


def timed(work: Callable[..., T], *arguments: object) -> tuple[T, float]:
    start = time.process_time()
    return work(*arguments), time.process_time() - start


def part_of(folder: Path, stem: str) -> Part:
    source, target = (folder / f"{stem}.{code}" for code in folder.name.split("-")[-2:])
    return Part(source=source, target=(target,))


def places(links: Links) -> dict[int, float]:
    targets = defaultdict(list)
    for source, target in links:
        targets[source].append(target)
    return {source: fmean(linked) for source, linked in targets.items()}


def order_errors(found: list[Links], gold: list[Gold]) -> tuple[float, float]:
    """Of nearby words that sure links order: the percent judged, and of those, reversed."""
    products = []
    for links, (sure, _) in zip(found, gold, strict=True):
        ours, theirs = places(links), places(sure)
        for left, step in product(theirs, range(1, NEARBY + 1)):
            if expected := theirs.get(right := left + step, theirs[left]) - theirs[left]:
                linked = left in ours and right in ours
                products.append(expected * (ours[right] - ours[left]) if linked else 0)
    judged = sum(map(bool, products))
    return 100 * judged / len(products), 100 * sum(p < 0 for p in products) / judged


def directions(texts: list[Part]) -> list[tuple[Links, Links]]:
    pairs = [(s.lower(), t.lower()) for text in texts for s, t in read_training_pairs(text)]
    aligners = (OneWayAligner.train(pairs, reverse=r, samplers=1, seed=1) for r in (False, True))
    return list(zip(*(list(aligner.training_links()) for aligner in aligners), strict=True))


def measure(encoder: Encoder, folder: Path, corpus: Path | None) -> list[list[object]]:
    part = part_of(folder, "gold")
    gold = list(read_graded_links(part, folder / "gold.align"))
    sentences = [side.split() for pair in read_training_pairs(part) for side in pair]
    encoded, encoding = timed(encoder.encode, sentences)

    def links(proposals: Proposals, precise: bool) -> list[Links]:
        rows = zip(encoded[::2], encoded[1::2], proposals, strict=True)
        return [[link[:2] for link in match(*row, precise=precise)] for row in rows]

    methods = {}
    costs: dict[str, tuple[float, Proposals]] = {
        "encoder": (encoding / len(gold), [()] * len(gold))
    }
    if corpus:
        both, training = timed(directions, [part_of(corpus, "train"), part])
        cost, both = training / len(both), both[-len(gold) :]
        methods["statistical"] = [symmetrize(*pair, "grow-diag-final-and") for pair in both], cost
        costs["combined"] = encoding / len(gold) + cost, both
    for (name, (cost, proposals)), precise in product(costs.items(), (False, True)):
        found, matching = timed(links, proposals, precise)
        methods[name + ", precise" * precise] = found, cost + matching / len(gold)
    return [
        [
            *(folder.name, name, *score_links(found, gold)),
            score_links(found[1::2], gold[1::2]).aer,
            *(*order_errors(found, gold), 1 / cost),
        ]
        for name, (found, cost) in methods.items()
    ]


def against_simalign(encoder: Encoder, pairs: list[list[Words]]) -> list[float]:
    """SimAlign has the same model and layer, and its quickest matching. Loading is not timed."""
    settings = EncoderSettings()
    import_module("torch").set_num_threads(1)
    theirs = import_module("simalign").SentenceAligner(
        settings.model, matching_methods="a", layer=settings.layer
    )
    theirs.get_word_aligns(*pairs[0])
    _, their_time = timed(lambda: [theirs.get_word_aligns(*pair) for pair in pairs])
    _, our_time = timed(lambda: list(EncoderAligner(encoder).align(pairs)))
    return [len(pairs) / our_time, len(pairs) / their_time, their_time / our_time]


def seconds_to_align(program: Path, texts: Sequence[Path]) -> float:
    """The processor time of one whole command."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run(program, "align", *texts)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def pooled_gold_text(data: Path, out: Path) -> list[Path]:
    pairs = [pair for name in SETS for pair in read_training_pairs(part_of(data / name, "gold"))]
    files = [out / "gold.source", out / "gold.target"]
    for path, lines in zip(files, zip(*pairs, strict=True), strict=True):
        write_lines(path, lines)
    return files


def against_checkout(checkout: Path, texts: Sequence[Path], out: Path) -> list[list[object]]:
    """Time `align` on the first line of two files and on all of them, in turn with a checkout's."""
    programs = both_checkouts(checkout).values()
    line = [out / f"line.{side}" for side in ("source", "target")]
    first = next(read_training_pairs(Part(source=texts[0], target=(texts[1],))))
    for path, text in zip(line, first, strict=True):
        write_lines(path, [text])

    def both(files: Sequence[Path], rounds: int) -> list[float]:
        times = [[seconds_to_align(program, files) for program in programs] for _ in range(rounds)]
        return list(map(median, zip(*times, strict=True)))

    both(line, 1)  # fetches and converts the encoder
    start, whole = both(line, ROUNDS), both(texts, 1)
    linking = [all_of_it - loading for all_of_it, loading in zip(whole, start, strict=True)]
    rows = {"one line": start, "whole text": whole, "whole text, less one line": linking}
    return [[name, ours, theirs, theirs / ours] for name, (ours, theirs) in rows.items()]


def main(
    data: Annotated[Path, typer.Argument(help=f"Holds {', '.join(SETS)} and their corpora.")],
    out: Annotated[Path, typer.Argument(help="For the results.")],
    errors: Annotated[bool, typer.Option(help="Measure the error rates.")] = True,
    simalign: Annotated[bool, typer.Option(help="Time SimAlign, which must be installed.")] = True,
    against: Annotated[
        Path | None, typer.Option(help="Time `align` against this installed checkout's.")
    ] = None,
    texts: Annotated[
        tuple[Path, Path] | None,
        typer.Option(help="For --against, in place of the gold sets' text."),
    ] = None,
) -> None:
    """The settings were chosen on the odd lines, so the even ones are held out."""
    os.environ["OMP_NUM_THREADS"] = "1"
    encoder = Encoder()
    if errors:
        rows = [
            row
            for name, corpus in SETS.items()
            for row in measure(encoder, data / name, data / corpus if corpus else None)
        ]
        header = "set method precision recall aer held_out_aer judged wrong_order pairs_per_s"
        report(out / "alignment.tsv", header.split(), rows)
    if against:
        rows = against_checkout(against, texts or pooled_gold_text(data, out), out)
        report(out / "checkout.tsv", ["input", "ours_s", "theirs_s", "times_faster"], rows)
    if simalign:
        sets = (list(read_training_pairs(part_of(data / name, "gold"))) for name in SETS)
        sample = (pair for text in sets for pair in text[:: len(text) // TIMED_PAIRS])
        speeds = against_simalign(encoder, [[side.split() for side in pair] for pair in sample])
        report(out / "simalign.tsv", ["ours_per_s", "simalign_per_s", "times_faster"], [speeds])


if __name__ == "__main__":
    typer.run(main)
