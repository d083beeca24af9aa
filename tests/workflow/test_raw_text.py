"""A whole experiment on raw, cased text: tokenised, parsed, translated and detokenised."""

from itertools import product
from random import Random

from reorderlab.api import Experiment
from reorderlab.base.files import stored_lines, write_lines
from support.experiments import read_table, reorderlab, write_config

NAMES = ["Anna", "Peter", "Maria", "Thomas"]
VERBS = {"see": "sieht", "like": "mag", "know": "kennt", "hear": "hört"}
NOUNS = {"dog": "Hund", "king": "König", "teacher": "Lehrer", "farmer": "Bauern", "bird": "Vogel"}


def pairs():
    for name, verb, noun, ending in product(NAMES, VERBS, NOUNS, ".!"):
        german = f"Ja, weil {name} den {NOUNS[noun]}"
        yield f"Yes, because {name} {verb}s the {noun}{ending}", f"{german} {VERBS[verb]}{ending}"
        yield (
            f"Yes, because {name} doesn't {verb} the {noun}{ending}",
            f"{german} nicht {VERBS[verb]}{ending}",
        )


def test_raw_cased_text_comes_back_raw_and_cased(tmp_path, english_model):
    shuffled = Random(1).sample(list(pairs()), 320)
    for name, rows in {
        "train": shuffled[40:],
        "dev": shuffled[:20],
        "test": shuffled[20:40],
    }.items():
        # The training text has only straight apostrophes, and the others only curly ones.
        apostrophe = "'" if name == "train" else "’"
        write_lines(tmp_path / f"{name}.en", (line.replace("'", apostrophe) for line, _ in rows))
        write_lines(tmp_path / f"{name}.de", (target for _, target in rows))
    train, dev, test = (
        {"source": f"{n}.en", "target": f"{n}.de"} for n in ("train", "dev", "test")
    )
    config = {
        "languages": {"source": "en", "target": "de"},
        "corpus": {"train": train, "dev": dev, "tests": {"new": test}, "truecase": True},
        "annotation": {"model": str(english_model), "shards": 1},
        "alignment": {"aligner": "statistical", "samplers": 1},
        "language_model": {"order": 3},
        "systems": {"pairs": {"decoder": "chart", "reordering": "dependency-pair", "beam": 20}},
        "tuning": {"runs": 1, "n_best": 20},
        "evaluation": {"samples": 99},
    }
    write_config(tmp_path, config)
    reorderlab("run", tmp_path, "--cores", 2)

    output = list(stored_lines(tmp_path / "results/translations/pairs/new.1.txt"))
    assert output == list(stored_lines(tmp_path / "test.de"))
    (row,) = read_table(tmp_path / "results/summary.tsv")
    assert float(row["bleu"]) == 100 and "case:mixed" in row["bleu_signature"]
    translated = reorderlab("translate", tmp_path, "pairs", text=shuffled[20][0]).stdout
    assert translated == f"{shuffled[20][1]}\n"

    experiment = Experiment(tmp_path)
    typed = [f"Yes, because Anna doesn{apostrophe}t see the dog." for apostrophe in "'’"]
    assert experiment.translate("pairs", typed) == ["Ja, weil Anna den Hund nicht sieht."] * 2
    straight, curly = (experiment.explain("pairs", line).score.tolist() for line in typed)
    assert straight == curly
    straight, curly = experiment.preorder("pairs", typed)
    assert curly == straight.replace("'", "’") != straight
