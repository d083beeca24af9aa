"""Reordering types in the references and in the systems' output (Li et al. 2014, Tables 3, 4, 7).

A model's factors define the types. They are read off the word links alone, as its training labels
are, so that all texts are measured alike.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd

from reorderlab.base.parallel import map_in_order
from reorderlab.base.progress import tracked
from reorderlab.base.tsv import as_text_cell, write_table
from reorderlab.evaluation.settings import CLASSIFIER, REFERENCES, SOURCE_ORDER
from reorderlab.models.factors.factor_set import Observation
from reorderlab.models.training.factors import TrainedModel
from reorderlab.text.derivation import Derivation, Link
from reorderlab.text.sentence import Sentence, read_sentences

Aligned = Mapping[str, Sequence[Derivation]]
"""The linked references, and then each system's first run."""

COMMONEST_LABELS = 10
COLUMNS = {
    "types": ["system", "type", "count", "share"],
    "firings": ["per_sentence", "sentence_share"],
    "label_pairs": ["labels", "system", "count", "monotone", "swapped", "accuracy"],
    "accuracy": ["system", "examples", "accuracy"],
}
_MONOTONE = {"monotone", "monotone+monotone", "M", "DM", "MA", "MG"}


class Tally:
    """The counts for one part of one model, on one test set."""

    def __init__(self) -> None:
        self.firings: Counter[int] = Counter()
        """The factors that apply to each sentence's reference."""
        self.types: defaultdict[str, Counter[str]] = defaultdict(Counter)
        """How often each system has each type."""
        self.cases: defaultdict[str, Counter[tuple[str, bool | None, bool]]] = defaultdict(Counter)
        """Each system's cases where the reference has a type: labels, if monotone, if right."""

    def add(self, system: str, labels: str, outcome: str | None, reference: Observation) -> None:
        if outcome:
            self.types[system][outcome] += 1
        if reference.has_type:
            is_order = outcome in reference.options and outcome != "unlinked"
            monotone = outcome in _MONOTONE if is_order else None
            self.cases[system][labels, monotone, outcome == reference.outcome] += 1

    def rows(self, sentences: int) -> Iterator[tuple[str, list[Any]]]:
        yield "firings", [self.firings.total() / sentences, 100 * len(self.firings) / sentences]
        for system, counts in self.types.items():
            for name, count in sorted(counts.items()):
                yield "types", [system, name, count, 100 * count / counts.total()]
        uses: Counter[str] = Counter()
        for (labels, _, _), count in self.cases[REFERENCES].items():
            uses[labels] += count
        for system, cases in self.cases.items():
            if system != REFERENCES:
                yield "accuracy", [system, cases.total(), _shares(cases)[-1]]
        for labels, count in uses.most_common(COMMONEST_LABELS):
            for system, cases in self.cases.items():
                of_labels = {case: times for case, times in cases.items() if case[0] == labels}
                yield "label_pairs", [as_text_cell(labels), system, count, *_shares(of_labels)]


def _shares(cases: Mapping[tuple[str, bool | None, bool], int]) -> list[float]:
    """The percentages of cases that are monotone, swapped and right."""
    marks = [(monotone is True, monotone is False, right) for _, monotone, right in cases]
    counts = list(cases.values())
    totals = (sum(n for n, flags in zip(counts, marks, strict=True) if flags[i]) for i in range(3))
    return [100 * total / sum(counts) for total in totals]


def tally(model: TrainedModel, sentences: Sequence[Sentence], texts: Aligned) -> dict[str, Tally]:
    """A tally for each of the model's parts. A model that predicts no types has none."""
    parts: defaultdict[str, Tally] = defaultdict(Tally)
    weights = [feature.weight for feature in model.features]
    rows = zip(sentences, model.each_factors(sentences), *texts.values(), strict=True)
    for number, (sentence, factors, *pairs) in enumerate(
        tracked(rows, model.model.kind, len(sentences))
    ):
        if not factors.has_types or not pairs[0].links:
            continue
        seen = {name: factors.observe(pair) for name, pair in zip(texts, pairs, strict=True)}
        links = (Link(word, word) for word in range(len(sentence)))
        seen[SOURCE_ORDER] = factors.observe(
            Derivation.of_pair(len(sentence), sentence.forms, links)
        )
        labels = model.model.labels(
            sentence, [observation.spans for observation in seen[REFERENCES]]
        )
        for index, reference in enumerate(seen[REFERENCES]):
            part_cases = parts[reference.part]
            if reference.outcome:
                part_cases.firings[number] += 1
            expected = reference.expected(weights) if reference.has_type else None
            outcomes = {REFERENCES: reference.outcome, CLASSIFIER: expected}
            for system, outcome in (
                outcomes | {s: o[index].outcome for s, o in seen.items()}
            ).items():
                part_cases.add(system, labels[index], outcome, reference)
    return parts


def _rows_of_model(
    work: tuple[TrainedModel, Sequence[Path], Aligned],
) -> list[tuple[str, list[Any]]]:
    model, annotation, texts = work
    sentences = list(read_sentences(*annotation))
    return [
        (table, [part, *row])
        for part, counted in tally(model, sentences, texts).items()
        for table, row in counted.rows(sum(map(bool, sentences)))
    ]


def write_types(
    models: Mapping[str, TrainedModel],
    tests: Mapping[str, Aligned],
    annotation: Mapping[str, Sequence[Path]],
    tables: Mapping[str, Path],
    threads: int = 1,
) -> None:
    """Write the tables of COLUMNS. `annotation` has each test set's files."""
    rows: dict[str, list[list[Any]]] = {name: [] for name in COLUMNS}
    pairs = list(product(tests, models))
    work = ((models[name], annotation[test], tests[test]) for test, name in pairs)
    counted = map_in_order(_rows_of_model, work, threads, batch_size=1)
    for (test, name), of_model in zip(pairs, counted, strict=True):
        for table, row in of_model:
            rows[table].append([test, name, *row])
    for table, columns in COLUMNS.items():
        write_table(
            pd.DataFrame(rows[table], columns=["test", "model", "part", *columns]), tables[table]
        )
