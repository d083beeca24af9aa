"""The checks on texts with one planted fault each, and on sound texts that resemble faulty ones."""

import json
from random import Random

import numpy as np
import pytest

from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.outputs.checks import (
    Summary,
    check_source,
    check_translation,
    measure_fit,
    summarize,
)
from support.generated_corpus import sentence_pair
from support.tiny_encoder import write_tiny_encoder

SOURCES = [
    "The referee stopped the match because of the rain.",
    "My uncle keeps bees behind his barn.",
    "We could not find the entrance to the cave.",
    "The price of butter has risen again.",
    "She plays the violin in a small orchestra.",
    "A thief broke into the pharmacy last night.",
    "Please switch off your phone during the flight.",
    "The glacier shrinks a little every summer.",
    "He forgot the password for his computer.",
    "The judge postponed the trial until autumn.",
    "These shoes are too tight for me.",
    "The baby finally fell asleep after midnight.",
    "Workers are striking for higher wages.",
    "I would like a cup of tea with lemon.",
    "The astronomers discovered a distant planet.",
    "Our cat is afraid of the vacuum cleaner.",
]
GERMAN = [
    "Der Schiedsrichter brach das Spiel wegen des Regens ab.",
    "Mein Onkel hält hinter seiner Scheune Bienen.",
    "Wir konnten den Eingang der Höhle nicht finden.",
    "Der Preis für Butter ist wieder gestiegen.",
    "Sie spielt Geige in einem kleinen Orchester.",
    "Ein Dieb ist letzte Nacht in die Apotheke eingebrochen.",
    "Bitte schalten Sie Ihr Telefon während des Fluges aus.",
    "Der Gletscher schrumpft jeden Sommer ein wenig.",
    "Er hat das Passwort für seinen Computer vergessen.",
    "Die Richterin vertagte den Prozess auf den Herbst.",
    "Diese Schuhe sind mir zu eng.",
    "Das Baby ist nach Mitternacht endlich eingeschlafen.",
    "Die Arbeiter streiken für höhere Löhne.",
    "Ich hätte gern eine Tasse Tee mit Zitrone.",
    "Die Astronomen entdeckten einen fernen Planeten.",
    "Unsere Katze hat Angst vor dem Staubsauger.",
]
EVERY_LINE = list(range(1, len(SOURCES) + 1))
DUTCH = [
    "De scheidsrechter heeft de wedstrijd vanwege de regen gestaakt.",
    "Mijn oom houdt bijen achter zijn schuur.",
    "We konden de ingang van de grot niet vinden.",
    "De prijs van boter is opnieuw gestegen.",
]
TRADITIONAL = [
    "裁判因為下雨而終止了這場比賽。",
    "我叔叔在穀倉後面養蜜蜂，還養雞。",
    "我們沒有找到這個洞穴的入口。",
    "這種奶油的價錢又漲了。",
]
SIMPLIFIED = [
    "裁判因为下雨而终止了这场比赛。",
    "我叔叔在谷仓后面养蜜蜂，还养鸡。",
    "我们没有找到这个洞穴的入口。",
    "这种奶油的价钱又涨了。",
]
# Rows of Tifinagh letters, which LaBSE lacks.
TIFINAGH = ["ⴰⴱⴳ ⴷⴹⴻ ⴼⴽⵀ ⵃⵄ.", "ⵅⵇⵉ ⵊⵍ ⵎⵏⵓ ⵔⵕⵖ.", "ⵙⵚ ⵛⵜⵟ ⵡⵢⵣ ⵥⴰ.", "ⵏⴰⵎ ⵍⵉⵙ ⵔⵓⴷ ⴽⴰ."]


def check(lines, reference=GERMAN, languages=("en", "de"), sources=SOURCES, fit=None):
    reference = reference and reference[: len(lines)]
    return check_translation(lines, sources[: len(lines)], reference, languages, fit)


def rows(findings):
    return [(finding.check, list(finding.lines), finding.voids_scores) for finding in findings]


