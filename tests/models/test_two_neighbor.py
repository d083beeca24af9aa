from math import log

import numpy as np
import pytest

from reorderlab import _core
from reorderlab.base.files import write_lines
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.decoding.moses_tables import Rule
from reorderlab.decoding.settings import Search
from reorderlab.decoding.system import make_decoder
from reorderlab.models.factors.neighbours import (
    PART,
    SPAN,
    Anchor,
    Chunks,
    NeighbourFactors,
    Orientation,
)
from reorderlab.models.two_neighbor import (
    CLASSIFIERS,
    ORIENTATIONS,
    SpanModel,
    TwoNeighbor,
    _describe,
)
from reorderlab.text.derivation import Derivation, Link
from reorderlab.text.sentence import Sentence
from support.sentences import aligned, from_tree, parsed

FIGURE_1 = "0-0 1-1 2-9 3-10 4-7 5-8 6-6 7-4 8-5 9-3 10-2"
SOURCE = "Aozhou shi yu Beihan you bangjiao de shaoshu guojia zhi yi"
# Section 3's rules.
RULES = {
    "Aozhou shi [X]": ("Australia is [X]", [(0, 0), (1, 1), (2, 2)]),
    "yu Beihan [X]": ("[X] with Korea", [(0, 1), (1, 2), (2, 0)]),
    "you bangjiao": ("have relations", [(0, 0), (1, 1)]),
    "[X] de shaoshu guojia zhi yi": (
        "one of the few countries that [X]",
        [(0, 6), (1, 5), (2, 3), (3, 4), (4, 1), (5, 0)],
    ),
}
TABLE_1 = "one of the few countries that Australia is have relations with Korea"
TABLE_2 = "Australia is one of the few countries that have relations with Korea"


def neighbours(links, anchor):
    chunks = Chunks(aligned(20, links).links)
    return [chunks.neighbour(anchor, on_left=on_left) for on_left in (True, False)]


def test_figure_1():
    assert neighbours(FIGURE_1, 6) == [
        (range(2, 6), range(7, 11), Orientation.RA),
        (range(7, 11), range(2, 6), Orientation.RA),
    ]


@pytest.mark.parametrize(
    ("links", "left", "right"),
    [
        ("0-0 1-1 2-2", "MA", "MA"),
        ("0-0 1-2 2-1", "MG", "RA"),
        ("0-2 1-0 2-1", "RG", "MA"),
        ("0-1 1-2 2-0", "MA", "RG"),
        ("0-0 1-4 3-9", "MA", "MA"),
        ("0-0 1-1 2-0", None, None),
        ("1-1 2-0", None, "RA"),
    ],
)
def test_orientations_pass_over_unaligned_words(links, left, right):
    assert [found and found.orientation.name for found in neighbours(links, 1)] == [left, right]


@pytest.fixture
def decode(tmp_path):
    """The lengths of de's left and right spans in each translation, from the chart decoder."""
    writer = _core.RuleTableWriter(tmp_path / "table")
    for source, (target, links) in RULES.items():
        writer.add(source, [Rule(target, [1] * 4, links)])
    writer.finish()
    write_lines(tmp_path / "text", [TABLE_2])
    estimate([tmp_path / "text"], 1, tmp_path / "arpa")
    compile_arpa(tmp_path / "arpa", tmp_path / "lm")
    tables = _core.RuleTable(tmp_path / "table"), _core.LanguageModel(tmp_path / "lm")
    decoder = make_decoder(*tables, Search(decoder="chart"))

    def run(first_word):
        words = SOURCE.split()[first_word:]
        ends = np.zeros((10, *PART), "f4")
        ends[:, SPAN, Orientation.RA] = range(1, 11)
        anchor = Anchor(words.index("de"), [], np.zeros((1, *PART), "f4"), ends, ends)
        factors = NeighbourFactors(6, [anchor])
        weights = [0] * 7 + [1] + [0] * 7
        (found,) = decoder.decode([(words, [factors.compile(len(words))])], weights, n_best=50)
        for entry in found:
            expected = factors.score(Derivation.of_translation(entry))
            assert entry.features[-6:] == pytest.approx(expected)
        return {
            translation.text: (translation.features[-1], translation.features[-2])
            for translation in found
        }

    return run


