"""Every metric, defined once. Columns, headings, tests, the verdict and the plots follow."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf
from typing import Literal

from numpy.typing import ArrayLike

from reorderlab.evaluation.metrics import nist, ribes, sacrebleu_metrics
from reorderlab.evaluation.metrics.references import References
from reorderlab.evaluation.order.ordering import Judged
from reorderlab.evaluation.statistics import Score, Statistics, bleu, per_thousand, percentage


@dataclass(frozen=True)
class Metric:
    """A score of statistics that are summed over lines. They come `from_text` or `from_links`."""

    name: str
    """Its column."""
    label: str
    counts: tuple[str, ...]
    """The names of a line's statistics, which are columns of `segments.tsv`."""
    from_text: Callable[[Sequence[str], References], ArrayLike] | None = None
    from_links: Callable[[Judged], Statistics | None] | None = None
    score: Score = percentage
    direction: Literal[-1, 0, 1] = 1
    """The sign of a change for the better. An amount of reordering has none."""
    range: tuple[float, float] = (0, 100)
    is_tested: bool = False
    shown: Literal["everywhere", "in full tables", "in files"] = "in full tables"
    by_construction: bool = False
    rests_on_judged_pairs: bool = False
    note: str = ""
    """What a table's reader needs to know of it."""

    @property
    def prefix(self) -> str:
        """The start of the columns of its test, as in `ter_p_value`."""
        return "" if self.name == "bleu" else f"{self.name}_"

    @property
    def is_amount(self) -> bool:
        """Whether it says how much a text reorders, and so can be measured on the reference too."""
        return self.direction == 0


# Among those that are tested and have a direction, the first with figures leads the verdict.
METRICS = (
    Metric(
        "order_errors",
        "order errors",
        ("order_errors", "compared_words"),
        from_links=Judged.errors,
        score=per_thousand,
        direction=-1,
        range=(0, 1000),
        is_tested=True,
        shown="everywhere",
        by_construction=True,
        note="Order errors are the estimated errors of word order in 1,000 words.",
    ),
    Metric(
        "order",
        "agreement",
        ("agreeing_pairs", "judged_pairs"),
        from_links=Judged.agreement,
        is_tested=True,
        shown="everywhere",
        by_construction=True,
        rests_on_judged_pairs=True,
        note="Agreement is the percentage of judged pairs of related source words that are in the "
        "reference's order. Another order may be as good.",
    ),
    Metric(
        "order_share",
        "% judged",
        ("judged_pairs", "pairs"),
        from_links=Judged.share,
        shown="everywhere",
    ),
    Metric(
        "crossing",
        "crossing",
        ("crossing_link_pairs", "link_pairs"),
        from_links=lambda judged: judged.ordering.amounts.crossing,
        direction=0,
        is_tested=True,
        shown="everywhere",
        note="Crossing is the percentage of pairs of word links that cross.",
    ),
    Metric(
        "kendall_tau",
        "Kendall's tau",
        ("kendall_tau_sum", "linked_sentences"),
        from_links=lambda judged: judged.ordering.amounts.kendall_tau,
        direction=0,
        range=(-100, 100),
        note="Kendall's tau and fuzzy reordering are 100 for the source's own order.",
    ),
    Metric(
        "fuzzy_reordering",
        "fuzzy reordering",
        ("fuzzy_reordering_sum", "linked_sentences"),
        from_links=lambda judged: judged.ordering.amounts.fuzzy_reordering,
        direction=0,
    ),
    Metric(
        "swapped",
        "swapped pairs",
        ("swapped_pairs", "judged_pairs"),
        from_links=Judged.swaps,
        direction=0,
        is_tested=True,
        shown="in files",
        by_construction=True,
        rests_on_judged_pairs=True,
        note="Swapped pairs are the percentage of judged pairs that leave the source's order.",
    ),
    Metric(
        "ribes",
        "RIBES",
        ("ribes_sum", "scored_lines"),
        ribes.ribes_counts,
        is_tested=True,
        shown="everywhere",
    ),
    Metric(
        "bleu",
        "BLEU",
        sacrebleu_metrics.BLEU_COUNTS,
        sacrebleu_metrics.bleu_counts,
        score=bleu,
        is_tested=True,
        shown="everywhere",
    ),
    Metric(
        "ter",
        "TER",
        ("ter_edits", "ter_reference_words"),
        sacrebleu_metrics.ter_counts,
        direction=-1,
        range=(0, inf),
        is_tested=True,
    ),
    Metric(
        "chrf",
        "chrF",
        sacrebleu_metrics.CHRF_COUNTS,
        sacrebleu_metrics.chrf_counts,
        score=sacrebleu_metrics.chrf,
    ),
    Metric(
        "nist",
        "NIST",
        nist.NIST_COUNTS,
        nist.nist_counts,
        score=nist.nist,
        range=(0, inf),
        shown="in files",
    ),
)


def metric_named(name: str) -> Metric:
    return next(metric for metric in METRICS if metric.name == name)
