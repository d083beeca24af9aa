"""The smallest experiment with every kind of step but parsing: its annotation is given."""

import hashlib

from reorderlab.base.files import write_lines
from support.experiments import write_config
from support.generated_treebank import write_treebank

SIZES = {"train": 80, "dev": 15, "test": 12}
SYSTEMS = {
    "plain": {"beam": 10},
    "heads": {"reordering": ["head-modifier"], "beam": 10, "baseline": "plain"},
}
# What has a job's time in it.
UNREPEATABLE = ("logs", "benchmarks", "report.html", "experiment.json")


def verb_last(words):
    _, subject, verb, _, thing, *place = words
    return " ".join(word[::-1] + "o" for word in [subject, *place[::-1], thing, verb])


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


def result_digests(folder):
    """Of every result that two runs must agree on, and of whatever was left half written."""
    files = (path for path in (folder / "results").rglob("*") if path.is_file())
    return {
        str(path.relative_to(folder)): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in files
        if not {*UNREPEATABLE, "shards", ".snakemake_timestamp"} & {*path.relative_to(folder).parts}
    }
