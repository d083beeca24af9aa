"""Our tables and decoder beside Moses's, on the Tanaka corpus with the same links."""

import math
import re
from types import SimpleNamespace

import pytest

from reorderlab import _core
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.corpus.alignment.links import parse_links
from reorderlab.corpus.alignment.symmetrization import symmetrize
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.decoding.moses_tables import Rule, all_rules, import_table
from reorderlab.decoding.settings import Grammar
from reorderlab.text.escaping import escape
from reorderlab.text.reader import read_lines, read_raw_lines
from support import public_data

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("moses")]

WIDE_BEAM = 4000


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    data, moses = public_data.corpus("tanaka-en-ja"), public_data.moses_outputs()
    scratch = tmp_path_factory.mktemp("tanaka")
    for name in ["train.en", "train.ja", "dev.en", "dev.ja"]:
        write_lines(scratch / name, map(escape, stored_lines(data / name)))
    write_lines(scratch / "links", read_lines(moses / "train.grow-diag-final-and.align.gz"))
    estimate([scratch / "train.ja"], 5, scratch / "lm.arpa")
    compile_arpa(scratch / "lm.arpa", scratch / "lm.bin")
    corpus = _core.AlignedCorpus(scratch / "train.en", scratch / "train.ja", scratch / "links")
    counts = _core.extract_phrases(corpus, 7, scratch / "phrases.bin")
    return SimpleNamespace(
        own=scratch,
        moses=moses,
        corpus=corpus,
        counts=counts,
        table=_core.RuleTable(scratch / "phrases.bin"),
        lm=_core.LanguageModel(scratch / "lm.bin"),
    )


def numbers(text):
    return [float(field) for field in text.split()]


def sample(built, name):
    """Each line of a sample of Moses's table, with our rule for the same two sides."""
    for line in read_raw_lines(built.moses / f"{name}.sample.gz"):
        source, target, *fields = line.split(" ||| ")
        (rule,) = (r for r in map(Rule._make, built.table.rules(source)) if r.target == target)
        yield rule, fields


def named_values(text):
    return {name: numbers(values) for name, values in re.findall(r"(\w+)= ([-+.\de ]+)", text)}


def test_symmetrization_shares_symals_links(built):
    files = ("forward", "reverse", "grow-diag-final-and")
    columns = (map(parse_links, read_lines(built.moses / f"train.{f}.align.gz")) for f in files)
    shared = ours = theirs = 0
    for forward, reverse, expected in zip(*columns, strict=True):
        links = symmetrize(forward, reverse, "grow-diag-final-and")
        shared += len(set(links) & set(expected))
        ours, theirs = ours + len(links), theirs + len(expected)
    print(f"shared links: {shared / theirs:.2%} of Moses's, {shared / ours:.2%} of ours")
    assert shared >= 0.99 * max(ours, theirs)


def test_language_model_is_lmplzs(built):
    lines = list(stored_lines(built.own / "lm.arpa"))
    counts = [int(line.split("=")[1]) for line in lines[1:6]]
    assert counts == [8384, 52532, 139176, 218764, 264754]
    entries = (line.split("\t") for line in lines if "\t" in line)
    ours = {gram: [float(p), *map(float, rest)] for p, gram, *rest in entries}
    for line in read_raw_lines(built.moses / "lm.sample.gz"):
        probability, gram, *backoff = line.split("\t")
        assert ours[gram] == pytest.approx([float(probability), *map(float, backoff)], abs=1e-4)

    dev = list(stored_lines(built.own / "dev.ja"))
    tokens = sum(len(line.split()) + 1 for line in dev)
    assert math.exp(-sum(map(built.lm.score, dev)) / tokens) == pytest.approx(12.823, abs=1e-3)


def test_phrase_table_is_mosess(built):
    assert built.counts == (1_476_440, 906_397)
    lines = list(sample(built, "phrase-table"))
    agreeing = 0
    for rule, (scores, links, counts) in lines:
        assert rule.scores[0::2] == pytest.approx(numbers(scores)[0::2], rel=1e-5)
        assert rule.frequency == numbers(counts)[2]
        same = rule.scores == pytest.approx(numbers(scores), rel=1e-3)
        # Only a pair seen several times can have a tie between its commonest links.
        assert rule.frequency > 1 or (same and rule.links == parse_links(links))
        agreeing += same
    print(f"lexical weights within 0.1%: {agreeing} of {len(lines)}")
    assert agreeing >= 0.99 * len(lines)


def test_reordering_table_is_mosess(built):
    for rule, (scores,) in sample(built, "reordering-table"):
        assert rule.orientations == pytest.approx(numbers(scores), abs=1e-4)


def compare_with_moses(built, decoder, system, settings):
    shared = ["TranslationModel0", "LM0", "WordPenalty0", "PhrasePenalty0"]
    given = named_values((built.moses / f"{system}.weights").read_text())
    weights = [w for name in [*shared, "UnknownWordPenalty0", *settings] for w in given[name]]
    best = [line.split(" ||| ") for line in read_raw_lines(built.moses / f"{system}.dev.best")]
    inputs = [(line.split(), []) for line in stored_lines(built.own / "dev.en")][: len(best)]

    reached = equal = 0
    for (ours,), (_, text, values, total, _) in zip(
        decoder.decode(inputs, weights, threads=2), best, strict=True
    ):
        reached += ours.score >= float(total) - 0.001
        if ours.text == text.strip() and ours.score == pytest.approx(float(total), abs=5e-5):
            expected = [v for name in shared + settings for v in named_values(values)[name]]
            assert ours.features[:7] + ours.features[8:] == pytest.approx(expected, abs=0.01)
            equal += 1
    print(f"{system}: reached {reached} of {len(best)} totals; the same derivation for {equal}")
    assert reached >= 0.97 * len(best)
    assert equal >= 0.7 * len(best)


@pytest.mark.parametrize(("system", "limit"), [("phrase-limit6", 6), ("phrase-nolimit", None)])
def test_phrase_decoder_reaches_mosess_scores(built, system, limit):
    decoder = _core.PhraseDecoder(
        built.table,
        built.lm,
        beam=WIDE_BEAM,
        table_limit=20,
        distortion_limit=limit,
        lexicalized=True,
    )
    compare_with_moses(built, decoder, system, ["Distortion0", "LexicalReordering0"])


@pytest.fixture(scope="module")
def grammar(built):
    _core.extract_grammar(built.corpus, built.own / "grammar.bin", **Grammar().of_rules)
    return _core.RuleTable(built.own / "grammar.bin")


def test_grammar_is_mosess(built, grammar):
    import_table(built.moses / "rule-table.sample.gz", None, built.own / "sample.bin")
    sampled = list(all_rules(_core.RuleTable(built.own / "sample.bin")))
    agreeing = 0
    for source, theirs in sampled:
        agreeing += any(
            (rule.target, rule.swaps_gaps) == (theirs.target, theirs.swaps_gaps)
            and rule.scores == pytest.approx(theirs.scores, rel=0.01)
            for rule in map(Rule._make, grammar.rules(source))
        )
    print(f"{len(grammar)} rules; all four scores within 1%: {agreeing} of {len(sampled)}")
    assert len(grammar) == pytest.approx(5_136_171, rel=0.01)
    assert agreeing >= 0.99 * len(sampled)


def test_chart_decoder_reaches_mosess_scores(built, grammar):
    decoder = _core.ChartDecoder(grammar, built.lm, beam=WIDE_BEAM, table_limit=20, span_limit=20)
    compare_with_moses(built, decoder, "chart", ["TranslationModel1"])
