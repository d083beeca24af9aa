"""The tables behind the figures: each run, line, pair of words, error and finding."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd

from reorderlab.base.tsv import as_text_cell
from reorderlab.evaluation.metrics.table import METRICS
from reorderlab.evaluation.order.constructions import CONSTRUCTIONS
from reorderlab.evaluation.order.ordering import KEPT
from reorderlab.evaluation.settings import REFERENCES, SOURCE
from reorderlab.evaluation.study import Study
from reorderlab.evaluation.tables.summary import yes_or_no

Columns = dict[str, Any]

_COUNTS = [*dict.fromkeys(count for metric in METRICS for count in metric.counts)]
_AMOUNTS = [metric for metric in METRICS if metric.is_amount and not metric.rests_on_judged_pairs]
_OF_REFERENCE = [*dict.fromkeys(f"reference_{count}" for m in _AMOUNTS for count in m.counts)]


def scores_table(studies: Sequence[Study]) -> pd.DataFrame:
    rows = [
        {"system": name, "test": study.name, "run": number}
        | {
            metric.name: float(metric.score(run.measured.statistics[metric.name].sum(axis=0)))
            for metric in METRICS
            if metric.from_text
        }
        | {f"{metric}_signature": text for metric, text in run.measured.signatures.items()}
        | {"oracle": yes_or_no(system.is_oracle)}
        for study in studies
        for name, system in study.systems.items()
        for number, run in enumerate(system.runs, 1)
        if run.measured
    ]
    first = ["system", "test", "run", "bleu", "ter", "chrf", "nist", "ribes"]
    return pd.DataFrame(rows, columns=[*dict.fromkeys([*first, *(rows[0] if rows else ())])])


def checks_table(studies: Sequence[Study]) -> pd.DataFrame:
    rows = [
        (
            *(name, finding.check, len(finding.lines), finding.lines[0], study.name, run),
            yes_or_no(finding.voids_scores),
            as_text_cell(PurePath(file).name),
            as_text_cell(finding.message),
        )
        for study in studies
        for (name, run), findings in study.findings.items()
        for file in [study.test.name if name == SOURCE else study.runs[name][run - 1].file]
        for finding in findings
    ]
    columns = ["system", "check", "lines", "first_line", "test", "run", "voids_scores", "file"]
    return pd.DataFrame(rows, columns=[*columns, "message"])


def segments_table(studies: Sequence[Study]) -> pd.DataFrame:
    columns = ["system", "line", *_COUNTS, *_OF_REFERENCE, "test", "run", "document", "group"]
    return _of_each_run(studies, _segments, columns)


def pairs_table(studies: Sequence[Study]) -> pd.DataFrame:
    words = ["head", "dependent", "outcome", "order", "relation", "head_word", "dependent_word"]
    return _of_each_run(studies, _pairs, ["system", "line", "construction", *words, "test", "run"])


def errors_table(studies: Sequence[Study]) -> pd.DataFrame:
    places = ["first", "second", "first_start", "first_end", "second_start", "second_end"]
    columns = ["system", "line", "score", "construction", *places, "test", "run"]
    return _of_each_run(studies, _errors, columns)


def _of_each_run(
    studies: Sequence[Study], runs: Callable[[Study, str], Iterator[Columns]], columns: list[str]
) -> pd.DataFrame:
    frames = [
        pd.DataFrame(found | {"system": name, "test": study.name, "run": run})
        for study in studies
        for name in study.systems
        for run, found in enumerate(runs(study, name), 1)
    ]
    return pd.concat(frames or [pd.DataFrame()], ignore_index=True).reindex(columns=columns)


def _segments(study: Study, name: str) -> Iterator[Columns]:
    counts: Columns = {}
    for metric in METRICS:
        if (own := study.statistics(metric, name)) is not None:
            counts |= zip(metric.counts, own.transpose(2, 0, 1), strict=True)
    shared: Columns = {"line": range(1, study.source.line_count + 1)}
    for key, labels in (("document", study.test.documents), ("group", study.test.groups)):
        shared[key] = list(map(as_text_cell, labels)) or None
    for metric in _AMOUNTS if REFERENCES in study.runs else ():
        if (own := study.statistics(metric, REFERENCES)) is not None:
            shared |= zip((f"reference_{count}" for count in metric.counts), own[0].T, strict=True)
    for run in range(len(study.runs[name])):
        yield shared | {key: _whole_if_so(values[run]) for key, values in counts.items()}


def _whole_if_so(values: Any) -> Any:
    return values.astype(int) if (values == values.round()).all() else values


def _pairs(study: Study, name: str) -> Iterator[Columns]:
    source = study.source
    for run in study.judged(name):
        heads, dependents = source.heads[run.pairs], source.dependents[run.pairs]
        lines, orders = source.pair_lines[run.pairs], run.ordering.orders[run.pairs]
        below = [source.words[word] for word in dependents.tolist()]
        agrees = orders == run.reference.orders[run.pairs] if run.reference else None
        yield {
            "line": lines + 1,
            "construction": np.array(CONSTRUCTIONS, object)[source.kinds[run.pairs]],
            "head": [as_text_cell(source.words[word].form) for word in heads.tolist()],
            "dependent": [as_text_cell(word.form) for word in below],
            "outcome": None if agrees is None else np.where(agrees, "agrees", "differs"),
            "order": np.where(orders == KEPT, "kept", "swapped"),
            "relation": [as_text_cell(w.relation) for w in below] if source.is_parsed else None,
            "head_word": heads - source.line_starts[lines],
            "dependent_word": dependents - source.line_starts[lines],
        }


def _errors(study: Study, name: str) -> Iterator[Columns]:
    for run, ordering in zip(study.runs[name], study.orderings[name], strict=True):
        if (errors := run.linked.errors) is None:
            return
        # An untraced error has the index -1.
        kinds = np.array([*CONSTRUCTIONS, None])[np.append(study.source.kinds, -1)[ordering.traced]]
        columns: Columns = {"line": errors["line"] + 1, "score": errors["probability"]}
        for part in ("first", "second"):
            first, end = (errors[part] + ordering.line_starts[errors["line"], None]).T
            starts, ends = run.linked.words["start"][first], run.linked.words["end"][end - 1]
            places = zip(errors["line"].tolist(), starts.tolist(), ends.tolist(), strict=True)
            texts = [as_text_cell(run.lines[line][a:b]) for line, a, b in places]
            columns |= {part: texts, f"{part}_start": starts, f"{part}_end": ends}
        yield columns | {"construction": kinds}
