"""The measure `order_errors`: its agreement with people, and its answer to planted changes."""

import time
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from random import Random

import numpy as np
import pandas as pd
import typer
from scipy.special import expit
from scipy.stats import bootstrap

from benchmarks.programs import report
from reorderlab.api import Comparison, compare
from reorderlab.encoder.encoding import Encoder
from reorderlab.evaluation.order_errors.classifier import Classifier, Seam
from reorderlab.evaluation.order_errors.finder import ErrorFinder, Line
from reorderlab.evaluation.order_errors.moves import Move
from reorderlab.text.paragraphs import sentence_starts, word_spans
from reorderlab.text.reader import clean, read_lines
from reorderlab.text.side import Side

SENTENCE_SHARE, PHRASE_WORDS, WORD_SHARE = 0.2, 3, 0.05
BASELINE = "GPT-4"
TIMED_LINES, CONTEXT_CHARACTERS = 200, 40

app = typer.Typer(add_completion=False)


@app.command()
def people(marks: Path, out: Path) -> None:
    """How often each measure rates an output with a marked error of order below one without."""
    outputs = pd.read_json(marks, lines=True)
    scores = pd.concat([_badness(own) for _, own in outputs.groupby("languages")])
    rows = []
    for measure, own in scores.items():
        by_group = agreement(outputs["group"], outputs["order_error"], own)
        interval = bootstrap([by_group], np.mean, rng=1).confidence_interval
        rows.append([measure, len(by_group), by_group.mean(), *interval])
    report(out, ["measure", "groups", "agreement", "low", "high"], rows)


@app.command()
def planted(wmt: Path, language: str, out: Path, others: list[str] | None = None) -> None:
    """GPT-4's output in WMT24's folder `txt`, beside spoiled copies, other systems and `refB`."""
    outputs = _outputs(wmt, language, [BASELINE, *(others or [])])
    copies = spoiled_copies(outputs[BASELINE], _side(language), Random(1))
    summary = _compare(wmt, language, outputs | copies).summary.set_index("system")
    words = sum(map(len, _words(outputs[BASELINE], language)))
    for name in (BASELINE, *copies):
        lines = copies.get(name, outputs[BASELINE])
        summary.loc[name, "seams_alone"] = 1000 * sum(_seams_alone(lines, language)) / words
    columns = ["order_errors", "order_errors_delta", "order_errors_p_value", "order", "seams_alone"]
    report(out, ["system", *columns], summary[columns].itertuples())


@app.command()
def likeliest(wmt: Path, language: str, systems: list[str], count: int = 50) -> None:
    """Print the errors with the highest scores, to be read."""
    outputs = _outputs(wmt, language, systems)
    errors = _compare(wmt, language, outputs).errors.nlargest(count, "score")
    for error in errors.to_dict("records"):
        line = outputs[error["system"]][error["line"] - 1]
        before = line[: error["first_start"]][-CONTEXT_CHARACTERS:]
        after = line[error["second_end"] :][:CONTEXT_CHARACTERS]
        place = f"{error['score']:.2f} {error['system']}:{error['line']}"
        print(f"{place} {before}[{error['first']} | {error['second']}]{after}")


@app.command()
def cost(wmt: Path, language: str) -> None:
    """The processor time of finding the errors, as a share of that of encoding the output."""
    encoder, texts = Encoder(), _outputs(wmt, language, [BASELINE, "refA"]).values()
    output, reference = (_words(lines[:TIMED_LINES], language) for lines in texts)
    references = [[line] for line in map(Line, reference, encoder.encode(reference))]
    start = time.process_time()
    lines = list(map(Line, output, encoder.encode(output)))
    encoded = time.process_time()
    ErrorFinder(encoder).find(list(zip(lines, references, strict=True)))
    print(f"{(time.process_time() - encoded) / (encoded - start):.2f}")


