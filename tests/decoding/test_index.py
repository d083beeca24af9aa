from random import Random

import pytest

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.corpus.alignment.links import format_links
from reorderlab.decoding import extraction, on_demand
from reorderlab.decoding.extraction import extract_grammar
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.decoding.moses_tables import all_rules
from reorderlab.decoding.on_demand import table_for
from reorderlab.decoding.settings import Grammar, Search
from reorderlab.decoding.system import SystemSpec
from reorderlab.text.side import Side

SEARCH = Search(decoder="chart", table_limit=10_000)


def random_corpus(links_every_target, pairs=60):
    random = Random(1)
    for _ in range(pairs):
        source, target = (random.choices(words, k=random.randint(1, 7)) for words in ("abc", "YZ"))
        size, length = len(source), len(target)
        links = {(s, random.randrange(length)) for s in range(size) if random.random() < 0.5}
        if links_every_target:
            unlinked = set(range(length)) - {t for _, t in links}
            links |= {(min(t, size - 1), t) for t in unlinked}
        yield " ".join(source), " ".join(target), format_links(sorted(links))


def stored(folder, triples, **settings):
    paths = [folder / name for name in ("source", "target", "links")]
    for path, lines in zip(paths, zip(*triples, strict=True), strict=True):
        write_lines(path, lines)
    grammar = Grammar(**settings)
    extract_grammar(*paths, grammar, folder / grammar.storage, threads=2)
    return folder / grammar.storage


def by_sides(table, text=None):
    return {(source, r.target, r.swaps_gaps): r for source, r in all_rules(table, text)}


def sampled(index, lines, threads=1):
    sentences = [line.split() for line in lines]
    return by_sides(table_for(_core.CorpusIndex(index), sentences, SEARCH, threads))


@pytest.mark.parametrize(
    "limits", [{}, {"max_span": 5, "max_symbols": 3, "min_gap_words": 1}, {"max_gaps": 1}]
)
@pytest.mark.parametrize("links_every_target", [True, False])
def test_the_index_gives_the_tables_rules(tmp_path, limits, links_every_target):
    triples = list(random_corpus(links_every_target))
    table = by_sides(_core.RuleTable(stored(tmp_path, triples, storage="table", **limits)))
    index = stored(tmp_path, triples, storage="index", sample=10_000, **limits)
    found = sampled(index, [source for source, _, _ in triples])
    assert found.keys() <= table.keys()
    assert {source for source, _, _ in found} == {source for source, _, _ in table}
    # The table also has outer gaps that take more words than they must.
    inner = {key for key in table if "[X]" not in (key[0][:3], key[0][-3:])}
    if links_every_target:
        assert inner <= found.keys()


def test_lexical_weights_are_the_tables(tmp_path):
    triples = [("a b c", "Z Y X", "0-2 1-1 2-0"), ("a d", "W V Y", "0-0 0-1"), ("b", "X", "0-0")]
    table = by_sides(_core.RuleTable(stored(tmp_path, triples, storage="table", min_gap_words=1)))
    found = sampled(stored(tmp_path, triples, storage="index", min_gap_words=1), ["a b c a d"])
    assert found["[X] b [X]", "[X] Y [X]", True].links == [(0, 2), (1, 1), (2, 0)]
    for key, rule in found.items():
        assert rule.scores[1::2] == pytest.approx(table[key].scores[1::2], rel=1e-4)


def test_probabilities_count_occurrences_that_allow_no_rule(tmp_path):
    triples = [("a", "Y", "0-0")] * 2 + [("a", "Z", "0-0"), ("a b", "Y", "0-0 1-0")]
    rules = sampled(stored(tmp_path, triples, storage="index"), ["a"])
    assert {target: rule.scores[2] for (_, target, _), rule in rules.items()} == pytest.approx(
        {"Y": 2 / 4, "Z": 1 / 4}
    )
    # A target's count is stored to an eighth of a doubling.
    assert rules["a", "Y", False].scores[0] == pytest.approx(2 / 3, rel=0.05)


def test_a_sample_stands_for_the_whole_corpus(tmp_path):
    triples = [("a", "Y", "0-0")] * 3000 + [("a", "Z", "0-0")] * 1000
    rules = sampled(stored(tmp_path, triples, storage="index", sample=100), ["a"])
    assert rules["a", "Y", False].scores[2] == pytest.approx(0.75, abs=0.02)
    assert rules["a", "Z", False].frequency == pytest.approx(1000, rel=0.05)


def test_rules_depend_on_neither_threads_nor_other_sentences(tmp_path):
    triples = list(random_corpus(False, 500))
    index = stored(tmp_path, triples, storage="index", sample=3)
    alone = sampled(index, ["a b c a b"])
    together = sampled(index, ["c c b a new a", "a b c a b", ""], threads=3)
    assert len(alone) > 50
    assert alone == {key: together[key] for key in alone}


def test_a_long_text_is_decoded_in_parts_with_the_same_result(tmp_path, monkeypatch):
    triples = list(random_corpus(False))
    index = stored(tmp_path, triples, storage="index")
    estimate([tmp_path / "target"], 3, tmp_path / "arpa")
    compile_arpa(tmp_path / "arpa", tmp_path / "lm")
    decoder = SystemSpec(
        search=SEARCH,
        models=(),
        target=Side(role="target", language="xx", tokenized=True, lowercase=False),
        table=index,
        language_model=tmp_path / "lm",
    ).open_decoder()
    inputs = [(source.split(), []) for source, _, _ in triples[:10]]

    def translations():
        return [[(t.text, t.score) for t in of] for of in decoder.decode(inputs, [0.1] * 9, 5)]

    whole = translations()
    monkeypatch.setattr(on_demand, "SENTENCES_PER_TABLE", 3)
    assert len(whole) == 10 and translations() == whole


def test_auto_takes_the_index_for_a_large_corpus(tmp_path, monkeypatch):
    monkeypatch.setattr(extraction, "MOST_WORDS_FOR_TABLE", 4)
    pair = ("a b", "Y Z", "0-0 1-1")
    assert not _core.CorpusIndex.is_at(stored(tmp_path, [pair] * 2))
    assert _core.CorpusIndex.is_at(stored(tmp_path, [pair] * 3))


def test_a_corpus_without_links_is_refused(tmp_path):
    with pytest.raises(UserError, match="No phrase pair"):
        stored(tmp_path, [("a", "Y", "")], storage="index")