def written(pattern, every=1):
    """The German lines, of which every so many are put into a pattern."""
    pairs = enumerate(zip(SOURCES, GERMAN, strict=True), 1)
    return [line if n % every else pattern.format(line, source=s) for n, (s, line) in pairs]


def summaries(encoder, lines):
    return list(map(summarize, encoder.encode([line.replace(".", " .").split() for line in lines])))


def fit_of(encoder, sources, lines):
    return measure_fit(summaries(encoder, sources), summaries(encoder, lines))


@pytest.fixture(scope="module")
def encoder(labse):
    return Encoder(labse)


@pytest.fixture(scope="module")
def tiny(tmp_path_factory):
    folder = write_tiny_encoder(tmp_path_factory.mktemp("encoder"))
    return Encoder(EncoderSettings(model=str(folder), layer=2))


@pytest.mark.parametrize("reference", [GERMAN, None])
def test_a_sound_translation_has_no_finding(reference):
    assert check(GERMAN, reference) == check_source(SOURCES, "en", None) == []


def test_a_weak_decoders_output_has_no_finding():
    lines = [line.lower().replace(".", " .").split() for line in GERMAN]
    passed_through = [source.lower().split()[1] for source in SOURCES]
    weak = [
        " ".join([word, *line[:1:-1]]) for word, line in zip(passed_through, lines, strict=True)
    ]
    assert check(weak) == []


@pytest.mark.parametrize("reference", [GERMAN, None])
@pytest.mark.parametrize("every", [1, 3])
@pytest.mark.parametrize(
    ("pattern", "name"),
    [
        ("{source}", "copy"),
        ("{source} => {}", "holds source"),
        ("{} ({source})", "holds source"),
        ('English: "{source}" German: "{}"', "holds source"),
        ("", "blank"),
        ("Here is the German translation: {}", "preamble"),
        ("Übersetzung: {}", "preamble"),
        ("Sure! {}", "preamble"),
        ("[de] {}", "preamble"),
        ("## {}", "preamble"),
        ("{} Let me know if you need more.", "closing remark"),
    ],
)
def test_what_replaces_or_surrounds_a_translation_voids_it(pattern, name, every, reference):
    found = check(written(pattern, every), reference)
    assert rows(found)[0] == (name, EVERY_LINE[every - 1 :: every], True)


def test_a_preamble_is_quoted():
    (finding,) = check(written("Hier ist die Übersetzung: {}", 2))
    assert "“Hier ist die Übersetzung:”" in finding.message


def test_a_copy_is_found_in_other_case_and_tokens():
    lines = [source.lower().replace(".", " .") for source in SOURCES]
    assert rows(check(lines)) == [("copy", EVERY_LINE, True)]


@pytest.mark.parametrize(
    "line",
    [
        "https://example.org/a-long/way/to/the/page",
        "write.to.us@example.org",
        "@ann @bob #slow #sunday #walk",
        "Johann Sebastian Bach",
        "Ludwig van Beethoven",
        "12 345,60 € (7 %)",
        "ID 3f2a-77bc-90de x86 v2",
        "<div class=wide id=top></div>",
    ],
)
def test_what_needs_no_translation_is_no_copy(line):
    for language in ("de", "ja"):
        assert check([line], None, ("en", language), [line]) == []


def test_a_copy_is_right_if_the_reference_has_it_or_the_language_stays():
    motto = ["per aspera ad astra"]
    assert check(motto, motto, sources=motto) == []
    assert check(SOURCES, None, ("en", "en")) == []


def test_a_line_with_no_source_or_no_reference_may_be_blank():
    assert check(["", ""], ["Gut.", ""], sources=["", "Good."]) == []


