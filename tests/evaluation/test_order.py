"""The analysis of order, on links that are given."""

from random import Random

import pytest

from reorderlab.annotation.paragraphs import Parses
from reorderlab.base.tsv import read_table
from reorderlab.corpus.held_out import HeldOut
from reorderlab.evaluation.order.constructions import construction_of
from reorderlab.evaluation.order.linker import Linker
from reorderlab.evaluation.report.summary_text import rows_of, summary_latex, summary_text
from reorderlab.evaluation.report.verdict import answer, verdicts
from reorderlab.evaluation.study import Run, System
from reorderlab.evaluation.tables.results import Tables
from reorderlab.text.derivation import Link
from reorderlab.text.sentence import Word
from reorderlab.text.side import Side
from support.studies import linked, study

# "dogs chase black cats ." The reference puts the verb last.
WORDS = [("dogs", 1, "nsubj"), ("chase", None, "root"), ("black", 3, "amod"), ("cats", 1, "obj")]
SENTENCE = [Word(form, form, "X", "X", *arc) for form, *arc in [*WORDS, (".", 1, "punct")]]
VERB_LAST, AS_IN_SOURCE = [0, 3, 1, 2, 4], [0, 1, 2, 3, 4]


def links(places, start=0):
    return [Link(start + s, start + t) for s, t in enumerate(places) if t is not None]


def always(places):
    return lambda start: links(places, start)


def sometimes_literal(share, seed=1):
    random = Random(seed)
    return lambda start: links(AS_IN_SOURCE if random.random() < share else VERB_LAST, start)


def analysed(lines=60, reference=VERB_LAST, errors=None, groups=(), **systems):
    """Each line has the sentence twice. A system is a function that gives a sentence's links."""
    text = ["a b c d e f g h i j"] * lines

    def run(name, of_sentence):
        found = [of_sentence(0) + of_sentence(5) for _ in text]
        return Run(name, text, linked(text, found, errors and errors.get(name, [[]] * lines)))

    first, sources = (
        next(iter(systems)),
        ["dogs chase black cats . dogs chase black cats ."] * lines,
    )
    systems = {n: System([run(n, f)], first if n != first else None) for n, f in systems.items()}
    parses = Parses("given", [[SENTENCE] * 2] * lines)
    wanted = reference and run("reference", always(reference))
    return Tables.of([study(sources, systems, wanted, parses, groups=groups)])


def verdict(tables):
    return " ".join(verdicts(rows_of(tables.summary), rows_of(tables.constructions)))


@pytest.mark.parametrize(
    ("places", "expected"),
    [
        # The verb crosses two of the ten pairs, and only "black cats" stay neighbours.
        (VERB_LAST, (20, 60, 25)),
        (AS_IN_SOURCE, (0, 100, 100)),
        ([2, 1, 0], (100, -100, 0)),
        ([1, 1, 0], (100 * 2 / 3, -100 / 3, 50)),
    ],
)
def test_amounts_by_hand(places, expected):
    (row,) = analysed(1, base=always(places)).summary.itertuples()
    assert (row.crossing, row.kendall_tau, row.fuzzy_reordering) == pytest.approx(expected)


def test_one_link_gives_no_amount():
    assert analysed(1, base=always([0])).summary.crossing.isna().all()


def test_a_loss_is_found_and_its_construction_named():
    tables = analysed(base=always(VERB_LAST), literal=sometimes_literal(0.4))
    base, literal = rows_of(tables.summary)
    assert (base["order"], base["order_examples"], base["order_share"]) == (100, 3 * 120, 100)
    assert base["source_order"] == pytest.approx(100 * 2 / 3)
    assert (base["crossing"], base["reference_crossing"]) == (20, 20)
    assert literal["order_delta"] == pytest.approx(literal["order"] - 100)
    assert literal["order_adjusted_p_value"] < 0.05
    (held,) = tables.constructions.query("adjusted_p_value < 0.05").itertuples()
    assert held.construction == "verb and object"
    assert held.order_delta == pytest.approx(3 * literal["order_delta"])
    assert (held.swapped, held.reference_swapped) == (pytest.approx(held.order), 100)
    assert f"the change holds in: verb and object ({held.order_delta:+.1f} agreement)." in verdict(
        tables
    )
    assert "reorder less than the reference: literal" in verdict(tables)
    assert answer(rows_of(tables.summary)) == (
        "By agreement, literal scores worse than base. The figures for agreement run from 100.00 "
        f"for base to {literal['order']:.2f} for literal. "
        "By crossing links, literal reorders less than the reference."
    )


def test_a_construction_whose_change_does_not_hold_is_not_named():
    tables = analysed(base=sometimes_literal(0.3, 1), other=sometimes_literal(0.3, 2))
    assert tables.constructions.order_delta.abs().max() > 1
    assert "verb and" not in verdict(tables)


