"""Perfect translations and gold links keep their value through a run, whatever their form."""

import json

import pytest

from reorderlab.base.files import write_lines
from support.experiments import read_table, reorderlab, write_config

PAIRS = [
    ("The boat leaves at nine.", "Das Boot fährt um neun."),
    ("Rain falls on the roof.", "Regen fällt auf das Dach."),
]
LANGUAGES = {"source": "en", "target": "de"}
PLAIN = {"source": "en", "target": "de"}


def filled(template):
    return [
        template.replace("SRC", source).replace("OUT", target).replace("NUM", str(number))
        for number, (source, target) in enumerate(PAIRS)
    ]


def tmx(space):
    unit = '<tu><tuv xml:lang="en"><seg>SRC</seg></tuv><tuv xml:lang="de"><seg>OUT</seg></tuv></tu>'
    return ["<tmx>", *(line.replace(" fä", f"{space}fä") for line in filled(unit)), "</tmx>"]


TEST_SETS = {
    "suites": [
        '<dataset><doc id="suite"><src lang="en"><seg>No reference.</seg></src></doc>',
        *filled(
            '<doc id="NUM"><src lang="en"><seg>SRC</seg></src>'
            '<ref lang="de"><seg>OUT</seg></ref></doc>'
        ),
        "</dataset>",
    ],
    "break": tmx('<ph type="lb">&lt;br/&gt;</ph>'),
    "control": tmx(" \x1f"),
    "refs": filled(json.dumps({"src_text": "SRC", "refs": {"A": {"ref": "Nein."}, "B": "OUT"}})),
    "bars": filled("SRC ||| OUT"),
    "xliff": [
        '<xliff><file source-language="en" target-language="de">',
        *filled("<trans-unit><source>SRC</source><target>OUT<ph>%s</ph></target></trans-unit>"),
        "</file></xliff>",
    ],
}
OUTPUTS = {
    "json": filled('{"hypothesis": "OUT"}'),
    "tokens": filled("<pad> deu_Latn OUT</s>"),
    "thinking": filled("<think>Keep the tense.</think> OUT"),
    "scores": filled("OUT\t-1.NUM"),
}


def run(folder, files, corpus, translations, target):
    for name, lines in (files | {"en": filled("SRC"), "de": filled("OUT")}).items():
        write_lines(folder / name, lines)
    systems = {"other": {"translations": translations}}
    config = {"languages": LANGUAGES, "corpus": corpus, "systems": systems}
    write_config(folder, config | {"alignment": {"aligner": "statistical"}})
    reorderlab("run", folder, target, "--cores", 1)
    return read_table(folder / target)


def test_a_perfect_translation_scores_100(tmp_path):
    tests = {name: {"file": name} for name in TEST_SETS} | dict.fromkeys(OUTPUTS, PLAIN)
    translations = dict.fromkeys(TEST_SETS, "de") | {name: name for name in OUTPUTS}
    rows = run(tmp_path, TEST_SETS | OUTPUTS, {"tests": tests}, translations, "results/scores.tsv")
    scores = {row["test"]: (float(row["bleu"]), float(row["ter"])) for row in rows}
    assert scores == dict.fromkeys(tests, (100, 0))


def test_the_config_may_name_fields_and_a_change_to_their_file_is_seen(tmp_path):
    def bleu(row):
        files = {"all#1.tsv": ["from\tto\tours\ttopic", *filled(row)]}
        fields = {"source": "from", "target": "to", "groups": "topic"}
        test = {key: f"all#1.tsv#{field}" for key, field in fields.items()}
        corpus = {"tests": {"news": test}}
        (scores,) = run(tmp_path, files, corpus, "all#1.tsv#ours", "results/scores.tsv")
        return float(scores["bleu"])

    assert bleu("SRC\tOUT\tOUT\ttopic-NUM") == 100
    assert bleu("SRC\tOUT\tNein\ttopic-NUM") == 0


@pytest.mark.parametrize(
    ("prefix", "links"),
    [
        ("", ["0001 1 1 S", "0001 2 2 P", "0001 3 0 S", "0002 5 5 S"]),
        ("NUM\t", ["0\t0-0 1p1", "1\t4-4"]),
    ],
    ids=["NAACL", "numbered"],
)
def test_gold_links_are_counted(tmp_path, prefix, links):
    files = {"gold.en": filled(f"{prefix}SRC"), "gold.de": filled(f"{prefix}OUT"), "links": links}
    gold = {"source": "gold.en", "target": "gold.de", "alignment": "links"}
    corpus = {"train": PLAIN, "gold": gold, "tests": {"news": PLAIN}}
    row, *_ = run(tmp_path, files, corpus, "de", "results/alignment.tsv")
    assert (row["pairs"], row["links"], row["possible_links"]) == ("2", "2", "1")
    assert (tmp_path / "results/text/gold/source.txt").read_text().startswith("the boat")
