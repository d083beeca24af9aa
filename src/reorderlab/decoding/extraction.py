"""Extracting and scoring translation rules from aligned text."""

import logging
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path, stored_lines
from reorderlab.base.progress import Progress
from reorderlab.base.spilling import within_memory
from reorderlab.decoding.settings import Grammar, Phrases

logger = logging.getLogger(__name__)

# The table for this many would take about 5 GB.
MOST_WORDS_FOR_TABLE = 2_000_000


def extract_phrases(
    source: Path,
    target: Path,
    links: Path,
    settings: Phrases,
    table: Path,
    memory_mb: int | None = None,
    threads: int = 1,
) -> None:
    """Write the phrase table, with word links and lexicalized reordering probabilities."""

    def extract(path: Path) -> int:
        corpus = _core.AlignedCorpus(source, target, links)
        length, discount, progress = settings.max_length, settings.discount, Progress("phrases")
        return _logged(*_core.extract_phrases(corpus, length, path, progress, discount, threads))

    _write_table(extract, links, table, memory_mb)


def extract_grammar(
    source: Path,
    target: Path,
    links: Path,
    limits: Grammar,
    table: Path,
    memory_mb: int | None = None,
    threads: int = 1,
    trees: Path | None = None,
    well_formed_only: bool = False,
) -> None:
    """Write the hierarchical rules with their word links, or an index that they are read from.

    With the target's `trees`, rules have dependency structures.
    """
    of_rules = limits.of_rules | {"well_formed_only": well_formed_only, "threads": threads}

    def extract(path: Path) -> int:
        corpus = _core.AlignedCorpus(source, target, links, trees)
        counts = _core.extract_grammar(corpus, path, **of_rules, progress=Progress("rules"))
        return _logged(*counts)

    def index(path: Path) -> int:
        logger.info("indexing the corpus, so that rules are extracted when they are needed")
        corpus, progress = _core.AlignedCorpus(source, target, links, trees), Progress("indexing")
        return _core.index_corpus(corpus, path, **of_rules, sample=limits.sample, progress=progress)

    is_indexed = _is_large(source) if limits.storage == "auto" else limits.storage == "index"
    _write_table(index if is_indexed else extract, links, table, memory_mb)


def _is_large(source: Path) -> bool:
    words = accumulate(len(line.split()) for line in stored_lines(source))
    return any(so_far > MOST_WORDS_FOR_TABLE for so_far in words)


def _logged(instances: int, rules: int) -> int:
    logger.info("%d rules from %d instances", rules, instances)
    return rules


def _write_table(
    write: Callable[[Path], int], links: Path, table: Path, memory_mb: int | None
) -> None:
    """`write` returns 0 if it has found nothing to make rules from."""
    with atomic_path(table) as partial:
        if not within_memory(memory_mb, table, lambda: write(partial)):
            raise UserError(f"No phrase pair agrees with {links}. Check the corpus and its links.")