def test_missing_and_guessed_links_are_no_loss_and_no_gain():
    def guessed(start):
        return [x._replace(strength=x.source != start + 2) for x in links(AS_IN_SOURCE, start)]

    def lost(places):
        kinds = iter([[0, None, 1, 2, 3], places, places] * 40)
        return lambda start: links(next(kinds), start)

    summary = analysed(
        base=always(AS_IN_SOURCE), unlinked=lost(AS_IN_SOURCE), guessed=guessed
    ).summary
    assert [*summary.order_examples] == [360, 280, 240]
    assert summary.order[1] > summary.order[0]
    assert [*summary.order_delta[1:]] == [0, 0]


def test_a_system_with_few_judged_pairs_gets_no_figure_and_no_rank():
    # Its only judged pair is the easy one, which would give it 100.
    tables = analysed(base=sometimes_literal(0.4), sparse=always([0, None, 1, 2, 3]))
    _, sparse = rows_of(tables.summary)
    assert sparse["order_share"] == pytest.approx(100 / 3)
    assert not {"order", "order_delta", "order_p_value", "rank"} & sparse.keys()
    assert sparse["crossing"] == 0 and "reorder less than the reference: sparse" not in verdict(
        tables
    )
    assert tables.constructions.query("system == 'sparse'").order.isna().all()


def test_a_garbled_output_can_lose_by_order_errors_but_not_win():
    errors = [[((0, 1), (1, 2), 0.1 + line % 3 / 10)] for line in range(60)]
    for faulty, holds in (("base", False), ("sparse", True)):
        systems = {"base": always(VERB_LAST), "sparse": always([0, None, 1, 2, 3])}
        summary = analysed(errors={faulty: errors}, **systems).summary
        assert (summary.order_errors_adjusted_p_value[1] < 0.05) == holds
        assert summary["rank"].isna().tolist() == [False, True]


def test_a_few_mislinks_beside_many_lost_links_are_no_loss():
    def p_value(lost):
        kinds = iter([AS_IN_SOURCE] * 10 + [[0, None, 1, 2, 3]] * lost + [VERB_LAST] * 4000)
        order = Random(1).sample([next(kinds) for _ in range(4000)], 4000)
        tables = analysed(2000, base=always(VERB_LAST), other=lambda s: links(order.pop(), s))
        return tables.summary.order_p_value[1]

    assert p_value(lost=0) < 0.05 < p_value(lost=1500)


def test_a_phrase_on_both_sides_of_its_head_is_not_judged():
    constructions = analysed(base=always([0, 2, 1, 3, 4])).constructions
    assert constructions.set_index("construction").examples["verb and object"] == 0


def test_an_unlinked_dependent_goes_with_the_words_below_it():
    constructions = analysed(base=always([0, 1, 2, None, 4])).constructions
    row = constructions.set_index("construction").loc["verb and object"]
    assert (row.examples, row.order) == (120, 0)


def test_errors_are_counted_and_traced_to_their_constructions():
    verb_and_object, sisters, unlinked = (
        ((6, 7), (7, 9), 0.5),
        ((0, 1), (3, 4), 0.25),
        ((3, 4), (4, 5), 1),
    )
    errors = {"literal": [[verb_and_object, sisters, unlinked]] + [[]] * 9}
    tables = analysed(10, errors=errors, base=always(VERB_LAST), literal=always(AS_IN_SOURCE))
    assert [*tables.summary.order_errors] == pytest.approx([0, 1000 * 1.75 / 100])
    assert [*tables.errors.construction.fillna("")] == ["verb and object", "verb and object", ""]
    assert [*tables.errors.iloc[0][["line", "first", "second", "second_start"]]] == [
        1,
        "g",
        "h i",
        14,
    ]
    by_name = tables.constructions.query("system == 'literal'").set_index("construction")
    assert by_name.order_errors[["verb and object", "verb and subject"]].tolist() == [7.5, 0]


@pytest.mark.parametrize(
    ("relation", "tags", "language", "expected"),
    [
        ("obl:tmod", "VERB NOUN", "de", "verb and oblique"),
        ("nsubj:outer", "VERB NOUN", "en", "verb and subject"),
        ("prep", "VERB ADP", "en", "verb and oblique"),
        ("prep", "NOUN ADP", "en", "noun and attached phrase"),
        ("nmod:prep", "VERB NOUN", "zh", "verb and oblique"),
        ("compound:prt", "VERB ADP", "de", "verb and auxiliary"),
        ("advcl", "VERB ADV", "ko", "verb and oblique"),
        ("advcl", "VERB VERB", "ko", "verb and clause"),
        ("advcl", "VERB NOUN", "fr", "verb and clause"),
        ("=1+1", "VERB NOUN", "fr", "other relations"),
    ],
)
def test_labels_are_pooled(relation, tags, language, expected):
    head, dependent = (Word("a", "a", "X", tag, 0, relation) for tag in tags.split())
    assert construction_of(head, dependent, language) == expected


