"""One test set and its translations: all that `compare` and an experiment hand to the tables."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce
from math import hypot, inf
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.corpus.held_out import HeldOut
from reorderlab.evaluation.comparison import Comparison, compare
from reorderlab.evaluation.metrics.measuring import Measured
from reorderlab.evaluation.metrics.table import Metric
from reorderlab.evaluation.order.linked import Linked, reference_texts
from reorderlab.evaluation.order.ordering import Judged, Ordering
from reorderlab.evaluation.order.source import Selection, Source
from reorderlab.evaluation.resampling import Resampling
from reorderlab.evaluation.settings import REFERENCES, SOURCE
from reorderlab.evaluation.statistics import Statistics
from reorderlab.outputs.findings import Finding
from reorderlab.text.derivation import Derivation, Link
from reorderlab.text.side import Side

# A system with more wrong words has fewer pairs that can be judged. For each pair that it loses so,
# about this share of a pair is mislinked and looks moved. The interval allows for that.
MISLINKED_SHARE = 0.005
# With fewer judged pairs than this, beside the other systems' median, only easy pairs are left.
LEAST_JUDGED = 0.7
# Constructions have most of the tests, and this many samples give a standard error to about 2%.
CONSTRUCTION_SAMPLES = 1000


class Run(NamedTuple):
    """One translation of the test set."""

    file: str
    """Its name in messages."""
    lines: Sequence[str]
    linked: Linked
    measured: Measured | None = None
    removed: Sequence[Finding] = ()
    """The marks that were removed as it was read."""


class System(NamedTuple):
    runs: Sequence[Run]
    baseline: str | None = None
    is_oracle: bool = False
    is_trained: bool = False
    """Whether it is trained here, so that another run would give other output."""
    unconverged_runs: int = 0

    @property
    def distinct_runs(self) -> int:
        return len({tuple(run.lines) for run in self.runs})


class Scope(NamedTuple):
    """The part of a test set that a figure is about."""

    group: str | None = None
    construction: str | None = None


WHOLE = Scope()


@dataclass
class Study:
    name: str
    test: HeldOut
    languages: tuple[str, str]
    source: Source
    linked: Mapping[str, Linked]
    """The source and the references, as `link_texts` names them."""
    aligner: str
    """The signature of what made the links."""
    systems: Mapping[str, System]
    reference_files: Sequence[str] = ()
    samples: int = 10_000
    seed: int = 1
    _seldom_judged: dict[str | None, set[str]] = field(default_factory=dict, init=False)

    @cached_property
    def runs(self) -> dict[str, Sequence[Run]]:
        """The runs of each system, and each reference as a run."""
        texts, files = reference_texts(self.test.references), dict(enumerate(self.reference_files))
        references = {
            name: [Run(files.get(number, name), lines, self.linked[name])]
            for number, (name, lines) in enumerate(texts.items())
        }
        return {**references, **{name: system.runs for name, system in self.systems.items()}}

    @cached_property
    def orderings(self) -> dict[str, list[Ordering]]:
        return {n: [Ordering(self.source, r.linked) for r in runs] for n, runs in self.runs.items()}

    @cached_property
    def findings(self) -> dict[tuple[str, int], list[Finding]]:
        """What the checks find in the source, and in each run of each text."""
        return {(SOURCE, 1): [*self.linked[SOURCE].findings]} | {
            (name, number): [*run.removed, *run.linked.findings]
            for name, runs in self.runs.items()
            for number, run in enumerate(runs, 1)
        }

    def links(self) -> Iterator[tuple[str, list[list[Link]]]]:
        """The links of each line, for the first reference and for each system's first run."""
        for name, (run, *_) in self.runs.items():
            if run.linked.links is not None and (name in self.systems or name == REFERENCES):
                links: list[list[Link]] = [[] for _ in run.lines]
                for line, *link in run.linked.links.tolist():
                    links[line].append(Link(*link))
                yield name, links

    def derivations(self, target: Side) -> dict[str, list[Derivation]]:
        """The texts that have `links`, as aligned sentence pairs."""
        sizes, texts = np.diff(self.source.line_starts).tolist(), {}
        for name, links in self.links():
            run = self.runs[name][0]
            tokens = map(target.as_tokens, run.lines, run.linked.written_words(run.lines))
            words = (target.encode(own).split() for own in tokens)
            texts[name] = list(map(Derivation.of_pair, sizes, words, links))
        return texts

    def failed_checks(self, name: str) -> bool:
        """Whether a finding in this text, or in the test set itself, voids its scores."""
        return any(
            finding.voids_scores
            for (text, _), findings in self.findings.items()
            if text == name or text not in self.systems
            for finding in findings
        )

    def needs_more_runs(self, *names: str) -> bool:
        """Whether one badly tuned run could pass for a difference between these systems."""
        systems = [self.systems[name] for name in names]
        is_single = any(system.is_trained and len(system.runs) == 1 for system in systems)
        return is_single and all(system.distinct_runs == 1 for system in systems)

    @cached_property
    def groups(self) -> dict[str, Selection]:
        labels = np.array(self.test.groups)
        return {label: labels == label for label in dict.fromkeys(self.test.groups)}

    def resampling(self, scope: Scope = WHOLE) -> Resampling:
        ids = self._documents
        ids = ids[self.groups[scope.group]] if len(ids) and scope.group is not None else ids
        samples = min(self.samples, CONSTRUCTION_SAMPLES) if scope.construction else self.samples
        return Resampling(ids, samples, self.seed)

    @cached_property
    def _documents(self) -> NDArray[np.intp]:
        return np.unique(self.test.documents, return_inverse=True)[1]

    def judged(
        self, name: str, beside: str | None = None, construction: str | None = None
    ) -> list[Judged]:
        """Each run, with the pairs that have an order in it and in the reference.

        Beside another text, only those count that have one in all runs of both. Otherwise a system
        could win by leaving hard words without links.
        """
        (reference,) = self.orderings.get(REFERENCES, [None])
        together = [*self.orderings[name], *self.orderings[beside]] if beside else []
        among = (
            (self.source.constructions | self.source.sizes)[construction] if construction else None
        )
        runs = []
        for run in self.orderings[name]:
            known = [each.is_known for each in (run, reference, *together) if each]
            pairs = reduce(np.logical_and, known if among is None else [*known, among])
            runs.append(Judged(run, reference, self._reference_words, pairs, among))
        return runs

    def statistics(
        self, metric: Metric, name: str, scope: Scope = WHOLE, beside: str | None = None
    ) -> Statistics | None:
        """A metric's statistics by run and line, or None where it cannot be measured."""
        runs, rows = self.runs[name], list[Any]()
        if metric.from_text:
            rows = [run.measured and run.measured.statistics[metric.name] for run in runs]
        elif metric.from_links and runs[0].linked.links is not None:
            if metric.rests_on_judged_pairs and {name, beside} & self.seldom_judged(scope.group):
                return None
            rows = list(map(metric.from_links, self.judged(name, beside, scope.construction)))
        if not rows or rows[0] is None:
            return None
        found = np.array(rows, float)
        found = found if scope.group is None else found[:, self.groups[scope.group]]
        return found if found.any(axis=(1, 2)).all() else None

    def compare(
        self, metric: Metric, name: str, other: str, scope: Scope = WHOLE
    ) -> Comparison | None:
        ours, theirs = (
            self.statistics(metric, a, scope, b) for a, b in [(name, other), (other, name)]
        )
        if ours is None or theirs is None:
            return None
        found = compare(ours, theirs, metric.score, self.resampling(scope))
        error = found.standard_error
        # Few links show few faults, so a garbled output can lose on order, but never win.
        winners = [name if found.gain * metric.direction > 0 else other]
        suspects = [name, other] if metric.is_amount else winners
        is_garbled = metric.from_links and self.seldom_judged(scope.group).intersection(suspects)
        if is_garbled or self.failed_checks(name) or self.failed_checks(other):
            error = inf
        elif metric.rests_on_judged_pairs and other in self.systems:
            lost = self.judged_count(name, scope) - self.judged_count(other, scope)
            error = hypot(error, 100 * MISLINKED_SHARE * lost / ours[0, :, 1].sum())
        return found._replace(standard_error=error)

    def seldom_judged(self, group: str | None = None) -> set[str]:
        """The systems that have far fewer judged pairs than the others."""
        if group not in self._seldom_judged:
            counts = {name: self.judged_count(name, Scope(group)) for name in self.systems}
            self._seldom_judged[group] = {
                name
                for name, own in counts.items()
                if own < LEAST_JUDGED * np.median([n for s, n in counts.items() if s != name] or 0)
            }
        return self._seldom_judged[group]

    def judged_count(self, name: str, scope: Scope) -> float:
        """The mean number of a system's judged pairs over its runs."""
        lines = True if scope.group is None else self.groups[scope.group][self.source.pair_lines]
        runs = self.judged(name, None, scope.construction)
        return sum(int(np.count_nonzero(run.pairs & lines)) for run in runs) / len(runs)

    @cached_property
    def _reference_words(self) -> Statistics:
        names = [name for name in self.runs if name not in self.systems]
        lengths = np.array([np.diff(self.orderings[name][0].line_starts) for name in names])
        lengths = lengths.reshape(len(names), self.source.line_count)
        return np.asarray(lengths.sum(axis=0) / (lengths > 0).sum(axis=0).clip(min=1))
