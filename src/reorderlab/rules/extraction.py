"""Extracting and scoring translation rules from aligned text."""

import logging
from pathlib import Path

from reorderlab import _core
from reorderlab.config.steps import Grammar
from reorderlab.errors import UserError
from reorderlab.files import atomic_path
from reorderlab.progress import Progress

logger = logging.getLogger(__name__)


def extract_phrases(source: Path, target: Path, links: Path, max_length: int, table: Path) -> None:
    """Write the phrase table, with word links and lexicalized reordering probabilities."""
    corpus = _core.AlignedCorpus(source, target, links)
    with atomic_path(table) as partial:
        _report(*_core.extract_phrases(corpus, max_length, partial, Progress("phrases")), links)


def extract_grammar(source: Path, target: Path, links: Path, limits: Grammar, table: Path) -> None:
    """Write the hierarchical rules, with word links and fractional counts."""
    corpus = _core.AlignedCorpus(source, target, links)
    with atomic_path(table) as partial:
        counts = _core.extract_grammar(corpus, partial, **dict(limits), progress=Progress("rules"))
        _report(*counts, links)


def _report(instances: int, rules: int, links: Path) -> None:
    if not rules:
        raise UserError(f"No phrase pair agrees with {links}. Check the corpus and its links.")
    logger.info("%d rules from %d instances", rules, instances)
