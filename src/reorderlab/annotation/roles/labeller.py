"""A trained semantic role labeller: it finds predicates, then their arguments, then the labels."""

import logging
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from math import log
from pathlib import Path

from reorderlab.annotation.roles.candidates import candidates, predicate_features
from reorderlab.annotation.roles.spans import SpannedTree
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path, read_json, write_json
from reorderlab.base.linear_classifier import Features, LinearClassifier
from reorderlab.base.progress import tracked
from reorderlab.text.sentence import Frame, Role, Sentence

logger = logging.getLogger(__name__)

YES, NO = "yes", "no"
# A candidate's span is often one word off, so a probability below a half is still a good bet.
LEAST_ARGUMENT_PROBABILITY = 0.4
_STAGES = {"predicates": 1.0, "arguments": 0.3, "labels": 0.5}
"""Each classifier, and the inverse of its regularisation."""


def train_labeller(sentences: Iterable[Sentence], seed: int, folder: Path) -> None:
    """`sentences` have the true frames, and parses from the parser that will be used."""
    data: dict[str, list[tuple[Features, str]]] = {stage: [] for stage in _STAGES}
    rolesets: defaultdict[str, Counter[str]] = defaultdict(Counter)
    wanted = 0
    for sentence in tracked(sentences, "sentences with roles"):
        tree = SpannedTree(sentence.words)
        frames = {frame.predicate: frame for frame in sentence.frames}
        for word in range(len(sentence)):
            data["predicates"].append(
                (predicate_features(tree, word), YES if word in frames else NO)
            )
        for frame in sentence.frames:
            rolesets[sentence.words[frame.predicate].lemma.lower()][frame.roleset] += 1
            truth = {(role.start, role.end): role.label for role in frame.arguments}
            wanted += len(truth)
            for start, end, features in candidates(tree, frame.predicate):
                label = truth.get((start, end))
                data["arguments"].append((features, YES if label else NO))
                data["labels"] += [(features, label)] if label else []
    if not data["labels"]:
        raise UserError(
            "`annotation.propbank`: no argument there is a phrase of its parse. Check it."
        )
    logger.info("%d of the %d arguments are phrases of their parse", len(data["labels"]), wanted)
    with atomic_path(folder) as partial:
        write_json(
            partial / "rolesets.json",
            {k: counts.most_common(1)[0][0] for k, counts in rolesets.items()},
        )
        for stage, c in _STAGES.items():
            logger.info("training on %d examples of %s", len(data[stage]), stage)
            examples, labels = zip(*data.pop(stage), strict=True)
            LinearClassifier.train(examples, labels, c=c, seed=seed).save(partial / stage)


class RoleLabeller:
    def __init__(self, folder: Path) -> None:
        self._predicates, self._arguments, self._labels = (
            LinearClassifier.load(folder / stage) for stage in _STAGES
        )
        self._rolesets: dict[str, str] = read_json(folder / "rolesets.json")

    def __call__(self, batch: Sequence[Sentence]) -> list[tuple[Frame, ...]]:
        trees = [SpannedTree(sentence.words if sentence.tree else ()) for sentence in batch]
        words = [(line, word) for line, tree in enumerate(trees) for word in range(len(tree.words))]
        odds = _log_yes(self._predicates, [predicate_features(trees[n], word) for n, word in words])
        predicates = [key for key, score in zip(words, odds, strict=True) if score > log(0.5)]

        offered = [
            (key, candidate)
            for key in predicates
            for candidate in candidates(trees[key[0]], key[1])
        ]
        scores = _log_yes(self._arguments, [candidate.features for _, candidate in offered])
        ranked = sorted(zip(scores, offered, strict=True), key=lambda pair: -pair[0])
        likely = [entry for score, entry in ranked if score > log(LEAST_ARGUMENT_PROBABILITY)]
        labels = self._labels.log_probabilities(
            candidate.features for _, candidate in likely
        ).argmax(axis=1)
        roles: defaultdict[tuple[int, int], list[Role]] = defaultdict(list)
        for (key, argument), label in zip(likely, labels, strict=True):
            roles[key].append(Role(self._labels.labels[label], argument.start, argument.end))

        frames: list[list[Frame]] = [[] for _ in batch]
        for line, word in predicates:
            lemma = batch[line].words[word].lemma.lower()
            roleset = self._rolesets.get(lemma, f"{lemma}.01")
            frames[line].append(Frame.of(word, roleset, roles[line, word]))
        return [tuple(sentence_frames) for sentence_frames in frames]


def _log_yes(classifier: LinearClassifier, examples: Sequence[Features]) -> list[float]:
    return list(classifier.log_probabilities(examples, [YES])[:, 0].tolist())
