"""Extracting and scoring translation rules from aligned text."""

import logging
from collections.abc import Callable
from pathlib import Path

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path
from reorderlab.base.progress import Progress
from reorderlab.base.spilling import within_memory
from reorderlab.decoding.settings import Grammar

logger = logging.getLogger(__name__)


def extract_phrases(
    source: Path,
    target: Path,
    links: Path,
    max_length: int,
    table: Path,
    discount: float = 0,
    memory_mb: int | None = None,
) -> None:
    """Write the phrase table, with word links and lexicalized reordering probabilities."""

    def extract(path: Path) -> tuple[int, int]:
        corpus = _core.AlignedCorpus(source, target, links)
        return _core.extract_phrases(corpus, max_length, path, Progress("phrases"), discount)

    _write_table(extract, links, table, memory_mb)


def extract_grammar(
    source: Path,
    target: Path,
    links: Path,
    limits: Grammar,
    table: Path,
    memory_mb: int | None = None,
) -> None:
    """Write the hierarchical rules, with word links and fractional counts."""

    def extract(path: Path) -> tuple[int, int]:
        corpus = _core.AlignedCorpus(source, target, links)
        return _core.extract_grammar(corpus, path, **dict(limits), progress=Progress("rules"))

    _write_table(extract, links, table, memory_mb)


def _write_table(
    extract: Callable[[Path], tuple[int, int]], links: Path, table: Path, memory_mb: int | None
) -> None:
    with atomic_path(table) as partial:
        instances, rules = within_memory(memory_mb, table, lambda: extract(partial))
        if not rules:
            raise UserError(f"No phrase pair agrees with {links}. Check the corpus and its links.")
    logger.info("%d rules from %d instances", rules, instances)
