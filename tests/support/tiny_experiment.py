"""The smallest experiment with every kind of step but parsing: its annotation is given."""

import hashlib

from reorderlab.base.files import stored_lines, write_lines
from support.experiments import write_config
from support.generated_treebank import write_treebank

SIZES = {"train": 80, "dev": 15, "test": 12}
SYSTEMS = {
    "plain": {"beam": 10},
    "heads": {"reordering": ["head-modifier"], "beam": 10, "baseline": "plain"},
}
# What has a job's time in it.
UNREPEATABLE = ("logs", "benchmarks", "receipts", "report.html", "experiment.json")


def verb_last(words):
    _, subject, verb, _, thing, *place = words
    return " ".join(word[::-1] + "o" for word in [subject, *place[::-1], thing, verb])


def heads_of(words):
    """Counted from 1. The verb is last, and a place comes before its postposition."""
    return [len(words), *([3, 5] if len(words) == 5 else []), len(words), 0]


def write_tiny_experiment(folder, sizes=SIZES, **settings):
    """Writes the corpus and the config, and returns the config."""
    parts = {}
    for seed, (name, size) in enumerate(sizes.items()):
        sentences = write_treebank(folder / f"{name}.conllu", size, seed)
        write_lines(folder / f"{name}.en", (" ".join(sentence.forms) for sentence in sentences))
        write_lines(folder / f"{name}.xx", (verb_last(sentence.forms) for sentence in sentences))
        parts[name] = {"source": f"{name}.en", "target": f"{name}.xx", "conllu": f"{name}.conllu"}
    tests = {"new": parts.pop("test")}
    config = {
        "languages": {"source": "en", "target": "xx"},
        "corpus": {**parts, "tests": tests, "tokenized": True},
        "annotation": {"parser": "given"},
        "alignment": {"samplers": 1},
        "language_model": {"order": 2},
        "phrases": {"max_length": 2},
        "grammar": {"max_symbols": 3, "max_span": 6},
        "systems": SYSTEMS,
        "tuning": {"runs": 1, "iterations": 3, "n_best": 10},
        "evaluation": {"samples": 99},
    } | settings
    write_config(folder, config)
    return config


def add_target_trees_and_genres(folder, config):
    """Writes their files, and names them in `config`."""
    rows, genres = [], []
    for words in map(str.split, stored_lines(folder / "train.xx")):
        for number, (word, head) in enumerate(zip(words, heads_of(words), strict=True), 1):
            rows.append(f"{number}\t{word}\t_\t_\t_\t_\t{head}\tdep\t_\t_")
        rows.append("")
        genres.append("long" if len(words) > 3 else "short")
    write_lines(folder / "target.conllu", rows)
    write_lines(folder / "genres", genres)
    config["target_annotation"] = {"parser": "given", "conllu": "target.conllu"}
    config["corpus"]["train"]["genres"] = "genres"


def result_digests(folder):
    """Of every result that two runs must agree on, and of whatever was left half written."""
    files = (path for path in (folder / "results").rglob("*") if path.is_file())
    return {
        str(path.relative_to(folder)): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in files
        if not {*UNREPEATABLE, "shards", ".snakemake_timestamp"} & {*path.relative_to(folder).parts}
    }
