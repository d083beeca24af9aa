"""The analysis of order, on links that are given."""

from random import Random

import pytest

from reorderlab.base.files import write_json_lines, write_lines
from reorderlab.base.tsv import read_table
from reorderlab.evaluation.analysis.outputs import Outputs
from reorderlab.evaluation.order.amount import amounts
from reorderlab.evaluation.report.verdict import verdicts
from reorderlab.evaluation.settings import Evaluation, ScoredSystem
from reorderlab.evaluation.summary_text import read_summary, summary_latex, summary_text
from reorderlab.evaluation.tables import write_summary
from reorderlab.text.derivation import Derivation, Link, write_pairs
from reorderlab.text.sentence import Constituent, Sentence, Word

# "dogs chase black cats ." The reference puts the verb last.
WORDS = [("dogs", 1, "nsubj"), ("chase", None, "root"), ("black", 3, "amod"), ("cats", 1, "obj")]
SENTENCE = Sentence(
    tuple(Word(form, form, "X", "X", *arc) for form, *arc in [*WORDS, (".", 1, "punct")]),
    Constituent.leaf("X", 0),
)
VERB_LAST, AS_IN_SOURCE = [0, 3, 1, 2, 4], [0, 1, 2, 3, 4]


def links(places, start=0):
    return [Link(start + s, start + t) for s, t in enumerate(places) if t is not None]


def analysed(folder, lines=60, **systems):
    """Each line has the sentence twice. A system is a function that gives a sentence's links."""
    write_lines(folder / "source", [" ".join(SENTENCE.forms * 2)] * lines)
    write_json_lines(folder / "parses", [SENTENCE.to_json()] * 2 * lines)
    write_lines(folder / "documents", [])
    for name, linked in {"reference": lambda start: links(VERB_LAST, start), **systems}.items():
        pairs = (Derivation.of_pair(10, "x" * 10, linked(0) + linked(5)) for _ in range(lines))
        write_pairs(folder / name, pairs)
    outputs = Outputs(
        **{key: folder / key for key in ("source", "parses")},
        references=folder / "reference",
        systems={name: [folder / name] for name in systems},
    )
    scored = {
        name: ScoredSystem(measurements={}, baseline="base" if name != "base" else None)
        for name in systems
    }
    tables = folder / "summary", folder / "constructions"
    write_summary(
        scored, {"t": folder / "documents"}, {"t": outputs}, Evaluation(samples=200), 1, *tables
    )
    return tuple(map(read_table, tables))


def test_amounts_by_hand():
    # The verb crosses two of the ten pairs, and only "black cats" stay neighbours.
    assert amounts(links(VERB_LAST)) == [(2, 10), (pytest.approx(0.6), 1), (0.25, 1)]
    assert amounts(links(AS_IN_SOURCE)) == [(0, 10), (1, 1), (1, 1)]
    assert amounts(links([2, 1, 0])) == [(3, 3), (-1, 1), (0, 1)]
    assert amounts(links([0])) == [(0, 0)] * 3


def test_a_loss_is_found_and_its_construction_named(tmp_path):
    random = Random(1)
    summary, constructions = analysed(
        tmp_path,
        base=lambda start: links(VERB_LAST, start),
        literal=lambda start: links(AS_IN_SOURCE if random.random() < 0.4 else VERB_LAST, start),
    )
    base, literal = summary.to_dict("records")
    assert (base["order"], base["order_examples"]) == (100, 3 * 120)
    assert base["source_order"] == pytest.approx(100 * 2 / 3)
    assert (base["crossing"], base["reference_crossing"]) == (20, 20)
    assert literal["order_delta"] == pytest.approx(literal["order"] - 100)
    assert literal["order_adjusted_p_value"] < 0.05
    held = constructions[constructions.adjusted_p_value < 0.05].set_index("construction")
    assert [*held.index] == ["verb and object (obj)", "distance 2–3", "sentences of 1–10 words"]
    assert held.order_delta.iloc[0] == pytest.approx(3 * literal["order_delta"], abs=1e-3)
    assert "reorder less than the reference: literal" in " ".join(verdicts(summary, constructions))


def test_missing_and_guessed_links_are_no_loss_and_no_gain(tmp_path):
    def guessed(start):
        return [
            link._replace(strength=link.source != start + 1) for link in links(VERB_LAST, start)
        ]

    summary, _ = analysed(
        tmp_path,
        base=lambda start: links(AS_IN_SOURCE, start),
        unlinked=lambda start: links([0, None, 1, 2, 3], start),
        guessed=guessed,
    )
    assert [*summary.order_examples] == [360, 120, 120]
    assert [*summary.order_delta[1:]] == [0, 0]


def test_a_few_mislinks_beside_many_lost_links_are_no_loss(tmp_path):
    def p_value(lost):
        kinds = iter([AS_IN_SOURCE] * 10 + [[0, None, 1, 2, 3]] * lost + [VERB_LAST] * 4000)
        order = Random(1).sample([next(kinds) for _ in range(4000)], 4000)
        summary, _ = analysed(
            tmp_path,
            lines=2000,
            base=lambda start: links(VERB_LAST, start),
            other=lambda start: links(order.pop(), start),
        )
        return summary.order_p_value[1]

    assert p_value(lost=0) < 0.05 < p_value(lost=1500)


def test_a_phrase_on_both_sides_of_its_head_is_not_judged(tmp_path):
    _, constructions = analysed(tmp_path, base=lambda start: links([0, 2, 1, 3, 4], start))
    assert constructions.set_index("construction").examples["verb and object (obj)"] == 0


def test_an_unlinked_dependent_goes_with_the_words_below_it(tmp_path):
    _, constructions = analysed(tmp_path, base=lambda start: links([0, 1, 2, None, 4], start))
    row = constructions.set_index("construction").loc["verb and object (obj)"]
    assert (row.examples, row.order) == (120, 0)


def test_the_tables_lead_with_order_beside_the_sources(tmp_path):
    analysed(
        tmp_path,
        base=lambda start: links(VERB_LAST, start),
        a_b=lambda start: links(AS_IN_SOURCE, start),
    )
    rows = read_summary(tmp_path / "summary")
    header, _, _, system, references, source, *_ = summary_text(rows).splitlines()
    assert header.split()[:5] == ["system", "baseline", "order", "order", "gain"]
    assert system.split()[2:5] == ["66.67", "-33.33*", "±0.00"]
    assert references.split()[:2] == ["(references)", "20.00"]
    assert source.split() == ["(source", "order)", "66.67"]
    assert r"a\_b & base & 66.67 & $-$33.33$^*$ $\pm$0.00" in summary_latex(rows)
    assert "(60 segments), with 1 run of each system" in summary_latex(rows)
