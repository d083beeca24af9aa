"""Other tools' output, as translations and as candidates."""

import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.corpus.held_out import read_held_out
from reorderlab.corpus.settings import Part
from reorderlab.outputs.candidates import read_candidates
from reorderlab.outputs.reading import read_translations

WANTED = ["the well-known dog 's here .", "birds sing ."]
FAIRSEQ = """2024-05-05 | INFO | fairseq_cli.generate | loading
S-1\tb
H-1\t-0.5\tbir@@ ds sing .
D-1\t-0.5\tbirds sing.
P-1\t-0.1 -0.2
H-1\t-0.9\tbirds .
D-1\t-0.9\tbirds.
H-0\t-0.25\tthe well-known dog 's here .
D-0\t-0.25\tthe well-known dog's here.
Generate test with beam=5: BLEU4 = 1.00"""
MARIAN = """0 ||| the well-known dog 's here . ||| 0-0 1-2 ||| F0= -1.5 ||| -0.3
0 |||  |||  ||| F0= -7 ||| -7
1 ||| birds sing . ||| 0-0 ||| WordScores= -0.1 -2e-05 ||| F0= -2 ||| -0.5"""
MARKED = {
    "@@": "the we@@ ll-known dog &ap@@ os;s here .\nbir@@ ds sing .",
    "▁": "▁the ▁well - known ▁dog ▁' s ▁here ▁.\n▁bird s ▁sing ▁.",
    "##": "the well-known dog 's here .\nbird ##s sing .",
    "￭": "the well ￭-￭ known dog 's here .\nbird￭ s sing .",
    "@-@": "the well @-@ known dog &apos;s here .\nbirds sing .",
    "|0-1|": "the |0-0| well-known dog 's |1-3| here . |4-5|\nbirds|UNK|UNK|UNK sing . |0-1|",
}
SEGMENTS = "".join(f'<seg id="{n}">{text}</seg>' for n, text in enumerate(WANTED))
UNMARKED = {
    "Marian's list": MARIAN,
    "Marian's links": f"{WANTED[0]} ||| 0-0 1-1\n{WANTED[1]} ||| 0-1",
    "SGML": f'<tstset><doc docid="a" sysid="s">{SEGMENTS}</doc></tstset>',
    "XML": f'<dataset><doc><src lang="de">{SEGMENTS}</src>'
    f'<hyp lang="en">{SEGMENTS}</hyp></doc></dataset>',
}


@pytest.fixture
def checks():
    return []


@pytest.fixture
def imported(tmp_path, checks):
    def read(text, references=WANTED, tokenized=True):
        for name, lines in {"source": "ab", "target": references, "given": [text]}.items():
            write_lines(tmp_path / name, lines)
        files = {name: tmp_path / name for name in ("source", "target")}
        part = Part(**files, languages={"source": "de", "target": "en"})
        lines, findings = read_translations(
            tmp_path / "given", None, read_held_out(part), tokenized
        )
        checks.extend(finding.check for finding in findings)
        return lines

    return read


@pytest.mark.parametrize("mark", MARKED)
def test_marks_are_undone_with_a_finding(imported, checks, mark):
    assert imported(MARKED[mark]) == WANTED
    assert f"(`{mark}`)" in "".join(checks)


@pytest.mark.parametrize("name", UNMARKED)
def test_a_tools_format_gives_its_translations(imported, checks, name):
    assert imported(UNMARKED[name]) == WANTED
    assert checks == ["Marian's links or scores"] * (name == "Marian's links")


def test_marks_that_the_references_have_too_are_kept(imported):
    lines = MARKED["@-@"].split("\n")
    assert imported(MARKED["@-@"], references=lines) == lines


def test_fairseq_is_put_in_order_in_the_form_of_the_references(imported):
    assert imported(FAIRSEQ) == WANTED
    assert imported(FAIRSEQ, tokenized=False) == ["the well-known dog's here.", "birds sing."]
    with pytest.raises(UserError, match="no candidate for ID 0"):
        imported(FAIRSEQ.partition("H-0")[0])


def test_lists_keep_their_scores():
    def read(text):
        lists = read_candidates(text.split("\n"), "list", True).without_marks([]).lists
        return [(c.text, c.score) for number in sorted(lists) for c in lists[number]]

    assert read(FAIRSEQ) == [(WANTED[0], -0.25), (WANTED[1], -0.5), ("birds .", -0.9)]
    assert read(MARIAN) == [(WANTED[0], -0.3), ("", -7), (WANTED[1], -0.5)]
    assert read("0 ||| he |0-0| &apos;s |1-1| ||| LM0= -2 ||| -1") == [("he 's", -1)]
