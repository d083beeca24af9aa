from collections import Counter
from itertools import combinations, product
from random import Random

import pytest

from reorderlab import _core
from reorderlab.base.files import write_lines
from reorderlab.corpus.alignment.links import format_links
from reorderlab.decoding.extraction import extract_grammar, extract_phrases
from reorderlab.decoding.moses_tables import GAP, all_rules, import_table, rule_table_line
from reorderlab.decoding.settings import Grammar, Phrases


def extract(folder, triples, **limits):
    paths = [folder / name for name in ("source", "target", "links")]
    for path, lines in zip(paths, zip(*triples, strict=True), strict=True):
        write_lines(path, lines)
    extract_grammar(*paths, Grammar(**limits), folder / "table")
    return rules_in(folder / "table")


def rules_in(path):
    return {(s, rule.target, rule.swaps_gaps): rule for s, rule in all_rules(_core.RuleTable(path))}


def side(words, whole, gaps):
    starts, inside = {gap.start for gap in gaps}, {word for gap in gaps for word in gap}
    return " ".join(
        GAP if w in starts else words[w] for w in whole if w in starts or w not in inside
    )


def rules_by_definition(source, target, links, limits):
    def spans(words):
        ends = combinations(range(len(words) + 1), 2)
        return [range(a, b) for a, b in ends if b - a <= limits.max_span]

    pairs = [
        (left, right)
        for left, right in product(spans(source), spans(target))
        if any(s in left for s, _ in links) and all((s in left) == (t in right) for s, t in links)
    ]
    for left, right in pairs:
        inner = [
            (a, b)
            for a, b in pairs
            if set(a) <= set(left) and set(b) <= set(right) and len(a) >= limits.min_gap_words
        ]
        rules = []
        for gaps in (g for count in range(limits.max_gaps + 1) for g in combinations(inner, count)):
            sources, targets = [a for a, _ in gaps], [b for _, b in gaps]
            two = len(gaps) == 2
            if two and (sources[0].stop >= sources[1].start or set(targets[0]) & set(targets[1])):
                continue
            kept = any(s in left and all(s not in gap for gap in sources) for s, _ in links)
            text = side(source, left, sources)
            if kept and len(text.split()) <= limits.max_symbols:
                swaps = two and targets[0].start > targets[1].start
                rules.append((text, side(target, right, targets), swaps))
        yield from ((rule, 1 / len(rules)) for rule in rules)


@pytest.mark.parametrize(
    "limits", [{}, {"max_span": 5, "max_symbols": 3, "min_gap_words": 1}, {"max_gaps": 1}]
)
def test_rules_and_fractional_counts_follow_the_definition(tmp_path, limits):
    random, triples, expected = Random(1), [], Counter()
    for _ in range(30):
        source, target = (random.choices(words, k=random.randint(1, 7)) for words in ("ab", "YZ"))
        links = [
            (s, random.randrange(len(target))) for s in range(len(source)) if random.random() < 0.7
        ]
        triples.append((" ".join(source), " ".join(target), format_links(links)))
        for rule, count in rules_by_definition(source, target, links, Grammar(**limits)):
            expected[rule] += count
    # Enough copies for several partitions.
    rules = extract(tmp_path, triples * 40, **limits)
    assert {key: rule.frequency / 40 for key, rule in rules.items()} == pytest.approx(
        expected, rel=1e-4
    )

    of_source, of_target = Counter(), Counter()
    for (source, target, _), count in expected.items():
        of_source[source] += count
        of_target[target] += count
    for key, rule in rules.items():
        shares = [expected[key] / of_target[key[1]], expected[key] / of_source[key[0]]]
        assert rule.scores[0::2] == pytest.approx(shares, rel=1e-4)
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        "links",
        "source",
        "table",
        "target",
    ]


@pytest.mark.parametrize("kind", ["phrases", "grammar", "dependencies"])
def test_threads_change_no_byte_of_a_table(tmp_path, kind):
    random, rows = Random(2), []
    for _ in range(1700):
        source, target = (random.choices(words, k=6) for words in ("abcdefg", "TUVWXYZ"))
        links = format_links([(word, random.randrange(6)) for word in range(0, 6, 2)])
        heads = [0, *(random.randint(1, word) for word in range(1, 6))]
        rows.append((" ".join(source), " ".join(target), links, " ".join(map(str, heads))))
    *paths, trees = (tmp_path / name for name in ("source", "target", "links", "trees"))
    for path, lines in zip([*paths, trees], zip(*rows, strict=True), strict=True):
        write_lines(path, lines)
    for threads in (1, 3):
        table = tmp_path / f"table.{threads}"
        if kind == "phrases":
            extract_phrases(*paths, Phrases(), table, threads=threads)
        else:
            given = trees if kind == "dependencies" else None
            extract_grammar(*paths, Grammar(), table, threads=threads, trees=given)
    assert (tmp_path / "table.1").read_bytes() == (tmp_path / "table.3").read_bytes()


@pytest.mark.parametrize("at", [0, 3])
def test_cancelling_an_extraction_stops_all_its_threads(tmp_path, at):
    paths = [tmp_path / name for name in ("source", "target", "links")]
    for path, line in zip(paths, ["a b", "Y Z", "0-0 1-1"], strict=True):
        write_lines(path, [line] * 20_000)

    def cancel(done, total):
        if done >= at:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        _core.extract_phrases(_core.AlignedCorpus(*paths), 7, tmp_path / "table", cancel, threads=3)


def test_rules_are_written_and_read_as_moses_does(tmp_path):
    rules = extract(tmp_path, [("a of b", "B no A", "0-2 1-1 2-0")], min_gap_words=1)
    source = "[X] of [X]"
    assert rule_table_line(source, rules[source, "[X] no [X]", True]).startswith(
        "[X][X] of [X][X] [X] ||| [X][X] no [X][X] [X] ||| 1 1 1 1 ||| 0-2 1-1 2-0 |||"
    )
    write_lines(tmp_path / "text", (rule_table_line(key[0], rule) for key, rule in rules.items()))
    import_table(tmp_path / "text", None, tmp_path / "again")
    assert rules_in(tmp_path / "again").keys() == rules.keys()
