"""`compare`, and an experiment that has only an encoder. Translations here are English too."""

import os
from itertools import product
from pathlib import Path
from random import Random

import pandas as pd
import pytest
import sacrebleu
from typer.testing import CliRunner

from reorderlab import api
from reorderlab.base.files import write_json_lines, write_lines
from reorderlab.base.tsv import read_table
from reorderlab.cli import app
from reorderlab.encoder.encoding import Encoder
from reorderlab.evaluation.metrics.table import METRICS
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
    "ids": [f"{'news' if line < 21 else 'talk'}\t{line // 3}" for line in range(60)],
}
ALL = ["good.txt", "swapped.txt", "replaced.txt", "--reference", "good.txt"]


@pytest.fixture(scope="module")
def encoder(tmp_path_factory):
    words = [*PEOPLE, *VERBS, *ADJECTIVES, *NOUNS, "other"]
    return write_tiny_encoder(tmp_path_factory.mktemp("encoder"), words)


@pytest.fixture
def compare(encoder, english_model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    for name, lines in TEXTS.items():
        write_lines(Path(f"{name}.txt"), lines)

    def run(*arguments, languages="en-en", source="source.txt", parser=english_model):
        options = ["--model", encoder, "--layer", 2, "--languages", languages]
        options += ["--parser", parser] if parser else []
        arguments = map(str, ["compare", source, *arguments, *options])
        return CliRunner().invoke(app, list(arguments), catch_exceptions=False).stdout

    return run


def table(name, folder="comparison"):
    return read_table(Path(folder, f"{name}.tsv"))


def test_moved_words_are_a_loss_of_order_and_replaced_words_are_not(compare):
    printed = compare(*ALL, "--documents", "ids.txt", "--name", "my test")
    summary = table("summary").set_index("system")
    swapped, replaced = summary.loc["swapped"], summary.loc["replaced"]
    assert swapped.order_delta < -5 and swapped.order_adjusted_p_value < 0.05
    assert replaced.order_delta == 0 and replaced.bleu_delta < -5
    expected = sacrebleu.corpus_bleu(TEXTS["replaced"], [TEXTS["good"]]).score
    assert replaced.bleu == pytest.approx(expected, abs=1e-3)
    assert "For swapped against good, the change holds in: verb and object (-" in printed
    latex = Path("comparison/summary.tex").read_text()
    assert "my test (60 segments in 20 documents)" in latex and "layer=2" in latex
    assert Path("comparison/gains.pdf").read_bytes().startswith(b"%PDF")


def test_the_summary_follows_from_the_segments_and_the_pairs(compare):
    compare(*ALL, "--groups", "ids.txt#1")
    segments, pairs = table("segments"), table("pairs")
    for name, keys in (("summary", ["system"]), ("groups", ["system", "group"])):
        expected, totals = table(name).set_index(keys), segments.groupby(keys, sort=False).sum()
        totals = totals.loc[expected.index]
        measured = [metric for metric in METRICS if expected[metric.name].notna().all()]
        assert len(measured) == len(METRICS) - 1  # the shipped classifier is for LaBSE
        for metric in measured:
            scores = metric.score(totals[[*metric.counts]].to_numpy(float))
            assert scores == pytest.approx(expected[metric.name].to_numpy(), abs=2e-3)
        crossing = 100 * totals.reference_crossing_link_pairs / totals.reference_link_pairs
        assert [*crossing] == pytest.approx([*expected.reference_crossing], abs=1e-3)

    summary = table("summary").set_index("system")
    agrees = pairs.assign(agrees=100.0 * (pairs.outcome == "agrees"))
    agrees = agrees.pivot(index=["line", "head_word", "dependent_word"], columns="system").agrees
    assert agrees.mean().to_dict() == pytest.approx(summary.order.to_dict(), abs=1e-3)
    assert agrees.count().to_dict() == summary.order_examples.to_dict()
    changes = agrees.sub(agrees.good, axis=0).mean().drop("good")
    assert changes.to_dict() == pytest.approx(summary.order_delta.dropna().to_dict(), abs=1e-3)


def test_an_experiment_gets_the_same_figures(compare, encoder, english_model, tmp_path):
    # A line break ends a sentence that has no full stop.
    lines = ({"text": line.replace(". ", "\n")} for line in TEXTS["source"])
    write_json_lines(Path("t.jsonl"), lines)
    write_lines(Path("replaced.txt"), (f"{line}</s>" for line in TEXTS["replaced"]))
    compare(*ALL, "--documents", "ids.txt", "--groups", "ids.txt#1", source="t.jsonl")
    test = {
        "source": "t.jsonl",
        "target": "good.txt",
        "documents": "ids.txt",
        "groups": "ids.txt#1",
    }
    config = {
        "languages": {"source": "en", "target": "en"},
        "corpus": {"tests": {"t": test}, "lowercase": False},
        "annotation": {"model": str(english_model)},
        "alignment": {"aligner": "encoder", "encoder": {"model": str(encoder), "layer": 2}},
        "systems": {
            "good": {"translations": "good.txt"},
            **{
                n: {"translations": f"{n}.txt", "baseline": "good"} for n in ("swapped", "replaced")
            },
        },
    }
    write_config(tmp_path, config)
    printed = reorderlab("run", tmp_path).stdout
    files = sorted(path.name for path in Path("comparison").iterdir())
    assert len(files) == 13
    for name in files:
        if name != "report.html":
            assert Path("results", name).read_bytes() == Path("comparison", name).read_bytes(), name
    assert set(table("segments").linked_sentences) == {2}
    assert [*table("checks").iloc[0][["system", "lines", "first_line"]]] == ["replaced", 60, 1]
    assert "Warning: replaced.txt, 60 lines from line 1" in printed


def test_without_a_reference_or_a_parser_it_says_how_much_is_reordered(compare):
    printed = compare("source.txt", "good.txt", languages="xh-xh", parser=None)
    summary = table("summary")
    assert summary.bleu.isna().all() and summary.order.isna().all()
    assert (summary.crossing[0], summary.kendall_tau[0]) == (0, 100)
    for text in (
        printed,
        *(Path("comparison", n).read_text() for n in ("summary.tex", "report.html")),
    ):
        assert "The source has no parser" in " ".join(text.split())
        assert "which needs a reference" in " ".join(text.split())


def test_only_new_texts_are_encoded_and_no_text_is_kept_beside_the_tables(compare, monkeypatch):
    compare("good.txt", "--reference", "good.txt")
    seen, encode = [], Encoder.encode
    monkeypatch.setattr(Encoder, "encode", lambda self, s: seen.extend(s) or encode(self, s))
    compare("good.txt", "--reference", "good.txt", "--groups", "ids.txt#1")
    assert not seen
    compare("good.txt", "replaced.txt", "--reference", "good.txt")
    assert sum("." in words for words in seen) == 2 * 60  # the source, and the new output
    assert all(path.is_file() for path in Path("comparison").iterdir())

    before = Path("comparison/summary.tsv").read_text()
    for entry in Path("cache/reorderlab/comparisons").iterdir():
        os.truncate(entry, entry.stat().st_size // 2)
    compare("good.txt", "replaced.txt", "--reference", "good.txt")
    assert Path("comparison/summary.tsv").read_text() == before


def test_lists_of_lines_give_what_files_give(compare, encoder, english_model):
    compare(*ALL, "--groups", "ids.txt#1", "--name", "t")
    found = api.compare(
        TEXTS["source"],
        {"good": TEXTS["good"], "swapped": "swapped.txt", "replaced": pd.Series(TEXTS["replaced"])},
        languages="en-en",
        references=TEXTS["good"],
        groups=[line.split()[0] for line in TEXTS["ids"]],
        name="t",
        out="lists",
        parser=str(english_model),
        encoder=api.EncoderSettings(model=str(encoder), layer=2),
    )
    for name in ("summary", "groups", "segments", "pairs"):
        assert table(name, "lists").equals(table(name))
        assert len(getattr(found, name)) == len(table(name))
    assert [*found] == [found.summary, found.constructions]
    assert "swapped scores worse than good" in found._repr_html_()


def test_lines_without_a_reference_are_left_out_and_void_nothing(compare):
    write_lines(Path("half.txt"), [line * (n < 30) for n, line in enumerate(TEXTS["good"])])
    compare("good.txt", "swapped.txt", "--reference", "half.txt")
    swapped = table("summary").iloc[1]
    assert (swapped.lines, swapped.failed_checks) == (30, "no")
    assert swapped.order_adjusted_p_value < 0.05
    assert [*table("checks").iloc[0][["check", "lines", "first_line"]]] == ["blank", 30, 31]


def test_a_missing_value_in_a_list_is_named():
    with pytest.raises(api.UserError, match="mine, line 2 is `nan`"):
        api.compare(["a", "b"], {"mine": pd.Series(["x", None])}, languages="en-de")


def test_outputs_of_one_file_name_are_named_by_their_folders_and_count_once(compare):
    paths = [f"runs/{name}/decoded/out.txt" for name in ("a", "b")]
    for path in paths:
        write_lines(Path(path), TEXTS["good"])
    compare(paths[1], *paths, "good.txt")
    assert [*table("summary").system] == ["b", "a", "good"]
    with pytest.raises(api.UserError, match="would have one name"):
        compare("good.txt", Path("good.txt").absolute())


def test_parses_may_be_given_or_come_from_an_experiments_parser(compare, english_model):
    write_lines(Path("one.txt"), ["we sold old boats"])
    rows = [("we", 2, "nsubj"), ("sold", 0, "root"), ("old", 4, "amod"), ("boats", 2, "obj")]
    block = (f"{n}\t{w}\t{w}\tX\tX\t_\t{h}\t{r}\t_\t_" for n, (w, h, r) in enumerate(rows, 1))
    write_lines(Path("one.conllu"), [*block, ""])
    compare("one.txt", "--conllu", "one.conllu", source="one.txt", parser=None)
    assert [*table("pairs").relation] == ["nsubj", "amod", "obj"]
    Path("results/resources").mkdir(parents=True)
    Path("results/resources/parser").symlink_to(english_model)
    compare("one.txt", source="one.txt", parser="results/resources/parser")
    assert [*table("pairs").relation] == ["nsubj", "amod", "dobj"]


def test_a_parser_for_another_language_is_refused(compare):
    with pytest.raises(api.UserError, match=r"--parser: .* parses `en`, but the text is in `de`"):
        compare("good.txt", languages="de-en")


@pytest.mark.parametrize(
    ("name", "lines", "message"),
    [
        ("short.txt", ["a"], "short.txt has 1"),
        ("blank.txt", [""] * 60, "blank.txt is empty"),
        ("long.txt", ["a " * 10_001] * 60, "long.txt, line 1: 10,001 words"),
        ("=1+1.txt", TEXTS["good"], "cannot name a system"),
    ],
)
def test_mistakes(compare, name, lines, message):
    write_lines(Path(name), lines)
    with pytest.raises(api.UserError, match=message):
        compare("good.txt", name)


def test_align_gives_offsets_into_the_text_as_it_was_given_and_draws_itself(encoder):
    source, target = "  Cafe\u0301\u00a0\u200b\told, <b>.\n", "old boats"
    found = api.align([source], [target], encoder=api.EncoderSettings(model=str(encoder), layer=2))
    assert [source[a:b] for a, b in found[0].source_offsets] == [
        "Cafe\u0301",
        "old",
        ",",
        "<b>",
        ".",
    ]
    assert found[0].target_offsets == [(0, 3), (4, 9)]
    assert ">boats</text>" in found._repr_html_() and ">&lt;b&gt;</text>" in found._repr_html_()
