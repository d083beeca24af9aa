"""Small random tables, language models and factors, and all their derivations."""

from dataclasses import replace
from itertools import pairwise, product
from random import Random

import numpy as np

from reorderlab import _core
from reorderlab.base.files import write_lines
from reorderlab.decoding.features import system_features
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.decoding.moses_tables import GAP, Rule
from reorderlab.decoding.output_tree import FIXED
from reorderlab.decoding.settings import Search
from reorderlab.decoding.system import AuxiliaryModels, make_decoder
from reorderlab.models.factors.neighbours import PART, Anchor, NeighbourFactors
from reorderlab.models.factors.placement import LinkChoice, Placement, Ties, Unlinked
from reorderlab.models.factors.sibling_order import Row, SiblingOrderFactors
from reorderlab.models.factors.span_match import SpanFactor, SpanMatchFactors
from reorderlab.models.factors.word_order import WordFactor, WordOrderFactors
from reorderlab.testing import Scorer
from reorderlab.text.derivation import Derivation, Gap, Link, Step
from support.random_target_models import GLUE_HEADS, random_auxiliary_models, random_heads

SOURCE_WORDS = "abc"
TARGET_WORDS = "VWXYZ"
UNKNOWN = "?"
ACROSS_RULES = Unlinked.FOLLOWS_ACROSS_RULES
PLACEMENTS = [
    Placement(link, unlinked, ties, anchors_only)
    for link, unlinked, ties, anchors_only in product(LinkChoice, Unlinked, Ties, [False, True])
    if (unlinked, ties) != (ACROSS_RULES, Ties.SWAPPED)
]


def word_order_factors(random, size, placement):
    def values(_):
        return [random.uniform(-1, 1), random.uniform(-1, 1)]

    most_partners = 1 if placement.unlinked == Unlinked.UNPLACED else 3
    factors = []
    for _ in range(size + 1):
        word, *partners = random.sample(
            range(size), min(size, random.randint(1, 1 + most_partners))
        )
        if placement.unlinked == ACROSS_RULES:
            adjacent = [other for other in (word - 1, word + 1) if 0 <= other < size]
            partners = random.sample(adjacent, min(len(adjacent), random.choice([0, 1, 2, 2])))
        factors.append(WordFactor.tabulate(word, partners, values))
    return WordOrderFactors(placement, 2, factors, coherence=random.choice([None, 0, 1]))


def sibling_order_factors(random, size):
    rows = []
    for _ in range(6):
        cuts = sorted(random.sample(range(size + 1), random.randint(3, min(size + 1, 7))))
        spans = [span for span in pairwise(cuts) if random.random() < 0.85]
        table = np.random.default_rng(random.getrandbits(32)).uniform(-1, 1, (len(spans), 4, 3, 3))
        rows += [Row(spans, random.random() < 0.5, random.randrange(2), table[1:].astype("f4"))] * (
            len(spans) > 1
        )
    values = np.random.default_rng(random.getrandbits(32))
    status_tables = [
        values.uniform(-1, 1, (len(row.table), 3, 3, random.randint(1, 2))).astype("f4")
        for row in rows[: random.randint(0, len(rows))]
    ]
    return SiblingOrderFactors(2, rows, status_tables)


def neighbour_factors(random, size):
    def parts(count):
        values = np.random.default_rng(random.getrandbits(32)).uniform(-1, 1, (count, *PART))
        return values.astype("f4")

    anchors, reach = [], random.choice([1, 2, 8, 8])
    for word in sorted(random.sample(range(size), random.randint(1, size))):
        translations = random.sample([*TARGET_WORDS, UNKNOWN], random.randint(0, 3))
        tables = parts(len(translations) + 1), parts(reach), parts(reach)
        anchors.append(Anchor(word, translations, *tables))
    counts_missing = random.random() < 0.7
    return NeighbourFactors(random.choice([4, 6]) + counts_missing, anchors, counts_missing)


def span_match_factors(random, size):
    spans = (sorted(random.sample(range(size + 1), 2)) for _ in range(size))
    return SpanMatchFactors(
        3, [SpanFactor(*s, *random.choices([0, 1, 2, None], k=2)) for s in spans]
    )


