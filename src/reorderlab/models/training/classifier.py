"""Training a model's classifier, and measuring it on held-out sentences."""

import json
import logging
import random
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from itertools import accumulate
from pathlib import Path
from typing import Any

from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path, read_json_lines, stored_lines, write_json
from reorderlab.models.model import AnyModel, Prediction
from reorderlab.models.neural.model import NeuralModel, forms_of
from reorderlab.models.neural.vectors import StoredVectors

logger = logging.getLogger(__name__)

# Enough to measure accuracy to about a point, and little for the classifier to miss.
HELD_OUT_SHARE = 0.05
MOST_HELD_OUT = 2000


def train_classifier(
    model: AnyModel,
    labels: Path,
    seed: int,
    *,
    folder: Path,
    accuracy: Path,
    vectors: Path | None = None,
) -> None:
    """A neural model that is given `vectors` learns from the sentences that have them."""
    stored = StoredVectors(vectors) if vectors else None
    if stored and isinstance(model, NeuralModel):
        model = model.with_vectors(stored)
    sentences = _sample(labels, model.max_examples, seed, stored)
    if len(sentences) < 2:
        raise UserError(
            f"Fewer than two training sentences give `{model.kind}` an example. Use more text, and "
            "check its parses and links."
        )
    # Whole sentences are held out, since examples from one sentence give each other away.
    cut = min(int(HELD_OUT_SHARE * len(sentences)), MOST_HELD_OUT) or 1
    held_out = [example for examples in sentences[:cut] for example in examples]
    training = [example for examples in sentences[cut:] for example in examples]
    with atomic_path(folder) as partial:
        partial.mkdir()
        model.train(training, partial, seed)
    classifier = model.load(folder)
    rows = accuracies(
        prediction for example in held_out for prediction in model.predictions(classifier, example)
    )
    write_json(accuracy, rows)


def _sample(labels: Path, limit: int, seed: int, stored: StoredVectors | None) -> list[list[Any]]:
    """The examples of random sentences, in random order. The others are never held in memory."""
    sizes = {
        line: len(examples)
        for line, examples in enumerate(read_json_lines(labels))
        if examples and (not stored or stored.has(forms_of(examples[0])))
    }
    order = random.Random(seed).sample(list(sizes), len(sizes))
    count = bisect_right(list(accumulate(sizes[line] for line in order)), limit)
    chosen: dict[int, list[Any]] = {line: [] for line in order[: max(count, 2)]}
    for line, text in enumerate(stored_lines(labels)):
        if line in chosen:
            chosen[line] = json.loads(text)
    return list(chosen.values())


def accuracies(predictions: Iterable[Prediction]) -> list[dict[str, Any]]:
    """For each part: its accuracy, and that of always guessing its commonest label, in percent."""
    labels: defaultdict[str, Counter[Hashable]] = defaultdict(Counter)
    correct: Counter[str] = Counter()
    for part, truth, guess in predictions:
        labels[part][truth] += 1
        correct[part] += truth == guess
    for part, counts in labels.items():
        if len(counts) == 1:
            logger.warning(
                "all held-out `%s` labels are of one class: the model is used as trained, but has "
                "little to tell apart",
                part,
            )
    return [
        {
            "part": part,
            "examples": counts.total(),
            "accuracy": 100 * correct[part] / counts.total(),
            "majority": 100 * max(counts.values()) / counts.total(),
        }
        for part, counts in labels.items()
    ]
