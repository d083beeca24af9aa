"""The data and the script with which the page lists and draws sentences."""

import gzip
from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

from reorderlab.base.files import json_line
from reorderlab.base.tsv import as_text_cell
from reorderlab.evaluation.order.constructions import CONSTRUCTIONS
from reorderlab.evaluation.order.linked import Linked
from reorderlab.evaluation.report.summary_text import ORACLE_MARK
from reorderlab.evaluation.settings import REFERENCES, SOURCE
from reorderlab.evaluation.study import Study
from reorderlab.text.width import runs_right_to_left


class Script(NamedTuple):
    text: str
    digest: str
    """The text's digest, by which the page's security policy lets no other script run."""


def explorer_script() -> Script:
    text = (files(__package__) / "templates/explorer.js").read_text(encoding="utf-8")
    return Script(text, b64encode(sha256(text.encode()).digest()).decode())


def explorer_data(study: Study) -> dict[str, Any]:
    """Each text is packed by itself, so that the page unpacks only those that it shows."""
    source, names = (
        study.source,
        {n: n + ORACLE_MARK * s.is_oracle for n, s in study.systems.items()},
    )
    pairs, words = source.phrases
    first, last = source.dependents.copy(), source.dependents.copy()
    np.minimum.at(first, pairs, words)
    np.maximum.at(last, pairs, words)
    packed_source = _packed(
        **_written(study.test.sources, study.linked[SOURCE]),
        starts=source.sentence_starts,
        lines=source.line_of,
        groups=list(map(as_text_cell, study.test.groups)),
        sentences=source.sentence_of[source.heads],
        heads=source.heads,
        phrases=np.c_[first, last + 1],
        kinds=source.kinds,
    )
    shown = names | ({REFERENCES: REFERENCES} if REFERENCES in study.runs else {})
    return {
        "languages": study.languages,
        "constructions": {name: CONSTRUCTIONS.index(name) for name in source.constructions},
        "groups": list(map(as_text_cell, study.groups)),
        "baselines": [[names[n], names.get(s.baseline or "")] for n, s in study.systems.items()],
        "source": packed_source,
        "texts": [[label, _packed_text(study, name)] for name, label in shown.items()],
    }


def _packed_text(study: Study, name: str) -> str:
    """A text's first run. Its words are numbered through the whole text."""
    run, ordering = study.runs[name][0], study.orderings[name][0]
    errors = []
    if (found := run.linked.errors) is not None:
        places = np.c_[found["first"], found["second"]] + ordering.line_starts[found["line"], None]
        scores = found["probability"].round(2)
        fields = places, scores, ordering.traced
        errors = list(zip(*(field[scores > 0].tolist() for field in fields), strict=True))
    return _packed(
        **_written(run.lines, run.linked),
        lineStarts=ordering.line_starts,
        starts=np.flatnonzero(run.linked.words["starts_sentence"]),
        sources=np.diff(ordering.sources, prepend=0),
        targets=np.diff(ordering.targets, prepend=0),
        orders=ordering.orders,
        errors=errors,
        ribes=run.measured and run.measured.statistics["ribes"][:, 0].round(2),
    )


def _written(lines: Sequence[str], linked: Linked) -> dict[str, Any]:
    """Each word with the space after it, and the direction of the script."""
    numbers, starts = linked.words["line"].tolist(), linked.words["start"].tolist()
    following = zip([*numbers[1:], None], [*starts[1:], None], strict=False)
    words = [
        lines[line][start:end] if line == next_line else lines[line][start:]
        for line, start, (next_line, end) in zip(numbers, starts, following, strict=False)
    ]
    # A line's own first letter may be that of a Latin name.
    sample = "".join(words[:: 1 + len(words) // 1000])
    return {"words": words, "direction": "rtl" if runs_right_to_left(sample) else "ltr"}


def _packed(**fields: Any) -> str:
    plain = {key: x.tolist() if isinstance(x, np.ndarray) else x for key, x in fields.items()}
    return b64encode(gzip.compress(json_line(plain).encode(), 1, mtime=0)).decode()
