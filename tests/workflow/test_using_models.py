"""Explaining, pre-ordering and reranking with the generated experiment, and the Python API."""

import doctest
import json
import re

import pytest

from reorderlab.api import Experiment
from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.jobs.launcher import workflow_folder
from reorderlab.systems.explanation.comparison import compare
from reorderlab.systems.reranking.reranker import Reranker
from reorderlab.systems.translator import Translator
from reorderlab.text.candidate import Candidate
from support.experiments import reorderlab

pytestmark = pytest.mark.xdist_group("experiment")

SOURCE = "The old dog saw the king in the park ."
WANTED = "godo dloo gniko waso nio krapo ."
ENGLISH_ORDER = "dloo godo waso gniko nio krapo ."


@pytest.fixture(scope="module")
def experiment(finished):
    return Experiment(finished.folder)


def lines_of(finished, name):
    return list(stored_lines(finished.folder / name))


@pytest.mark.parametrize("name", ["plain", "phrase-all", "chart-all", "moved"])
def test_an_explanations_terms_add_up_to_the_decoders_score(finished, name):
    system, lines = (
        Translator(finished.folder, name),
        [*lines_of(finished, "test.en")[:15], "zyx |"],
    )
    for explanation, best in zip(system.explain(lines), system.translate(lines), strict=True):
        assert explanation.text == best.text
        assert sum(term.score for term in explanation.terms) == pytest.approx(best.score, abs=1e-3)
        sizes = [abs(term.score) for term in explanation.terms]
        assert sizes == sorted(sizes, reverse=True)


def test_explain_prints_links_and_factors_whose_scores_add_up(finished):
    output = reorderlab("explain", finished.folder, "pairs", text=f"{SOURCE}\n\n").stdout
    first, blank = output.strip().split("\n\n")
    assert f"pairs: {WANTED}" in first and "5-2 king→gniko" in first
    assert re.search(r"dependency-pair +saw / king +swapped +swapped", first)
    *terms, total = map(float, re.findall(r"[-+]\d+\.\d{6}$", first, re.MULTILINE))
    assert sum(terms) == pytest.approx(total, abs=1e-4)
    assert blank.startswith("source:\npairs:\n")


def test_against_shows_the_factors_that_made_two_systems_differ(finished):
    heads, plain = (Translator(finished.folder, name) for name in ("heads", "plain"))
    found = list(compare(heads, plain, lines_of(finished, "test.en")))
    differing = [comparison for comparison in found if comparison.own.text != comparison.other.text]
    assert len(differing) > 10
    # The system's own translation is the best under its weights, but for errors of search.
    assert all(sum(c.score for c in comparison.contrasts) > -1e-3 for comparison in differing)
    swaps = {
        (c.expected, c.happened, c.otherwise)
        for comparison in differing
        for c in comparison.contrasts
    }
    assert ("swapped", "swapped", "monotone") in swaps


def test_explain_draws_users_text_as_text(finished):
    arguments = ["explain", finished.folder, "heads", "--against", "plain", "--html"]
    page = reorderlab(*arguments, text="The <script>alert(1)</script> saw the king .").stdout
    assert "<script" not in page and "&lt;script&gt;alert(1)" in page
    assert page.count(">gniko</text>") == 2


@pytest.mark.parametrize("name", ["moved", "heads", "trees", "pairs", "phrase-all"])
def test_preordering_finds_the_made_up_languages_order(experiment, name):
    (words,) = map(str.split, experiment.preorder(name, [SOURCE]))
    assert sorted(words) == sorted(SOURCE.split())
    assert words.index("dog") < words.index("old") and words.index("king") < words.index("saw")


def test_preorder_places_every_word_of_any_line(finished):
    lines = ["", "zyx", "qq ||| <s> ww", "The dog saw the king and " * 300]
    text = "".join(f"{line}\n" for line in lines)
    output = reorderlab("preorder", finished.folder, "moved", "--indices", text=text).stdout
    orders = [list(map(int, line.split())) for line in output.split("\n")[:-1]]
    assert list(map(sorted, orders)) == [list(range(len(line.split()))) for line in lines]


def as_sgml(kind, texts):
    segments = "".join(f'<seg id="{number}">{text}</seg>\n' for number, text in texts)
    return f'<{kind}>\n<doc docid="a">\n{segments}</doc>\n</{kind}>\n'


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        ("translate", as_sgml("srcset", [(1, SOURCE)]), WANTED),
        ("explain", json.dumps({"de": "Nein .", "en": SOURCE}), f"source: {SOURCE}"),
        ("preorder", '<tmx><tu><tuv lang="en"><seg>dog</seg></tuv></tu></tmx>', "dog"),
    ],
    ids=["SGML", "JSON Lines", "TMX"],
)
def test_a_command_reads_the_workflows_formats(finished, command, text, expected):
    output = reorderlab(command, finished.folder, "pairs", text=text).stdout
    assert output.splitlines()[0] == expected


