"""The page in a browser."""

import pytest

from reorderlab.annotation.paragraphs import Parses
from reorderlab.evaluation.report.page import write_report
from reorderlab.evaluation.study import Run, System
from reorderlab.evaluation.tables.results import Tables
from reorderlab.text.sentence import Word
from support.studies import linked, study

pytestmark = pytest.mark.thorough

MARKUP, NAME = "</script><img/src=x/onerror=document.title='run'>", "<b>mine</b>"
NOUNS = [MARKUP, *(f"cats{number}" for number in range(1, 12))]
OPENING = [Word("Look", "", "", "", None, "root"), Word(".", "", "", "", 0, "punct")]


def run(in_source_order=(), errors=()):
    """A line's second sentence has its verb last, unless the line is `in_source_order`."""
    lines, links, found = [], [], []
    for number, noun in enumerate(NOUNS):
        verb, thing = (3, 4) if number in in_source_order else (4, 3)
        words = {0: "انظر", 1: ".", 2: "الكلاب", verb: "تطارد", thing: noun, 5: "."}
        lines.append(" ".join(words[place] for place in range(6)))
        links.append([(s, t, 1) for s, t in enumerate([0, 1, 2, verb, thing, 5])])
        found.append([((3, 4), (4, 5), errors[number])] if number in errors else [])
    linking = linked(lines, links, found)
    linking.words["starts_sentence"][2::6] = True
    return Run("output", lines, linking)


@pytest.fixture
def report(page, tmp_path):
    def sentence(noun):
        arcs = [("dogs", 1, "nsubj"), ("chase", None, "root"), (noun, 1, "obj"), (".", 1, "punct")]
        return [Word(form, "", "", "", *arc) for form, *arc in arcs]

    systems = {
        "base": System([run([9], {9: 0.4})]),
        NAME: System([run([0, 2, 7, 8], {0: 0.6, 2: 0.3, 7: 0.9})], "base"),
        "perfect": System([run()], "base"),
    }
    parses = Parses("given", [[OPENING, sentence(noun)] for noun in NOUNS])
    sources, groups = [f"Look . dogs chase {n} ." for n in NOUNS], [MARKUP] * 6 + ["news"] * 6
    studies = [study(sources, systems, run(), parses, groups=groups)]
    Tables.of(studies).write(tmp_path)
    write_report(studies, tmp_path)
    page.goto((tmp_path / "report.html").as_uri())
    return page


def expect_lines(page, *numbers):
    """The first examples are from these lines."""
    from playwright.sync_api import expect

    for place, number in enumerate(numbers):
        expect(page.locator("figcaption b").nth(place)).to_contain_text(f"Line {number},")


def test_a_table_sorts_by_a_column_both_ways(report):
    table = report.locator("table").first
    names = table.locator("td:first-child")
    assert names.all_inner_texts()[:3] == ["perfect", "base", NAME]
    for expected in ([NAME, "base", "perfect", "(references)"], ["perfect", "base", NAME]):
        table.get_by_role("button", name="agreement").click()
        own = [name for name in names.all_inner_texts() if name != "(source order)"]
        assert own[: len(expected)] == expected


def test_a_click_lists_a_systems_sentences_worst_first_and_they_can_be_filtered(report):
    report.get_by_role("button", name="base", exact=True).first.click()
    expect_lines(report, 10)
    report.get_by_role("button", name=NAME).first.click()
    expect_lines(report, 8, 1, 3, 9)
    report.get_by_label("Group").select_option("news")
    expect_lines(report, 8, 9)
    report.get_by_label("First").select_option("helped")
    expect_lines(report, 10)
    report.get_by_label("Search").fill("CATS11")
    expect_lines(report, 12)
    assert report.locator("#count").inner_text() == "1 sentence(s)"


def test_an_example_marks_its_words_and_draws_the_judged_pair_of_one_sentence(report):
    row = report.locator("#constructions ~ section tr", has_text=NAME).first
    row.get_by_role("button").nth(1).click()
    expect_lines(report, 8)
    assert report.get_by_label("Construction").input_value() == "verb and object"
    example = report.locator("figure").first
    assert example.locator("mark").all_inner_texts() == ["تطارد", "cats7"]
    assert "“تطارد” and “cats7” may be the wrong way round" in example.inner_text()
    assert example.locator(".arc").inner_text().split("\n") == ["verb and object", "chase", "cats7"]
    assert example.locator("dd").all_inner_texts()[:2] == [
        "dogs chase cats7 .",
        "الكلاب تطارد cats7 .",
    ]
    first, second = (
        example.locator("dd").nth(1).locator("*").nth(n).bounding_box() for n in (0, 1)
    )
    assert second["x"] + second["width"] < first["x"]
    example.get_by_text("dogs").hover()
    assert example.locator(".linked").all_inner_texts() == ["dogs", *["الكلاب"] * 3]


def test_markup_stays_text_and_nothing_runs_over_the_edge(report):
    report.set_viewport_size({"width": 500, "height": 800})
    expect_lines(report, 8, 1)
    assert report.locator("figure").nth(1).locator("mark").nth(1).inner_text() == MARKUP
    assert report.title() != "run" and report.locator("img").count() == 1
    assert report.evaluate("document.documentElement.scrollWidth <= innerWidth")
