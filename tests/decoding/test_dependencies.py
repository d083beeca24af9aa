from itertools import combinations
from math import exp, log
from random import Random

import kenlm
import pytest

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.decoding.dependency_model import (
    ORDERS,
    StoredDependencyModel,
    sequences,
    train_dependency_model,
)
from reorderlab.decoding.extraction import extract_grammar
from reorderlab.decoding.features import system_features
from reorderlab.decoding.language_model import compile_arpa, train_on_lines
from reorderlab.decoding.moses_tables import Rule
from reorderlab.decoding.on_demand import table_for
from reorderlab.decoding.output_tree import FIXED, HEAD_ON_LEFT, HEAD_ON_RIGHT, OutputTree
from reorderlab.decoding.settings import Grammar, Search
from reorderlab.decoding.system import AuxiliaryModels, make_decoder
from reorderlab.text.derivation import Derivation, Gap, Step
from support.random_target_models import random_tree

WORDS = ["the", "boy", "will", "find", "it", "interesting"]
HEADS = [1, 3, 3, None, 3, 3]
TREE = "2 4 4 0 4 4"
SEARCH = Search(decoder="string-to-dependency", table_limit=1000)


def grammar(folder, target, tree, well_formed_only, storage="table"):
    """Of one sentence that is its own translation."""
    links = " ".join(f"{word}-{word}" for word in range(len(target)))
    files = {"source": " ".join(target), "target": " ".join(target), "links": links, "trees": tree}
    for name, line in files.items():
        write_lines(folder / name, [line])
    *corpus, trees = (folder / name for name in files)
    limits = Grammar(min_gap_words=1, max_symbols=10, storage=storage)
    extract_grammar(*corpus, limits, folder / storage, None, 1, trees, well_formed_only)
    if storage == "index":
        return table_for(_core.CorpusIndex(folder / storage), [target], SEARCH)
    return _core.RuleTable(folder / storage)


def structures(table):
    sources = map(table.source, range(table.source_count))
    return {source: table.structures(source)[0] for source in sources}


def test_the_worked_example_has_its_six_terms():
    lines = {part: sorted(sequences(WORDS, HEADS, part)) for part in ORDERS}
    assert lines == {
        "root": ["<s> find"],
        "left": ["[boy] the", "[find] will boy"],
        "right": ["[find] it interesting"],
    }


def test_the_decoder_scores_the_worked_example(tmp_path):
    terms = {
        "root": {"find": -0.1},
        "left": {"[find] will": -0.2, "[find] will boy": -0.4, "[boy] the": -0.8},
        "right": {"[find] it": -1.6, "[find] it interesting": -3.2},
    }
    for part, listed in terms.items():
        tokens = ["<unk>", "<s>", "</s>", *WORDS, "[find]", "[boy]"]
        # Whatever the example does not use is far less likely.
        grams = dict.fromkeys([*tokens, "will boy", "it interesting"], -20) | listed
        orders = [[g for g in grams if len(g.split()) == n] for n in (1, 2, 3)][: ORDERS[part]]
        lines = ["\\data\\", *(f"ngram {n}={len(of)}" for n, of in enumerate(orders, 1))]
        for order, of_order in enumerate(orders, 1):
            lines += ["", f"\\{order}-grams:", *(f"{grams[gram]}\t{gram}" for gram in of_order)]
        write_lines(tmp_path / "arpa", [*lines, "", "\\end\\"])
        compile_arpa(tmp_path / "arpa", tmp_path / f"{part}.bin")
    model = StoredDependencyModel(tmp_path)
    assert model.score(WORDS, HEADS) == pytest.approx(-6.3 * log(10))

    table = grammar(tmp_path, WORDS, TREE, well_formed_only=True)
    train_on_lines([" ".join(WORDS)], 2, tmp_path / "lm")
    decoder = make_decoder(
        table, _core.LanguageModel(tmp_path / "lm"), SEARCH, AuxiliaryModels(dependencies=model)
    )
    names = [feature.name for feature in system_features(SEARCH, {})]
    for rule_penalty in (-1, 1):  # one rule, and then as many as can be
        weights = {"dependency-model": 1, "rule-penalty": rule_penalty, "ill-formed-joins": -1}
        ((best,),) = decoder.decode([(WORDS, [])], [weights.get(name, 0) for name in names])
        derivation = Derivation.of_translation(best)
        assert len(derivation.steps) == (1 if rule_penalty < 0 else 6)
        assert OutputTree(derivation).heads == HEADS
        assert best.features[-3:] == pytest.approx([-6.3 * log(10), 0, 0])


@pytest.mark.parametrize("storage", ["table", "index"])
def test_rules_are_fixed_floating_or_ill_formed(tmp_path, storage):
    kept = structures(grammar(tmp_path, WORDS, TREE, True, storage))
    every = structures(grammar(tmp_path, WORDS, TREE, False, storage))
    well_formed = {
        "the boy": [1, FIXED],
        "will find": [1, FIXED],
        "[X] will find [X]": [2, 2, FIXED, 2],
        "the boy will": [1, HEAD_ON_RIGHT, HEAD_ON_RIGHT],
        "it interesting": [HEAD_ON_LEFT, HEAD_ON_LEFT],
        "will [X] it": [1, FIXED, 1],
    }
    for source, heads in well_formed.items():
        assert kept[source] == every[source] == (heads, True)
    # `boy` lacks its article in both.
    assert every["boy will find"] == ([2, 2, FIXED], False)
    assert every["boy will"] == ([HEAD_ON_RIGHT, HEAD_ON_RIGHT], False)
    assert every["the [X] find"] == ([1, 2, FIXED], False)
    assert not {"boy will find", "boy will", "the [X] find"} & kept.keys()
    assert all(is_well_formed for _, is_well_formed in kept.values())


