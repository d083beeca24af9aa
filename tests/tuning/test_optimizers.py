from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest
from sacrebleu import BLEU, TER

from reorderlab import _core
from reorderlab.text.side import Side
from reorderlab.tuning.expected_bleu import maximize_expected_bleu
from reorderlab.tuning.mert import mert
from reorderlab.tuning.min_risk import min_risk
from reorderlab.tuning.mira import mira
from reorderlab.tuning.objective import Objective
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.pro import pro
from reorderlab.tuning.problem import Problem
from reorderlab.tuning.settings import Tuning


def random_line(random):
    return " ".join(random.choices("abc", k=random.randint(1, 9)))


def random_pool(seed, features, sentences=6, list_size=8, with_ter=False):
    random, size = Random(seed), sentences * list_size
    references = [_core.References([random_line(random)], with_ter) for _ in range(sentences)]
    values = np.random.default_rng(seed).normal(size=(size, features))
    # Whole numbers in one column, as with counts, make parallel lines.
    values[:, 0] = np.round(2 * values[:, 0])
    return Pool(
        np.repeat(np.arange(sentences, dtype=np.int32), list_size),
        values.astype(np.float32),
        _core.match(
            references, [[random_line(random) for _ in range(list_size)] for _ in references]
        ),
    )


def optimize(optimizer, pool, weights, tuned, seed=1, threads=1, start=None, **settings):
    random = np.random.default_rng(seed)
    return optimizer(Problem(pool, weights, tuned, Tuning(**settings), random, threads, start))


def value_under(pool, weights):
    scores = pool.features @ weights
    winners = [begin + scores[begin:end].argmax() for begin, end in pairwise(pool.starts)]
    return _core.objective(pool.statistics[winners].sum(axis=0).tolist())


@pytest.mark.parametrize("seed", range(20))
def test_statistics_and_bleu_are_sacrebleus(seed):
    random = Random(seed)
    line, references = random_line(random), [random_line(random) for _ in range(3)]
    expected = BLEU(tokenize="none").corpus_score([line], [[reference] for reference in references])
    statistics = _core.match([_core.References(references)], [[line]])[0].tolist()
    assert statistics == [*expected.counts, *expected.totals, expected.ref_len, 0, 0]
    assert 100 * _core.bleu(statistics) == pytest.approx(expected.score)