def test_rerank_matches_sgml_by_its_ids(finished, tmp_path):
    (tmp_path / "out").write_text(as_sgml("tstset", [(2, "godo</s>"), (1, WANTED)]))
    source = as_sgml("srcset", [(1, SOURCE), (2, "dog")])
    arguments = ["rerank", finished.folder, "pairs", "--translations", tmp_path / "out"]
    assert reorderlab(*arguments, text=source).stdout == f"{WANTED}\ngodo\n"


def test_rerank_asks_for_weights_only_for_another_systems_scores(finished, tmp_path):
    (tmp_path / "source").write_text(SOURCE)
    ours = reorderlab("translate", finished.folder, "chart", "--n-best", 2, text=SOURCE).stdout
    foreign = f"0 ||| {WANTED} ||| F0= -1 ||| -1\n0 ||| {ENGLISH_ORDER} ||| F0= -2 ||| -2"
    arguments = ["rerank", finished.folder, "pairs", "--source", tmp_path / "source"]
    asks = ["--tune" in reorderlab(*arguments, text=text).stderr for text in (ours, foreign)]
    assert asks == [False, True]


def test_the_order_score_needs_no_reference(experiment):
    table = experiment.rerank("phrase-all", SOURCE, [ENGLISH_ORDER, WANTED, "", "zyx"])
    scores = dict(zip(table.text, table.order_score, strict=True))
    assert scores[WANTED] > scores[ENGLISH_ORDER] and len(scores) == 4


def test_reranking_a_baselines_lists_with_tuned_weights_mends_them(finished, tmp_path):
    folder = finished.folder
    for part in ("dev", "test"):
        text = (folder / f"{part}.en").read_text()
        listed = reorderlab("translate", folder, "plain", "--n-best", 30, text=text).stdout
        (tmp_path / part).write_text(listed)
    tuning = ["--candidates", tmp_path / "dev", "--tune", folder / "dev.xx"]
    weights = reorderlab("rerank", folder, "pairs", "--source", folder / "dev.en", *tuning).stdout
    (tmp_path / "weights").write_text(weights)
    options = ["--candidates", tmp_path / "test", "--weights", tmp_path / "weights"]
    output = reorderlab("rerank", folder, "pairs", *options, text=text).stdout

    def right(lines):
        return sum(a == b for a, b in zip(lines, lines_of(finished, "test.xx"), strict=True))

    before = right(lines_of(finished, "results/translations/plain/new.1.txt"))
    assert output.startswith("\n") and right(output.split("\n")[:-1]) > before + 10


def test_rerank_lists_json_lines_that_hold_their_source(finished):
    record = {"source": SOURCE, "candidates": [ENGLISH_ORDER, {"text": WANTED, "score": 0}]}
    output = reorderlab(
        "rerank", finished.folder, "pairs", "--list", text=json.dumps(record)
    ).stdout
    best, worse = map(json.loads, output.splitlines())
    assert (best["id"], best["text"], worse["text"]) == (0, WANTED, ENGLISH_ORDER)
    assert best["score"] == pytest.approx(best["features"]["order"])


def test_the_rerankers_weights_are_checked(finished, tmp_path):
    reranker = Reranker(finished.folder, "pairs")
    write_lines(tmp_path / "weights", ['{"scores": 1}'])
    with pytest.raises(UserError, match="Did you mean `score`"):
        reranker.read_weights(tmp_path / "weights")
    lists = [[Candidate(WANTED, -2), Candidate(ENGLISH_ORDER, -1)]]
    ((best, _),) = reranker.rerank([SOURCE], lists, {"score": 1})
    assert (best.text, best.score) == (ENGLISH_ORDER, -1)


def test_the_python_examples_in_the_docs(finished, tmp_path, monkeypatch):
    (tmp_path / "my-experiment").symlink_to(finished.folder)
    monkeypatch.chdir(tmp_path)
    page = (workflow_folder() / "docs/python.md").read_text().replace("```", "")
    test = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert (result.failed, result.attempted > 6) == (0, True)


def test_the_api_names_a_mistake(experiment, tmp_path):
    with pytest.raises(UserError, match="Did you mean `accuracy`"):
        experiment.table("acuracy")
    with pytest.raises(UserError, match="a list of lines"):
        experiment.translate("plain", SOURCE)
    with pytest.raises(UserError, match="has no results"):
        Experiment(tmp_path)