def test_tables_1_and_2_differ_in_the_left_span(decode):
    assert decode(0)[TABLE_1] == (6, 4)
    assert decode(0)[TABLE_2] == (4, 4)


def test_table_3_grows_the_left_span_across_a_rules_border(decode):
    line_5 = "one of the few countries that have relations"
    assert decode(4)[line_5] == (2, 4)
    assert decode(2)[f"{line_5} with Korea"] == (4, 4)


def example_pair(noun, reverse):
    sentence = from_tree(f"(NP (NP (NN {noun})) (PP (IN of) (NP (NN gold))))")
    targets = [2, 1, 0] if reverse else [0, 1, 2]
    return sentence, Derivation.of_pair(3, ["x", "no", "x"], map(Link, range(3), targets))


def test_the_four_groups_of_features():
    sentence = from_tree("(S (NP (DT the) (NN cup)) (PP (IN of) (NP (NN gold))) (. .))")
    links = map(Link, range(5), [2, 3, 1, 0, 4])
    pair = Derivation.of_pair(5, ["kin", "no", "sono", "hai", "."], links)
    anchor, left, right = TwoNeighbor().examples(sentence, pair)[1]
    assert anchor == {
        **{"slex": "of", "spos": "IN", "sparent": "PP", "tlex": "no"},
        **{"lslex": "cup", "lspos": "NN", "lsparent": "NP"},
        **{"rslex": "gold", "rspos": "NN", "rsparent": "NP"},
        **{"lanchorslex": "the", "lanchorspos": "DT", "ranchorslex": ".", "ranchorspos": "."},
    }
    assert left == (
        "RA",
        {"int_slex": "the", "int_spos": "DT", "ext_slex": "<s>", "ext_spos": "<s>"},
    )
    assert right == ("RA", {"int_slex": "gold", "int_spos": "NN", "ext_slex": ".", "ext_spos": "."})


@pytest.mark.parametrize("level", [1, 2, 3, 4])
def test_the_parts_add_up_to_the_classifiers_probabilities(level, tmp_path):
    model = TwoNeighbor(model=level, l1=0.1)
    pairs = [example_pair("cup", True)] * 9 + [example_pair("lot", False)] * 5
    model.train([e for pair in pairs for e in model.examples(*pair)], tmp_path, seed=1)
    trained = model.load(tmp_path)
    assert set(trained.classifiers) == (
        {"right", "left-MA", "left-RA"} if level > 1 else {"right", "left"}
    )

    sentence, pair = example_pair("cup", True)
    (example,) = model.examples(sentence, pair)
    expected = [
        trained.classifiers[name].log_probabilities([features], [orientation])[0, 0]
        for name, features, orientation in model._cases(example, trained.translations)
    ]
    values = model.factors(trained, sentence).score(pair)
    assert len(values) == (7 if level == 4 else 5)
    assert values[:2] == pytest.approx(expected, abs=1e-3)
    assert (
        values[0]
        > log(0.8)
        > model.factors(trained, sentence).score(example_pair("cup", False)[1])[0]
    )


