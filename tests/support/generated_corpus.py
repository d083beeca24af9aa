"""English beside a made-up language whose word order follows from the English syntax.

Its nouns come before their adjectives, and its verbs after their objects. With a unigram language
model, a baseline has nothing but memorised phrases to learn that from.
"""

from copy import deepcopy
from random import Random

from reorderlab.base.files import write_lines

NOUNS = [
    "teacher",
    "doctor",
    "student",
    "farmer",
    "lawyer",
    "driver",
    "nurse",
    "soldier",
    "artist",
    "writer",
    "child",
    "woman",
    "man",
    "girl",
    "boy",
    "dog",
    "horse",
    "king",
    "queen",
    "pilot",
    "singer",
    "manager",
    "officer",
    "neighbor",
    "friend",
    "stranger",
    "worker",
]
ADJECTIVES = [
    "old",
    "young",
    "tall",
    "angry",
    "happy",
    "tired",
    "famous",
    "clever",
    "rich",
    "poor",
    "brave",
    "lazy",
]
VERBS = [
    "saw",
    "helped",
    "followed",
    "visited",
    "called",
    "watched",
    "found",
    "admired",
    "attacked",
    "thanked",
    "met",
]
PLACES = ["park", "garden", "kitchen", "office", "village", "forest", "station", "library"]
SETTINGS = {
    "languages": {"source": "en", "target": "xx"},
    "corpus": {
        "train": {"source": "train.en", "target": "train.xx"},
        "dev": {"source": "dev.en", "target": "dev.xx"},
        "tests": {"new": {"source": "test.en", "target": "test.xx"}},
        "tokenized": True,
    },
    "language_model": {"order": 1},
    "phrases": {"max_length": 3},
    "grammar": {"max_symbols": 3, "min_gap_words": 1},
    "tuning": {"runs": 1, "iterations": 5, "n_best": 30},
    "evaluation": {"samples": 999},
}


def sentence_pair(random):
    def noun_phrase():
        return [*random.sample(ADJECTIVES, random.randint(0, 1)), random.choice(NOUNS)]

    subject, verb, thing = noun_phrase(), random.choice(VERBS), noun_phrase()
    place = [random.choice(PLACES)] if random.random() < 0.5 else []
    source = ["The", *subject, verb, "the", *thing, *(["in", "the", *place] if place else []), "."]
    target = [*subject[::-1], *thing[::-1], verb, *(["in", *place] if place else [])]
    return " ".join(source), " ".join([*(word[::-1] + "o" for word in target), "."])


def write_corpus(folder, sizes):
    random = Random(1)
    for part, size in sizes.items():
        sources, targets = zip(*(sentence_pair(random) for _ in range(size)), strict=True)
        write_lines(folder / f"{part}.en", sources)
        write_lines(folder / f"{part}.xx", targets)


def generated_experiment(folder, test_lines=100):
    """Writes the corpus, and returns a config for it that lacks only `systems`."""
    write_corpus(folder, {"train": 600, "dev": 60, "test": test_lines})
    return deepcopy(SETTINGS)