def agreement(groups: pd.Series, is_marked: pd.Series, badness: pd.Series) -> pd.Series:
    """For each group, the share of the unmarked outputs that score better. A tie counts half."""
    of_marked = groups.map(badness[is_marked].groupby(groups).first())
    wins = (of_marked - badness).apply(np.sign) / 2 + 0.5
    return wins[~is_marked].groupby(groups).mean()


def spoiled_copies(lines: Sequence[str], side: Side, random: Random) -> dict[str, list[str]]:
    """Two phrases swapped in one sentence in five, and one word in twenty dropped or replaced."""
    tokens = [side.tokenize(line) for line in lines]
    vocabulary = [token for line in tokens for token in line if _has_letter(token)]

    def is_chosen(token: str) -> bool:
        return _has_letter(token) and random.random() < WORD_SHARE

    def swapped(line: str, words: list[str]) -> list[str]:
        starts = sentence_starts(line, word_spans(line, side.as_written(words)))
        for start, stop in pairwise([*starts, len(words)]):
            if stop - start > 2 * PHRASE_WORDS and random.random() < SENTENCE_SHARE:
                first = random.randrange(start, stop - 2 * PHRASE_WORDS)
                words = Move(first, first + PHRASE_WORDS, first + 2 * PHRASE_WORDS).applied(words)
        return words

    copies = {
        "swapped": list(map(swapped, lines, tokens)),
        "dropped": [[t for t in line if not is_chosen(t)] for line in tokens],
        "replaced": [
            [random.choice(vocabulary) if is_chosen(t) else t for t in line] for line in tokens
        ],
    }
    return {name: list(map(side.detokenize, copy)) for name, copy in copies.items()}


def _badness(outputs: pd.DataFrame) -> pd.DataFrame:
    """Each measure's score for the outputs of one language pair. Higher is worse."""
    languages, lines = outputs["languages"].iloc[0], list(outputs["output"])
    scores = pd.DataFrame({"seams alone": _seams_alone(lines, languages.partition("-")[2])})
    if outputs["reference"].notna().all():
        sources, references = list(outputs["source"]), [list(outputs["reference"])]
        segments = compare(
            sources, {"output": lines}, languages=languages, references=references, out=None
        ).segments
        scores["order_errors"] = segments["order_errors"]
        scores["order"] = segments["judged_pairs"] - segments["agreeing_pairs"]
        scores["ribes"] = -segments["ribes_sum"]
    return scores.set_axis(outputs.index)


def _seams_alone(lines: Sequence[str], language: str) -> list[float]:
    """The moves that the classifier expects in each line, with no reference."""
    classifier, encoded = Classifier.read(), Encoder().encode(_words(lines, language))
    return [float(expit(classifier.seams(line)[:, Seam.PIVOT]).sum()) for line in encoded]


def _compare(wmt: Path, language: str, outputs: dict[str, list[str]]) -> Comparison:
    pair = f"en-{language}"
    return compare(
        _wmt_lines(wmt / "sources" / f"{pair}.txt"),
        outputs,
        languages=pair,
        references=list(_outputs(wmt, language, ["refA"]).values()),
        documents=_wmt_lines(wmt / "documents" / f"{pair}.docs"),
        out=None,
    )


def _outputs(wmt: Path, language: str, names: Sequence[str]) -> dict[str, list[str]]:
    of_people, of_systems = f"references/en-{language}.", f"system-outputs/en-{language}/"
    return {
        name: _wmt_lines(wmt / f"{of_people if name.startswith('ref') else of_systems}{name}.txt")
        for name in names
    }


def _wmt_lines(path: Path) -> list[str]:
    """The lines of a file of WMT24, but for the first, which is only a marker."""
    return list(read_lines(path))[1:]


def _side(language: str) -> Side:
    return Side(role="target", language=language, lowercase=False)


def _words(lines: Sequence[str], language: str) -> list[list[str]]:
    side = _side(language)
    return [side.as_written(side.tokenize(clean(line))) for line in lines]


def _has_letter(token: str) -> bool:
    return any(map(str.isalpha, token))


if __name__ == "__main__":
    app()
