from random import Random

import numpy as np
import pytest

from reorderlab import _core
from reorderlab.base.files import write_lines
from reorderlab.decoding.features import system_features
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.decoding.settings import Search
from reorderlab.decoding.system import make_decoder
from reorderlab.text.derivation import Derivation
from support.random_systems import PLACEMENTS, RandomSystem, Rule

UNLIMITED = 10**9
DECODERS = ["phrase", "chart", "string-to-dependency"]
CASES = {
    None: 8,
    "word-order": len(PLACEMENTS),
    "across-rules": 24,
    "sibling-order": 36,
    "neighbours": 36,
    "span-match": 8,
    "all": 4,
}
GRID = [
    *(
        (d, kind, seed, False)
        for d in DECODERS[:2]
        for kind in CASES
        for seed in range(CASES[kind])
    ),
    *((DECODERS[2], kind, seed, False) for kind in CASES for seed in range(3 if kind else 30)),
    # With a class model and provenance features.
    *((d, kind, seed, True) for d in DECODERS for kind in (None, "all") for seed in range(4)),
]
on_the_grid = pytest.mark.parametrize(("decoder", "kind", "seed", "auxiliary"), GRID)


@on_the_grid
def test_an_unlimited_beam_finds_the_n_best_of_exhaustive_search(
    decoder, kind, seed, auxiliary, tmp_path
):
    system = RandomSystem(decoder, kind, seed, tmp_path, auxiliary=auxiliary)
    best = {}
    for derivation in system.derivations():
        text = " ".join(derivation.target)
        best[text] = max(best.get(text, -np.inf), system.features(derivation) @ system.weights)

    (found,) = system.decode(UNLIMITED, n_best=30)

    expected = sorted(best.values(), reverse=True)[:30]
    assert [entry.score for entry in found] == pytest.approx(expected, abs=1e-3)
    assert [entry.score for entry in found] == pytest.approx(
        [best[e.text] for e in found], abs=1e-3
    )
    assert len({entry.text for entry in found}) == len(found)


@on_the_grid
def test_the_plain_scorer_reproduces_every_feature_under_a_narrow_beam(
    decoder, kind, seed, auxiliary, tmp_path
):
    size = 150 if seed == 1 else 12
    system = RandomSystem(decoder, kind, seed, tmp_path, size, auxiliary)
    (found,) = system.decode(beam=8, n_best=10)
    assert found
    for entry in found:
        derivation = Derivation.of_translation(entry)
        assert sorted(word for step in derivation.steps for word in step.own_words) == [
            *range(size)
        ]
        assert entry.features == pytest.approx(system.features(derivation).tolist(), abs=2e-3)
        assert entry.score == pytest.approx(np.dot(entry.features, system.weights), 1e-5, 2e-3)


@pytest.mark.parametrize("decoder", DECODERS)
def test_threads_change_nothing(decoder, tmp_path):
    system = RandomSystem(decoder, "word-order", 3, tmp_path, size=15, auxiliary=True)
    lists = [*system.decode(20, n_best=20), *system.decode(20, n_best=20, threads=3, copies=9)]
    assert len({tuple((entry.text, entry.score) for entry in entries) for entries in lists}) == 1


@pytest.mark.parametrize("decoder", DECODERS)
@pytest.mark.parametrize("auxiliary", [False, True])
def test_a_blank_sentence_gets_a_blank_translation(decoder, auxiliary, tmp_path):
    system = RandomSystem(decoder, None, 0, tmp_path, auxiliary=auxiliary)
    system.source = []
    ((only,),) = system.decode(10, n_best=5)
    assert only.text == ""
    assert only.features == pytest.approx(system.features(Derivation((), ())).tolist())
    assert only.score == pytest.approx(np.dot(only.features, system.weights), abs=1e-5)


@pytest.mark.parametrize("decoder", DECODERS)
def test_a_very_long_sentence_is_translated_whole(decoder, tmp_path):
    ((best, *_),) = RandomSystem(decoder, "word-order", 5, tmp_path, size=3000).decode(5, n_best=2)
    steps = Derivation.of_translation(best).steps
    assert sorted(word for step in steps for word in step.own_words) == [*range(3000)]


def test_weights_and_factors_must_fit(tmp_path):
    system = RandomSystem("phrase", "word-order", 0, tmp_path, size=4)
    system.weights.pop()
    with pytest.raises(ValueError, match="weights"):
        system.decode(10)
    system.source = system.source[:1]
    with pytest.raises(ValueError, match="words of its sentence"):
        system.decode(10)


@pytest.mark.parametrize("decoder", DECODERS[:2])
@pytest.mark.parametrize(("rivals", "best"), [(99, "fluent"), (100, "rare0"), (1000, "rare0")])
def test_the_language_model_chooses_among_a_source_sides_100_likeliest_rules(
    decoder, rivals, best, tmp_path
):
    write_lines(tmp_path / "text", ["fluent"] * 50)
    estimate([tmp_path / "text"], 1, tmp_path / "arpa")
    compile_arpa(tmp_path / "arpa", tmp_path / "lm")
    shares = {"fluent": 0.4, **{f"rare{n}": 0.5 - n / 10**5 for n in range(rivals)}}
    rules = [Rule(word, [share] * 4, [(0, 0)], [0.5] * 6) for word, share in shares.items()]
    Random(1).shuffle(rules)
    writer = _core.RuleTableWriter(tmp_path / "table")
    writer.add("word", rules, [])
    writer.finish()
    search = Search(decoder=decoder, table_limit=3)
    tables = _core.RuleTable(tmp_path / "table"), _core.LanguageModel(tmp_path / "lm")
    weights = [feature.weight for feature in system_features(search, {}, ())]
    (found,) = make_decoder(*tables, search).decode([(["word"], [])], weights, n_best=10)
    assert (found[0].text, len(found)) == (best, 3)


@pytest.mark.parametrize("decoder", DECODERS)
def test_a_search_may_name_its_own_beam(decoder, tmp_path):
    system = RandomSystem(decoder, None, 0, tmp_path, size=12)
    wide = make_decoder(system.table, system.lm, system.search, system.auxiliary)
    lists = (
        *wide.decode([(system.source, [])], system.weights, 50, beam=2),
        *system.decode(2, n_best=50),
        *system.decode(system.search.beam, n_best=50),
    )
    named, narrow, usual = ([entry.text for entry in found] for found in lists)
    assert named == narrow != usual