@pytest.mark.parametrize(
    ("pattern", "name", "quoted"),
    [
        ("**{}**", "Markdown", "**"),
        ("_{}_", "Markdown", "_"),
        ("`{}`", "Markdown", "`"),
        ("```{}", "Markdown", "```"),
        ("&quot;{}&quot;", "entities", "&quot;"),
        ("{}&#39;", "entities", "&#39;"),
        ("{}&#x27;", "entities", "&#x27;"),
        (r"{}\n", "escapes", r"\n"),
        (r"\u201e{}", "escapes", r"\u201e"),
    ],
)
def test_markup_is_named_and_voids_scores_against_a_plain_reference(pattern, name, quoted):
    found = check(lines := written(pattern))
    assert rows(found) == [(name, EVERY_LINE, True)]
    assert quoted in found[0].message
    assert rows(check(lines, None)) == [(name, EVERY_LINE, False)]
    assert check(lines, lines) == []


@pytest.mark.parametrize(
    "line", ["Sch**ße und K**ke", "Lehrer*innen und Schüler*innen", "H&M; AT&T", r"C:\neu\nie"]
)
def test_marks_that_belong_to_the_text_are_no_markup(line):
    assert check([line]) == []


def test_the_sources_emphasis_may_be_kept_but_not_its_entities():
    assert check(written("*{}*"), sources=[f"*{source}*" for source in SOURCES]) == []
    found = check(written("{}&#33;"), sources=[f"{source}&#33;" for source in SOURCES])
    assert rows(found) == [("entities", EVERY_LINE, True)]


def test_escaped_line_breaks_are_named_in_the_source():
    sources, lines = [r"\n\n".join(SOURCES[:4])], [r"\n\n".join(GERMAN[:4])]
    (finding,) = check_source(sources, "en", None)
    assert rows([finding]) == [("escapes", [1], False)]
    assert r"\n" in finding.message
    assert check(lines, None, sources=sources) == []


def test_an_opening_that_translates_something_is_no_preamble():
    labelled = [f"Speaker: {source}" for source in SOURCES]
    assert check(written("Sprecher: {}"), None, sources=labelled) == []
    # Three of 48 lines move a phrase to the front.
    sources = [*(f"{source[:-1]}, Ann said." for source in SOURCES[:3]), *(SOURCES * 3)[3:]]
    lines = [*written("Ann sagte: {}")[:3], *(GERMAN * 3)[3:]]
    assert check(lines, None, sources=sources) == []


def test_a_dash_opens_speech_in_some_lines_and_is_a_bullet_in_all():
    assert check(written("— {}", 3)) == []
    assert rows(check(written("- {}"))) == [("preamble", EVERY_LINE, True)]


@pytest.mark.parametrize(("bad", "voids"), [(3, False), (50, False), (51, True)])
def test_a_few_bad_lines_in_a_thousand_are_reported_and_judged(bad, voids):
    sources, reference = (SOURCES * 63)[:1000], (GERMAN * 63)[:1000]
    found = check(sources[:bad] + reference[bad:], reference, sources=sources)
    assert rows(found) == [("copy", list(range(1, bad + 1)), voids)]


@pytest.mark.parametrize("reference", [GERMAN, None])
@pytest.mark.parametrize(
    ("lines", "name"), [(DUTCH, "Dutch"), (SIMPLIFIED, "Chinese"), (TIFINAGH, "another script")]
)
def test_another_language_is_named(lines, name, reference):
    (finding,) = check(lines, reference)
    assert (finding.check, finding.voids_scores) == ("language", True)
    assert name in finding.message


def test_swapped_languages_void_the_source_and_the_reference():
    (source,), (reference,) = check_source(SOURCES, "de", None), check(GERMAN, None, ("de", "en"))
    assert source.voids_scores and "in English, and `de`" in source.message
    assert reference.voids_scores and "in German, and `en`" in reference.message


@pytest.mark.parametrize("language", ["xx", "gsw", "hi-Latn", "de-Latf"])
def test_a_language_that_cannot_be_identified_is_not_doubted(language):
    assert check(GERMAN, None, ("en", language)) == []


def test_serbian_may_be_in_either_script():
    lines = ["Sudija je prekinuo utakmicu zbog kiše.", "Мој ујак држи пчеле иза амбара."]
    assert check(lines, None, ("en", "sr")) == []