@pytest.mark.parametrize("longest_span", [1, 20])
@pytest.mark.parametrize(("name", "side", "step"), [("left-MA", "left", -1), ("right", "right", 1)])
def test_each_end_is_scored_by_its_own_words_whatever_else_is_in_the_batch(
    name, side, step, longest_span, tmp_path
):
    model = TwoNeighbor(l1=0.01, longest_span=longest_span)
    pairs = [example_pair("cup", True)] * 9 + [example_pair("lot", False)] * 5
    half_swapped = Derivation.of_pair(3, ["x", "no", "x"], map(Link, range(3), [2, 0, 1]))
    pairs[1:1] = [(example_pair("bar", False)[0], half_swapped)] * 5
    model.train([e for pair in pairs for e in model.examples(*pair)], tmp_path, seed=1)
    trained = model.load(tmp_path)
    edges = parsed("of/IN/ADP/2/case lot/NN/NOUN/0/root new/JJ/ADJ/2/amod of/IN/ADP/2/case")
    sentences = [pairs[0][0], Sentence(()), edges, pairs[-1][0]]
    of_side = trained.classifiers[name]
    assert len(of_side.labels) > 1
    labels = [*map(ORIENTATIONS.index, of_side.labels)]
    for sentence, factors in zip(sentences, model.batch_factors(trained, sentences), strict=True):
        assert factors.to_json() == model.factors(trained, sentence).to_json()
        for anchor, elements in zip(factors.anchors, model.anchors(sentence).values(), strict=True):
            for distance, part in enumerate(getattr(anchor, f"{side}_ends"), 1):
                far = model.far_end(sentence, anchor.word, anchor.word + step * distance)
                end = _describe(sentence, "int_", far) | _describe(sentence, "ext_", far + step)
                (scores,) = of_side.scores([model._end_features(side, elements, end)])
                assert part[CLASSIFIERS.index(name), labels] == pytest.approx(scores)
                events = (SpanModel.event(elements, each, end) for each in ORIENTATIONS)
                spans = [trained.spans[side].log_probability(*event) for event in events]
                assert part[-1] == pytest.approx(spans)


def test_span_probabilities_are_smoothed_relative_frequencies():
    spans = SpanModel({"IN RA": {"a": 3, "b": 1}, "DT MA": {"c": 4}})
    shares = [np.exp(spans.log_probability("IN RA", tags)) for tags in ["a", "b", "c", "unseen"]]
    assert shares[0] == pytest.approx((3 + 2 * 4 / 12) / (4 + 2))
    assert sum(shares) == pytest.approx(1)


@pytest.mark.parametrize(("links", "counts"), [("0-0 2-1", [1, 0]), ("0-0 1-0 2-1", [0, 1])])
def test_a_word_that_is_no_chunk_is_only_counted(links, counts):
    parts = np.ones((1, *PART), "f4")
    factors = NeighbourFactors(6, [Anchor(1, [], parts, parts, parts)])
    assert factors.score(aligned(3, links)).tolist() == [0, 0, *counts, 0, 0]


@pytest.mark.parametrize(
    ("word", "links", "missing"),
    [
        (1, "0-0 1-1 2-2", 0),
        (1, "1-1 2-2", 1),
        (1, "0-0 1-1 2-0", 2),
        (0, "0-0 1-1 2-2", 0),  # no words, so no neighbour is missing
        (1, "0-0 2-2", 0),  # counted as unlinked
    ],
)
def test_a_missing_neighbour_is_counted(word, links, missing):
    parts = np.ones((1, *PART), "f4")
    factors = NeighbourFactors(5, [Anchor(word, [], parts, parts, parts)], counts_missing=True)
    values = factors.score(aligned(3, links))
    assert values[-1] == missing
    observed = [seen.values for seen in factors.observe(aligned(3, links))]
    assert np.sum(observed, axis=0) == pytest.approx(values)


def test_adverbs_are_anchors_and_affixes_are_not():
    english = from_tree("(S (NP (NNS dogs)) (ADVP (RB never)) (VP (VBP sing)))")
    assert list(TwoNeighbor().anchors(english)) == [1]
    chinese = parsed(
        "副/PFA/PART/2/case 科学/NN/NOUN/6/nsubj 家/SFN/PART/2/case 的/DEC/PART/2/case "
        "也/_/ADV/6/advmod 来/VV/VERB/0/root"
    )
    assert list(TwoNeighbor().anchors(chinese)) == [3, 4]
    assert list(TwoNeighbor(anchor_tags=["PART"]).anchors(chinese)) == [0, 2, 3]
