from collections import Counter
from itertools import combinations, product
from random import Random

import pytest

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.corpus.alignment.links import format_links
from reorderlab.decoding.extraction import extract_phrases
from reorderlab.decoding.moses_tables import (
    all_rules,
    import_table,
    phrase_table_line,
    reordering_table_line,
)
from reorderlab.decoding.settings import Phrases


def extract(folder, triples, max_length=7, discount=0):
    paths = [folder / name for name in ("source", "target", "links")]
    for path, lines in zip(paths, zip(*triples, strict=True), strict=True):
        write_lines(path, lines)
    extract_phrases(*paths, Phrases(max_length=max_length, discount=discount), folder / "table")
    return rules_in(folder / "table")


def rules_in(path):
    return {(source, rule.target): rule for source, rule in all_rules(_core.RuleTable(path))}


def spans(size, longest):
    return [range(a, b) for a, b in combinations(range(size + 1), 2) if b - a <= longest]


def test_pairs_and_counts_follow_the_definition(tmp_path):
    random, triples, expected = Random(1), [], Counter()
    for _ in range(60):
        source, target = (random.choices(words, k=random.randint(1, 7)) for words in ("abc", "XYZ"))
        cells = product(range(len(source)), range(len(target)))
        links = [cell for cell in cells if random.random() < 0.15]
        triples.append((" ".join(source), " ".join(target), format_links(links)))
        for left, right in product(spans(len(source), 3), spans(len(target), 3)):
            inside = [(s in left, t in right) for s, t in links]
            if (True, True) in inside and all(s == t for s, t in inside):
                expected[" ".join(source[i] for i in left), " ".join(target[i] for i in right)] += 1
    rules = extract(tmp_path, triples, max_length=3)
    assert {pair: rule.frequency for pair, rule in rules.items()} == expected


def test_a_discount_takes_most_from_rare_pairs(tmp_path):
    triples = [("a", "X", "0-0")] * 3 + [("a", "Y", "0-0")]
    rules = extract(tmp_path, triples, discount=0.75)
    assert rules["a", "X"].scores[::2] == pytest.approx([2.25 / 3, 2.25 / 4])
    assert rules["a", "Y"].scores[::2] == pytest.approx([0.25 / 1, 0.25 / 4])


def test_scores_by_hand(tmp_path):
    corpus = [
        ("a b", "Y X", "0-1 1-0"),
        ("a", "X Z", "0-0"),
        ("a c", "W", "0-0 1-0"),
        ("d", "Q", ""),
    ]
    rules = extract(tmp_path, corpus)
    # `a` is translated as X twice and as `X Z` once. Its links go to X twice and to W once.
    assert rules["a", "X"].scores == pytest.approx([1, 1, 2 / 3, 2 / 3])
    # Z is one of two target words without a link.
    assert rules["a", "X Z"].scores == pytest.approx([1, 1, 1 / 3, 2 / 3 * 1 / 2])
    assert rules["a c", "W"].scores == pytest.approx([1, 1 / 4, 1, (1 / 3 + 1) / 2])
    assert rules["a b", "Y X"].links == [(0, 1), (1, 0)]
    assert rules["b", "Y"].orientations == pytest.approx([0.2, 0.2, 0.6, 0.2, 0.6, 0.2])
    assert rules["a", "X"].orientations == pytest.approx([n / 7 for n in (3, 3, 1, 1, 1, 5)])
    assert ("d", "Q") not in rules


def test_a_corpus_without_links_is_an_error(tmp_path):
    with pytest.raises(UserError, match="No phrase pair"):
        extract(tmp_path, [("a", "X", "")])


def test_moses_tables_are_written_and_read_back(tmp_path):
    rules = extract(tmp_path, [("a &#124;", "Y X", "0-1 1-0"), ("a", "X Z", "0-0")])
    assert (
        phrase_table_line("a", rules["a", "X Z"])
        == "a ||| X Z ||| 1 1 0.333333 1 ||| 0-0 ||| 1 3 1"
    )
    write_lines(tmp_path / "phrases", (phrase_table_line(s, r) for (s, _), r in rules.items()))
    write_lines(tmp_path / "orders", (reordering_table_line(s, r) for (s, _), r in rules.items()))
    import_table(tmp_path / "phrases", tmp_path / "orders", tmp_path / "again")
    again = rules_in(tmp_path / "again")
    assert again.keys() == rules.keys()
    for pair, rule in rules.items():
        assert again[pair].scores == pytest.approx(rule.scores, rel=1e-5)
        assert again[pair].orientations == pytest.approx(rule.orientations, rel=1e-5)
        assert (again[pair].links, again[pair].frequency) == (rule.links, rule.frequency)


@pytest.mark.parametrize("line", ["a X", "a ||| X ||| 1 1", "a ||| X ||| 1 1 1 1 ||| 0-5"])
def test_a_broken_moses_table_is_named_with_its_line(tmp_path, line):
    write_lines(tmp_path / "phrases", ["b ||| Y ||| 1 1 1 1", line])
    with pytest.raises(UserError, match="phrases, line 2"):
        import_table(tmp_path / "phrases", None, tmp_path / "table")
