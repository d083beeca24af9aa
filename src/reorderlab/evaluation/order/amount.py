"""How much a translation reorders its source. No reference is needed."""

from collections.abc import Sequence

import numpy as np

from reorderlab.text.derivation import Link

AMOUNTS = ("crossing", "kendall_tau", "fuzzy_reordering")


def places(links: Sequence[Link]) -> dict[int, int]:
    """Where each linked source word goes: by its strongest link, or the first of equal ones."""
    weakest_first = sorted(links, key=lambda link: (link.strength, -link.target))
    return {link.source: link.target for link in weakest_first}


def amounts(links: Sequence[Link]) -> list[tuple[float, int]]:
    """For one sentence, each of AMOUNTS as a sum and its base."""
    targets = np.array([target for _, target in sorted(places(links).items())])
    if (count := len(targets)) < 2:
        return [(0, 0)] * len(AMOUNTS)
    sources, linked, _ = np.array(links).T
    directions = (sources[:, None] - sources) * (linked[:, None] - linked)
    # Words with one place keep the source's order.
    ranks = targets.argsort(kind="stable").argsort()
    swapped = np.triu(ranks[:, None] > ranks).sum()
    return [
        ((directions < 0).sum() / 2, len(links) * (len(links) - 1) // 2),
        (1 - 4 * swapped / (count * (count - 1)), 1),
        # The share of neighbours that stay neighbours, in their order (Talbot et al. 2011).
        (float(np.mean(np.diff(ranks) == 1)), 1),
    ]