@pytest.mark.parametrize("seed", range(20))
def test_the_filter_keeps_the_spans_of_the_definition(tmp_path, seed):
    words, tree = list("abcdefg"), random_tree(Random(seed), 7)
    heads = [int(head) - 1 for head in tree.split()]

    def is_well_formed(span):
        tops = [word for word in span if heads[word] not in span]
        needed = {heads[word] for word in range(7) if word not in span} & set(span)
        is_fixed = len(tops) == 1 and needed <= set(tops)
        return is_fixed or (len({heads[top] for top in tops}) == 1 and not needed)

    spans = [range(a, b) for a, b in combinations(range(8), 2) if is_well_formed(range(a, b))]
    expected = {
        " ".join([*words[span.start : gap.start], "[X]", *words[gap.stop : span.stop]])
        for span in spans
        for gap in spans
        if set(gap) < set(span)
    } | {" ".join(words[span.start : span.stop]) for span in spans}
    for storage in ("table", "index"):
        found = structures(grammar(tmp_path, words, tree, True, storage))
        assert {source for source in found if source.count("[X]") < 2} == expected


def test_a_rule_takes_its_commonest_structure(tmp_path):
    files = {"source": "a", "target": "Y Z", "links": "0-0 0-1"}
    for name, line in files.items():
        write_lines(tmp_path / name, [line] * 3)
    write_lines(tmp_path / "trees", ["0 1", "2 0", "2 0"])
    corpus = [tmp_path / name for name in files]
    extract_grammar(*corpus, Grammar(), tmp_path / "table", trees=tmp_path / "trees")
    assert _core.RuleTable(tmp_path / "table").structures("a") == [([1, FIXED], True)]


@pytest.mark.parametrize("tree", ["2 1 0", "0 1", "0 1 4", "0 1 x", "1 0 2"])
def test_heads_that_are_no_tree_are_refused(tmp_path, tree):
    with pytest.raises(UserError, match="line 1: expected a head for each target word"):
        grammar(tmp_path, list("abc"), tree, False)


@pytest.mark.parametrize("heads", [[1, 0], [FIXED, FIXED], [HEAD_ON_LEFT, 0], [FIXED], [FIXED, 2]])
def test_a_table_refuses_heads_that_are_no_structure(tmp_path, heads):
    with pytest.raises(ValueError, match="one tree or one row"):
        _core.RuleTableWriter(tmp_path / "table").add(
            "a", [Rule("Y Z", [1] * 4, [(0, 0)])], [(heads, True)]
        )


@pytest.mark.parametrize(
    ("row", "heads", "ill_formed_joins"),
    [(HEAD_ON_RIGHT, [2, 2, None], 0), (HEAD_ON_LEFT, [2, 0, None], 1)],
)
def test_a_row_on_the_wrong_side_hangs_from_its_nearest_word(row, heads, ill_formed_joins):
    outer = Step(range(3), range(3), (), (Gap(range(2), range(2)),), heads=(1, FIXED))
    inner = Step(range(2), range(2), (), heads=(row, row))
    tree = OutputTree(Derivation(("x", "y", "z"), (outer, inner)))
    assert (tree.heads, tree.ill_formed_joins) == (heads, ill_formed_joins)


def test_continuations_are_distributions_that_kenlm_agrees_with(tmp_path):
    random = Random(1)
    lines = [
        " ".join([f"[{random.choice('ab')}]", *random.choices("abcd", k=random.randint(1, 4))])
        for _ in range(30)
    ]
    write_lines(tmp_path / "text", lines)
    _core.estimate_language_model([tmp_path / "text"], 3, tmp_path / "arpa", continuations_over=6)
    compile_arpa(tmp_path / "arpa", tmp_path / "lm")
    ours, oracle = _core.LanguageModel(tmp_path / "lm"), kenlm.Model(str(tmp_path / "arpa"))
    for history in ("[a]", "[b] c", "[a] d d", "[new]"):
        before = ours.score_continuation(history)
        scores = [ours.score_continuation(f"{history} {word}") for word in [*"abcdef", "new"]]
        assert sum(exp(score - before) for score in scores) == pytest.approx(1, abs=1e-5)
    for line in lines:
        _, *scores = (score for score, *_ in oracle.full_scores(line, bos=False, eos=False))
        assert ours.score_continuation(line) == pytest.approx(sum(scores) * log(10), abs=1e-4)


def test_a_language_without_right_dependents_has_a_model_and_failed_parses_do_not_count(tmp_path):
    write_lines(tmp_path / "text", ["a b", "c c c c"])
    write_lines(tmp_path / "trees", ["2 0", "0 0 0 0"])
    train_dependency_model(tmp_path / "text", tmp_path / "trees", tmp_path / "model")
    model = StoredDependencyModel(tmp_path / "model")
    assert model.score(["a", "b"], [1, None]) > model.score(["a", "b"], [None, 0]) > -20
    assert model.score(["c"], [None]) == model.score(["new"], [None])
