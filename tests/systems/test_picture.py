from itertools import pairwise
from xml.etree import ElementTree

import pytest

from reorderlab.evaluation.report.templating import render
from reorderlab.systems.explanation.picture import draw
from reorderlab.text.derivation import Derivation, Link
from support.sentences import from_tree

SOURCE = from_tree("(S (NP (PRP I)) (VP (VBD saw) (NP (NN <script>x=1</script>))))")
TARGETS = {
    "ja": "私 は その映画 を 見 た",
    "zh": "我 看了 那部电影 。",
    "fa": "من آن فیلم را دیدم .",
}
BOXES = """svg => [...svg.querySelectorAll("text[lang]")].map(text => {
  const box = text.getBBox();
  return [+text.getAttribute("y"), box.x, box.x + box.width, svg.width.baseVal.value];
})"""


def picture(language):
    pair = Derivation.of_pair(3, TARGETS[language].split(), [Link(0, 0), Link(1, 3), Link(2, 2)])
    return draw(SOURCE, {"<b>mine</b>": pair}, ("en", language))


@pytest.mark.parametrize(("language", "direction"), [("ja", 1), ("zh", 1), ("fa", -1)])
def test_words_run_in_their_scripts_direction_and_stay_text(language, direction):
    texts = ElementTree.fromstring(picture(language)).findall("{*}text")
    in_language = [text for text in texts if text.get("lang") == language]
    assert [text.text for text in in_language] == TARGETS[language].split()
    places = [direction * float(text.get("x")) for text in in_language]
    assert places == sorted(places)
    assert {"<script>x=1</script>", "<b>mine</b>", "VP"} <= {text.text for text in texts}


def test_a_monotone_translation_in_longer_words_has_upright_links():
    target = [f"{word}." for word in SOURCE.forms]
    pair = Derivation.of_pair(3, target, [Link(i, i) for i in range(3)])
    texts = ElementTree.fromstring(draw(SOURCE, {"": pair}, ("en", "xx"))).findall("{*}text")
    above, below = ([float(t.get("x")) for t in texts if t.get("lang") == x] for x in ("en", "xx"))
    assert len(above) == 3
    assert above == pytest.approx(below, abs=6)


@pytest.mark.thorough
def test_in_a_browser_no_word_overlaps_another(page):
    figures = [{"picture": picture(target), "headings": [], "rows": []} for target in TARGETS]
    page.set_content(render("explanation.html", title="scripts", figures=figures))
    assert (page.locator("script").count(), page.locator("svg").count()) == (0, 3)
    for svg in page.locator("svg").all():
        words = sorted(svg.evaluate(BOXES))
        assert all(0 <= left < right <= width for _, left, right, width in words)
        assert all(a[0] != b[0] or a[2] < b[1] for a, b in pairwise(words))