def test_without_a_reference_the_constructions_say_what_is_swapped():
    tables = analysed(reference=None, literal=always(AS_IN_SOURCE), free=always(VERB_LAST))
    free = tables.constructions.query("system == 'free'").set_index("construction")
    assert free.swapped[["verb and object", "verb and subject"]].tolist() == [100, 0]
    assert free.swapped_adjusted_p_value["verb and object"] < 0.05
    assert tables.summary["rank"].isna().all() and tables.pairs.outcome.isna().all()
    assert answer(rows_of(tables.summary)).endswith("free reorders more than the baseline.")


def test_each_group_has_the_figures_of_its_own_lines():
    kinds = iter([AS_IN_SOURCE] * 40 + [VERB_LAST] * 80)
    groups = ["=law"] * 20 + ["news"] * 40
    tables = analysed(groups=groups, base=always(VERB_LAST), other=lambda s: links(next(kinds), s))
    law, news = rows_of(tables.groups.query("system == 'other'"))
    assert (law["group"], law["lines"], law["crossing"], law["rank"]) == ("'=law", 20, 0, 2)
    assert (news["lines"], news["order"], news["order_delta"], news["rank"]) == (40, 100, 0, 1)
    assert law["order_delta"] == pytest.approx(-100 / 3) and law["order_adjusted_p_value"] < 0.05


def test_systems_that_cannot_be_told_apart_share_a_rank():
    shares = {"poor": 0.8, "good": 0.1, "fair": 0.45, "also good": 0.11, "also poor": 0.82}
    tables = analysed(**{n: sometimes_literal(share, len(n)) for n, share in shares.items()})
    assert [*tables.summary["rank"]] == [3, 1, 2, 1, 3]
    assert "in 3 clusters, of which the best has " in answer(rows_of(tables.summary))
    printed = summary_text(rows_of(tables.summary)).splitlines()[2:7]
    assert [
        line[10:].split()[0] if line[:4] != "also" else line.split()[2] for line in printed
    ] == [*"11233"]


def test_ranks_stay_whole_numbers_beside_a_system_without_one(tmp_path):
    systems = {name: sometimes_literal(0.4) for name in "abc"} | {"d": always([0, None, 1, 2, 3])}
    analysed(**systems).write(tmp_path)
    assert r"a & 1 & " in summary_latex(rows_of(read_table(tmp_path / "summary.tsv")))


def test_equal_systems_are_seldom_ranked_apart():
    def clusters(trial):
        systems = {f"s{n}": sometimes_literal(0.3, 10 * trial + n) for n in range(4)}
        return analysed(30, **systems).summary["rank"].max()

    assert sum(clusters(trial) > 1 for trial in range(40)) <= 2


def test_the_tables_lead_with_order_beside_the_sources():
    rows = rows_of(analysed(base=always(VERB_LAST), a_b=always(AS_IN_SOURCE)).summary)
    header, _, _, system, source, _, _, _, _, _, references, *_ = summary_text(rows).splitlines()
    assert header.split() == ["system", "agreement", "change", "%", "judged"]
    assert system.split() == ["a_b", "66.67", "-33.33*", "±0.00", "100.00"]
    assert source.split() == ["(source", "order)", "66.67"]
    assert references.split()[:2] == ["(references)", "20.00"]
    latex = summary_latex(rows)
    assert r"a\_b & 66.67 & $-$33.33$^*$ $\pm$0.00 & 100.00 & 0.00 \\" in latex
    assert r"(references) &  &  &  & 20.00 \\" in latex
    assert "news (60 segments), with 1 run of each system" in latex
    assert "parser:given" in latex and r"\label{tab:order-news}" in latex


@pytest.mark.parametrize(
    ("language", "line"),
    [
        ("en", "A 3-fold rise ( or ￭ so ),\nsaid O'Neil ."),
        ("zh", "他说 ：iPhone 很好用 。"),
        ("th", "วันนี้อากาศดี พรุ่งนี้ฝนตก"),
    ],
)
def test_linked_words_give_the_tokens_back(language, line):
    side = Side(role="target", language=language)
    test = HeldOut("source", ["a", "b"])
    _, found = Linker(test, Side(role="source", language="en"), side, None).link(
        [(["", line], None)]
    )
    blank, words = found.written_words(["", line])
    assert (blank, side.as_tokens(line, words)) == ([], side.tokenize(line))