def random_factors(kind, random, size, seed):
    if kind == "word-order":
        placements = [PLACEMENTS[seed % len(PLACEMENTS)], random.choice(PLACEMENTS)]
        return [word_order_factors(random, size, placement) for placement in placements]
    if kind == "across-rules":
        placement = random.choice(
            [option for option in PLACEMENTS if option.unlinked == ACROSS_RULES]
        )
        return [word_order_factors(random, size, placement)]
    makers = {
        "sibling-order": sibling_order_factors,
        "neighbours": neighbour_factors,
        "span-match": span_match_factors,
    }
    if kind == "all":
        return [
            f for name in ["word-order", *makers] for f in random_factors(name, random, size, seed)
        ]
    return [makers[kind](random, size)] if kind else []


class RandomSystem:
    """With one sentence to translate."""

    def __init__(self, decoder, kind, seed, folder, size=None, auxiliary=False):
        self.random = random = Random(seed)
        size = size or random.randint(2, 6 if decoder == "chart" else 5)
        self.source = random.choices(SOURCE_WORDS * 3 + UNKNOWN, k=size)
        self.search = Search(
            decoder=decoder,
            table_limit=100,
            span_limit=random.choice([2, 4, 20, 20]),
            distortion_limit=random.choice([None, None, 0, 2, 3]),
            reordering=["lexicalized"] * (decoder == "phrase" and random.random() < 0.7),
            class_model=auxiliary,
            provenance=auxiliary,
            ill_formed_rules="penalize",
        )
        self.lm = self._language_model(folder)
        self.table = self._table(folder / "table")
        self.factors = random_factors(kind, random, size, seed)
        self.auxiliary = AuxiliaryModels()
        if auxiliary or self.search.has_dependencies:
            self.auxiliary = random_auxiliary_models(
                self.search, random, SOURCE_WORDS, TARGET_WORDS[:-1], folder
            )
        genres = self.auxiliary.provenance.genres if auxiliary else ()
        count = len(system_features(self.search, {}, genres)) + sum(
            f.feature_count for f in self.factors
        )
        self.weights = [random.uniform(-1, 1) for _ in range(count)]
        self.weights[7] = 0.01  # the unknown word's, which would drown the others

    def decode(self, beam, n_best=1, threads=1, copies=1):
        search = self.search.model_copy(update={"beam": beam})
        decoder = make_decoder(self.table, self.lm, search, self.auxiliary)
        compiled = [factors.compile(len(self.source)) for factors in self.factors]
        return decoder.decode([(self.source, compiled)] * copies, self.weights, n_best, threads)

    def features(self, derivation):
        return Scorer(self.table, self.lm, self.search, self.auxiliary).features(
            self.source, derivation, self.factors
        )

    def _language_model(self, folder):
        random = self.random
        lines = (random.choices(TARGET_WORDS[:-1], k=random.randint(1, 6)) for _ in range(25))
        write_lines(folder / "text", map(" ".join, lines))
        estimate([folder / "text"], random.randint(1, 4), folder / "arpa")
        compile_arpa(folder / "arpa", folder / "lm")
        return _core.LanguageModel(folder / "lm")

    def _table(self, path):
        random, writer = self.random, _core.RuleTableWriter(path)
        # Few distinct strengths, so that there are ties.
        pairs = product(SOURCE_WORDS, TARGET_WORDS)
        self.strengths = {pair: random.choice([0.25, 0.5, 0.75]) for pair in pairs}
        for pair, strength in self.strengths.items():
            writer.set_strength(*pair, strength)
        symbols = [*SOURCE_WORDS, *[GAP] * self.search.is_chart]
        for source in (side for size in (1, 2, 3, 4) for side in product(symbols, repeat=size)):
            gaps = source.count(GAP)
            if gaps < min(len(source), 3) and random.random() < [0.9, 0.4, 0.6][gaps]:
                rules = (self._rule(source) for _ in range(random.choice([1, 1, 2])))
                distinct = {(rule.target, rule.swaps_gaps): rule for rule in rules}
                structures = [
                    (random_heads(random, len(target.split())), random.random() < 0.5)
                    for target, _ in distinct
                    if self.search.has_dependencies
                ]
                writer.add(" ".join(source), list(distinct.values()), structures)
        writer.finish()
        return _core.RuleTable(path)

    def _rule(self, source):
        random = self.random
        gaps = [position for position, symbol in enumerate(source) if symbol == GAP]
        target = [*gaps, *random.choices(TARGET_WORDS, k=random.randint(1, 3))]
        random.shuffle(target)
        cells = list(product(range(len(source)), range(len(target))))
        of_words = [(s, t) for s, t in cells if s not in gaps and target[t] not in gaps]
        certain, density = random.choice(of_words), random.choice([0.1, 0.3])
        links = [
            (s, t)
            for s, t in cells
            if target[t] == s
            or (s, t) == certain
            or ((s, t) in of_words and random.random() < density)
        ]
        scores = [random.uniform(0.05, 1) for _ in range(10)]
        words = " ".join(GAP if symbol in gaps else symbol for symbol in target)
        return Rule(words, scores[:4], links, scores[4:])

    def derivations(self, target=(), steps=()):
        """Every derivation that the search's limits allow."""
        free = [w for w in range(len(self.source)) if all(w not in step.source for step in steps)]
        if not free:
            yield Derivation(target, steps)
        for span in (range(first, last + 1) for first in free for last in free if first <= last):
            if set(span) <= set(free) and self._allows(span, free[0], steps):
                glues = GLUE_HEADS if steps and self.search.has_dependencies else [()]
                for (words, (top, *inner)), glue in product(
                    self._translations(span, len(target)), glues
                ):
                    glued = (*steps, replace(top, glue_heads=glue), *inner)
                    yield from self.derivations((*target, *words), glued)

    def _allows(self, span, first_gap, steps):
        if self.search.is_chart:
            return span.start == first_gap and len(span) <= self.search.span_limit
        jump = abs(span.start - (steps[-1].source.stop if steps else 0))
        way_back = span.stop - first_gap if span.start != first_gap else 0
        limit = self.search.distortion_limit
        return limit is None or max(jump, way_back) <= limit

    def _translations(self, span, start):
        """The words and steps of each translation of `span` that begins at target word `start`."""
        for parts in self._cuts(span):
            source = [self.source[part] if isinstance(part, int) else GAP for part in parts]
            rules = [Rule._make(rule) for rule in self.table.rules(" ".join(source))]
            for rule, (heads, _) in zip(
                rules, self.table.structures(" ".join(source)), strict=True
            ):
                for words, (top, *inner) in self._filled(span, start, parts, rule):
                    yield words, [replace(top, heads=tuple(heads)), *inner]
            if not rules and parts == (span.start,):
                link = Link(span.start, start)
                yield source, [Step(span, range(start, start + 1), (link,), heads=(FIXED,))]

    def _cuts(self, span):
        """Each way to write `span` as word positions and gaps."""
        if not span:
            yield ()
            return
        yield from ((span[0], *rest) for rest in self._cuts(span[1:]))
        for size in range(1, len(span) + 1) if self.search.is_chart else ():
            yield from ((span[:size], *rest) for rest in self._cuts(span[size:]))

    def _filled(self, span, start, parts, rule, words=(), inner=(), starts=()):
        symbols, here = rule.target.split(), start + len(words)
        if len(starts) == len(symbols):
            starts, links, gaps = (*starts, here), [], []
            for s, t in rule.links:
                if symbols[t] == GAP:
                    gaps.append(Gap(parts[s], range(starts[t], starts[t + 1])))
                else:
                    strength = self.strengths[self.source[parts[s]], symbols[t]]
                    links.append(Link(parts[s], starts[t], strength))
            yield words, [Step(span, range(start, here), tuple(links), tuple(gaps)), *inner]
            return
        options = [([symbols[len(starts)]], [])]
        if symbols[len(starts)] == GAP:
            (gap,) = (parts[s] for s, t in rule.links if t == len(starts))
            options = self._translations(gap, here)
        for more, steps in options:
            done = (*words, *more), (*inner, *steps), (*starts, here)
            yield from self._filled(span, start, parts, rule, *done)
