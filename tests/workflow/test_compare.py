"""`compare`, and an experiment that has only an encoder. Translations here are English too."""

from itertools import product
from pathlib import Path
from random import Random

import pytest
import sacrebleu
from typer.testing import CliRunner

from reorderlab import api
from reorderlab.base.files import write_lines
from reorderlab.base.tsv import read_table
from reorderlab.cli import app
from reorderlab.jobs import comparing
from support.experiments import reorderlab, write_config
from support.tiny_encoder import write_tiny_encoder

pytestmark = pytest.mark.xdist_group("encoder")

PEOPLE, VERBS = ["we", "they", "teachers"], ["bought", "painted", "found", "sold"]
ADJECTIVES, NOUNS = ["old", "green", "small"], ["houses", "boats", "chairs", "doors"]
ROWS = Random(1).sample(list(product(PEOPLE, VERBS, ADJECTIVES, NOUNS)), 120)


def paragraphs(translate):
    sentences = [" ".join(translate(number, *row)) + "." for number, row in enumerate(ROWS)]
    return [" ".join(sentences[start : start + 2]) for start in range(0, len(ROWS), 2)]


TEXTS = {
    "source": paragraphs(lambda _, *words: words),
    "good": paragraphs(lambda _, s, v, a, o: (s, a, o, v)),
    "swapped": paragraphs(lambda n, s, v, a, o: (s, a, o, v) if n % 3 else (s, v, a, o)),
    "replaced": paragraphs(lambda n, s, v, a, o: (s, a if n % 3 else "other", o, v)),
}


@pytest.fixture(scope="module")
def encoder(tmp_path_factory):
    words = [*PEOPLE, *VERBS, *ADJECTIVES, *NOUNS, "other"]
    return write_tiny_encoder(tmp_path_factory.mktemp("encoder"), words)


@pytest.fixture
def compare(encoder, english_model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, lines in TEXTS.items():
        write_lines(Path(f"{name}.txt"), lines)

    def run(*arguments, languages="en-de"):
        options = ["--model", encoder, "--layer", 2, "--languages", languages]
        options += ["--parser", english_model] if languages.startswith("en") else []
        arguments = map(str, ["compare", "source.txt", *arguments, *options])
        return CliRunner().invoke(app, list(arguments), catch_exceptions=False).stdout

    return run


def test_moved_words_are_a_loss_of_order_and_replaced_words_are_not(compare):
    write_lines(Path("ids"), (f"news\t{line // 3}" for line in range(60)))
    printed = compare(
        "good.txt", "swapped.txt", "replaced.txt", "--reference", "good.txt", "--documents", "ids"
    )
    summary = read_table(Path("comparison/summary.tsv")).set_index("system")
    swapped, replaced = summary.loc["swapped"], summary.loc["replaced"]
    assert swapped.order_delta < -5 and swapped.order_adjusted_p_value < 0.05
    assert replaced.order_delta == 0 and replaced.bleu_delta < -5
    expected = sacrebleu.corpus_bleu(TEXTS["replaced"], [TEXTS["good"]]).score
    assert replaced.bleu == pytest.approx(expected, abs=1e-3)
    assert (
        "For swapped against good, order changes most in: verb and object (dobj), by -" in printed
    )
    assert "(60 segments in 20 documents)" in Path("comparison/summary.tex").read_text()
    hurt = Path("comparison/report.html").read_text().split("Hurt: verb and object")[1]
    assert any(line in hurt for line in set(TEXTS["swapped"]) - set(TEXTS["good"]))


def test_without_a_reference_or_a_parser_it_says_how_much_is_reordered(compare):
    printed = compare("source.txt", "good.txt", languages="sw-de")
    summary = read_table(Path("comparison/summary.tsv"))
    assert summary.bleu.isna().all() and summary.order.isna().all()
    assert (summary.crossing[0], summary.kendall_tau[0]) == (0, 100)
    assert "reorder more than their baseline: good" in printed


def test_one_more_system_is_aligned_alone(compare, monkeypatch):
    compare("good.txt", "--reference", "good.txt", languages="sw-de")
    widths, align = set(), comparing.EncoderAligner.align_several
    monkeypatch.setattr(
        comparing.EncoderAligner,
        "align_several",
        lambda self, rows: align(self, (widths.add(len(row)) or row for row in rows)),
    )
    compare("good.txt", "swapped.txt", "--reference", "good.txt", languages="sw-de")
    assert widths == {2}
    assert read_table(Path("comparison/summary.tsv")).order_delta[1] < 0


@pytest.mark.parametrize(
    ("name", "lines", "message"),
    [
        ("short.txt", ["a"], "short.txt has 1"),
        ("blank.txt", [""] * 60, "blank.txt is empty"),
        ("=1+1.txt", TEXTS["good"], "cannot name a system"),
        ("good.txt", TEXTS["good"], "each once"),
    ],
)
def test_mistakes(compare, name, lines, message):
    write_lines(Path(name), lines)
    with pytest.raises(api.UserError, match=message):
        compare("good.txt", name)


def test_an_experiment_without_training_text_gets_the_same_analysis(compare, encoder, tmp_path):
    config = {
        "languages": {"source": "sw", "target": "de"},
        "corpus": {"tests": {"t": {"source": "source.txt", "target": "good.txt"}}},
        "alignment": {"aligner": "encoder", "encoder": {"model": str(encoder), "layer": 2}},
        "systems": {"swapped": {"translations": "swapped.txt"}},
    }
    write_config(tmp_path, config)
    reorderlab("run", tmp_path, "results/summary.tsv")
    (row,) = read_table(Path("results/summary.tsv")).to_dict("records")
    assert 80 < row["order"] < 100 and row["crossing"] < row["reference_crossing"]