@pytest.mark.parametrize(("longest", "cases"), [(12, 300), (24, 30), (100, 2)])
def test_edits_are_sacrebleus(longest, cases):
    random = Random(longest)
    for _ in range(cases):
        words = random.choices(range(longest), k=random.randint(2 * longest // 3, longest))
        line = " ".join(map(str, words))
        references = []
        for _ in range(2):
            a, b = sorted(random.sample(range(len(words)), 2))
            moved = [*words[:a], *words[a + 3 : b + 3], *words[a : a + 3], *words[b + 3 :]]
            changed = (random.choice([w] * 6 + ["", "x", f"{w} y"]) for w in moved)
            references.append(" ".join(map(str, changed)))
        expected = TER().sentence_score(line, references)
        ((*_, edits, length),) = _core.match([_core.References(references, True)], [[line]])
        assert edits == expected.num_edits
        assert length == pytest.approx(expected.ref_length, abs=0.5)


@pytest.mark.parametrize(
    ("line", "reference"),
    [
        # The best path leaves the band around the diagonal.
        ([*range(100, 160), *range(12)], [*range(12), *range(200, 260)]),
        ([*range(100, 130), *range(40)], [*range(40), *range(200, 230)]),
        ([0], range(120)),
        (range(120), [0]),
        ([], range(3)),
        (range(3), []),
    ],
)
def test_edits_are_sacrebleus_for_unlike_sentences(line, reference):
    line, reference = (" ".join(map(str, words)) for words in (line, reference))
    ((*_, edits, _),) = _core.match([_core.References([reference], True)], [[line]])
    assert edits == TER().sentence_score(line, [reference]).num_edits


def test_raw_chinese_is_tuned_on_characters():
    objective = Objective([["我们喜欢音乐"]], Side(role="target", language="zh"))
    assert objective.statistics([["我们 喜欢音 乐"]]).tolist() == [
        [6, 5, 4, 3, 6, 5, 4, 3, 6, 0, 0]
    ]


@pytest.mark.parametrize("seed", range(30))
def test_the_line_search_is_exact(seed):
    pool = random_pool(seed, features=3, with_ter=seed % 2 == 1)
    start, direction = np.array([0.3, -1, 0.5]), np.eye(3)[seed % 3]
    heights, slopes = pool.features @ start, pool.features @ direction
    pairs = combinations(range(pool.size), 2)
    crossings = sorted(
        (heights[a] - heights[b]) / (slopes[b] - slopes[a])
        for a, b in pairs
        if pool.sentences[a] == pool.sentences[b] and slopes[a] != slopes[b]
    )
    steps = [(a + b) / 2 for a, b in pairwise([crossings[0] - 1, *crossings, crossings[-1] + 1])]

    ((weights, reached),) = _core.climb(pool.compile(), [start.tolist()], [direction.tolist()])

    assert reached == pytest.approx(
        max(value_under(pool, start + step * direction) for step in steps)
    )
    assert value_under(pool, np.array(weights)) == pytest.approx(reached)


@pytest.mark.parametrize("optimizer", [mert, mira, pro])
def test_a_tuner_is_seeded_and_leaves_fixed_weights_alone(optimizer):
    pool = random_pool(1, features=5, sentences=40, list_size=60)
    start, tuned = np.array([0.25, 0.25, 0.25, 0.25, 1e-6]), np.array([1, 1, 1, 1, 0], bool)

    def run(seed, threads):
        return optimize(optimizer, pool, start, tuned, seed, threads).tolist()

    weights = run(1, threads=1)
    assert weights[4] == 1e-6
    assert weights == run(1, threads=3) != run(2, threads=1)


@pytest.mark.parametrize(
    ("optimizer", "size"),
    [(min_risk, 10), (min_risk, 120), (mert, 10), (mira, 10), (mira, 120), (pro, 10)],
)
def test_a_tuner_finds_the_one_feature_that_tells_good_from_bad(optimizer, size):
    pool = random_pool(1, size, sentences=400)
    pool.features[:, 3] = 30 * np.array([_core.bleu(row) for row in pool.statistics.tolist()])
    start = weights = np.array([0.5, 0.5, *[0] * (size - 2)])
    for seed in range(5):
        weights = optimize(optimizer, pool, weights, np.ones(size, bool), seed)
    best = value_under(pool, np.eye(size)[3])
    assert best - value_under(pool, weights) < 0.3 * (best - value_under(pool, start))


@pytest.mark.parametrize("optimizer", [min_risk, mert, mira, pro])
def test_a_tuner_heeds_ter_when_the_statistics_have_it(optimizer):
    pool = random_pool(1, 4, sentences=400, with_ter=True)
    pool.statistics[:, :9] = pool.statistics[0, :9]
    pool.features[:, 3] = -3 * pool.statistics[:, 9]
    start = weights = np.array([0.5, 0.5, 0, 0])
    for seed in range(5):
        weights = optimize(optimizer, pool, weights, np.ones(4, bool), seed)
    best = value_under(pool, np.eye(4)[3])
    assert best - value_under(pool, weights) < 0.3 * (best - value_under(pool, start))


def test_pro_moves_the_given_share_of_the_way_and_by_default_half():
    pool = random_pool(1, 4, sentences=40, list_size=60)
    start, tuned = np.full(4, 0.25), np.ones(4, bool)

    def step(**settings):
        return optimize(pro, pool, start, tuned, **settings)

    whole = step(pro_step=1)
    assert whole != pytest.approx(start, abs=0.05)
    for share, found in ((0.1, step(pro_step=0.1)), (0.5, step())):
        between = start + share * (whole - start)
        assert found == pytest.approx(between / np.abs(between).sum())


@pytest.mark.parametrize("optimizer", [min_risk, mert])
def test_hopeless_candidates_from_earlier_weights_do_not_hold_a_weight_at_its_start(optimizer):
    """As when a phrase system starts with too cheap jumps, on long sentences."""
    pool = random_pool(1, 4, sentences=400)
    bleus = np.array([_core.bleu(row) for row in pool.statistics.tolist()])
    pool.features[:, 3] += bleus / bleus.std() / 4
    hopeless = pool._replace(features=pool.features - np.float32([0, 0, 0, 200]))
    start, tuned = np.array([0.3, 0.3, 0.3, 0.1]), np.ones(4, bool)

    def step(lists):
        return (optimize(optimizer, lists, start, tuned, start=start, n_best=8) - start)[3]

    assert step(pool) > 0.05
    assert step(pool.joined(hopeless)) == pytest.approx(step(pool), abs=0.02)


def test_straying_is_not_worth_a_small_gain():
    candidates, start = random_pool(1, 3, sentences=200).compile(), [0.3, -1, 0.5]
    free, held = (
        _core.climb(candidates, [start], np.eye(3).tolist(), pull)[0][0] for pull in (0, 100)
    )
    assert np.linalg.norm(np.subtract(held, start)) < 0.1 < np.linalg.norm(np.subtract(free, start))


def test_merging_keeps_each_candidate_once_in_sentence_order():
    first, second = random_pool(1, 2, sentences=300), random_pool(2, 2, sentences=300)
    merged = first.merged(second).merged(first)
    assert merged.sentences.tolist() == sorted([*first.sentences, *second.sentences])


def test_merging_keeps_sentences_apart_beyond_a_million():
    pool = random_pool(1, 2, sentences=2, list_size=1)
    pool = Pool(np.array([0, 2**20], np.int32), pool.features[[0, 0]], pool.statistics[[0, 0]])
    assert pool.merged(pool).sentences.tolist() == [0, 2**20]


def test_expected_bleu_leaves_fixed_weights_alone_and_strays_from_its_prior_only_for_a_gain():
    pool = random_pool(1, features=5, sentences=20, list_size=20)
    start, tuned = np.array([0.25, 0.25, 0.25, 0.25, 1e-6]), np.array([1, 1, 1, 1, 0], bool)
    free, held = (maximize_expected_bleu(pool, start, tuned, prior) for prior in (None, start))
    assert free[4] == held[4] == 1e-6
    # The features are noise.
    assert np.linalg.norm(held - start) < 0.5 * np.linalg.norm(free - start)