@pytest.mark.parametrize("language", ["zh", "zh-Hant"])
def test_chinese_must_have_the_references_characters(language):
    for lines, reference, words in [
        (SIMPLIFIED, TRADITIONAL, "in simplified characters, and the reference is in traditional"),
        (TRADITIONAL, SIMPLIFIED, "in traditional characters, and the reference is in simplified"),
    ]:
        found = check(lines, reference, ("en", language))
        assert rows(found) == [("script", [1, 2, 3, 4], True)]
        assert words in found[0].message
        assert check(reference, reference, ("en", language)) == []


def test_chinese_with_no_reference_is_set_against_its_code():
    assert rows(check(SIMPLIFIED, None, ("en", "zh-Hant"))) == [("script", [1, 2, 3, 4], False)]
    assert check(SIMPLIFIED, None, ("en", "zh")) == []


@pytest.mark.parametrize(
    ("lines", "first", "last"),
    [
        ([*GERMAN[:3], " ".join(GERMAN[3:5]), *GERMAN[5:15], *GERMAN[15].split(" hat ")], 4, 15),
        ([*GERMAN[:8], *GERMAN[9:], "Das ist das Ende."], 9, 15),
        (["Übersetzungen", *GERMAN[:-1]], 2, 16),
        (GERMAN[5:] + GERMAN[:5], 1, 16),
        (GERMAN[::-1], 1, 16),
    ],
    ids=["merged and split", "dropped", "header", "five lines off", "another order"],
)
def test_lines_out_of_step_are_found(encoder, lines, first, last):
    (finding,) = check(lines, fit=fit_of(encoder, SOURCES, lines))
    assert (finding.check, finding.voids_scores) == ("out of step", True)
    assert abs(finding.lines[0] - first) <= 1 and abs(finding.lines[-1] - last) <= 1


def test_lines_in_step_are_no_finding_even_if_some_repeat(encoder):
    sources, lines = SOURCES + SOURCES[:6], GERMAN + GERMAN[:6]
    assert check(lines, lines, sources=sources, fit=fit_of(encoder, sources, lines)) == []


def test_a_dropped_line_is_named_in_a_long_text():
    random = np.random.default_rng(1)
    meanings = random.normal(size=(2500, 256)).astype(np.float32)
    vectors = meanings + random.normal(3, 1, meanings.shape).astype(np.float32)
    vectors = [*vectors[:1300], *vectors[1301:], np.zeros(256, np.float32)]
    fit = measure_fit([Summary(v, 0) for v in meanings], [Summary(v, 0) for v in vectors])
    cached = np.array(json.loads(json.dumps(fit.tolist(), allow_nan=False)), np.float32)
    found = check(["b"] * 2500, None, ("en", "xx"), ["a"] * 2500, cached)
    assert rows(found) == [("out of step", list(range(1301, 2500)), True)]


def test_a_script_that_the_encoder_lacks_voids_either_side(encoder):
    found = check(TIFINAGH, TIFINAGH, ("en", "zgh"), fit=fit_of(encoder, SOURCES[:4], TIFINAGH))
    unread = [summary.unread for summary in summaries(encoder, TIFINAGH)]
    assert rows(found) == rows(check_source(TIFINAGH, "zgh", unread))
    assert rows(found) == [("unread", [1, 2, 3, 4], True)]


@pytest.mark.parametrize("count", [1, 2, 5, 20, 200])
def test_a_random_encoder_and_a_made_up_language_give_no_evidence(tiny, count):
    random = Random(count)
    sources, lines = zip(*(sentence_pair(random) for _ in range(count)), strict=True)
    assert check(lines, lines, ("en", "xx"), sources, fit_of(tiny, sources, lines)) == []
    assert check(GERMAN, fit=fit_of(tiny, SOURCES, GERMAN)) == []


@pytest.mark.parametrize("count", [0, 1, 60])
def test_blank_lines_have_a_finite_fit(tiny, count):
    fit = fit_of(tiny, (SOURCES * 4)[:count], [""] * count)
    assert len(fit) == count and np.isfinite(fit).all()
