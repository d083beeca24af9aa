"""All metrics of one translation of a test set. BLEU, TER and chrF are sacreBLEU's."""

import logging
from collections.abc import Sequence
from itertools import compress
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
from sacrebleu import BLEU, CHRF, TER

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json_lines, stored_lines, write_json
from reorderlab.evaluation.nist import nist
from reorderlab.evaluation.ribes import ribes
from reorderlab.evaluation.statistics import percentage
from reorderlab.evaluation.tokenization import bleu_tokenizer, bleu_tokenizer_name
from reorderlab.text.side import Side

logger = logging.getLogger(__name__)

# TER's own tokeniser finds no words in these scripts, so BLEU's goes before it.
_SPLIT_BEFORE_TER = {"ja-mecab", "ko-mecab", "char"}


def evaluate(runs: Sequence[Path], references: Path, target: Side, output: Path) -> None:
    """Write a list with what `measure` finds for each run's translations."""
    wanted, records = list(read_json_lines(references)), []
    for path in runs:
        lines = list(stored_lines(path))
        # sacreBLEU would score the common part without a word.
        if len(lines) != len(wanted):
            raise UserError(
                f"{path} has {len(lines)} lines, but its references have {len(wanted)}. "
                "Delete it and run the workflow again."
            )
        records.append(measure(lines, wanted, target))
    if unscored := _count_unscored(lines, wanted):
        logger.warning("%d line(s) of %s have no reference, and are not scored", unscored, path)
    write_json(output, records)


def measure(
    translations: Sequence[str], references: Sequence[Sequence[str]], target: Side
) -> dict[str, Any]:
    """Scores, their signatures, and each line's statistics for BLEU, TER and RIBES.

    `references` has a list for each line, in which a blank stands for a missing one. A line without
    any is not scored, and its statistics are zero.
    """
    is_scored = list(map(any, references))
    lines = [target.fold_case(line) for line in compress(translations, is_scored)]
    wanted = [[target.fold_case(t) for t in texts if t] for texts in references if any(texts)]
    width = max(map(len, wanted))
    streams = [[texts[i] if i < len(texts) else None for texts in wanted] for i in range(width)]

    lowercase, tokenize = target.lowercase, bleu_tokenizer_name(target)
    is_chinese, split = tokenize == "zh", bleu_tokenizer(target)
    metrics: dict[str, Any] = {
        "bleu": BLEU(lowercase=lowercase, tokenize=tokenize, force=True),
        "ter": TER(case_sensitive=not lowercase, normalized=is_chinese, asian_support=is_chinese),
        "chrf": CHRF(lowercase=lowercase),
    }
    scores = {name: metrics[name].corpus_score(lines, streams).score for name in ("bleu", "chrf")}
    metrics["ter"].num_refs = metrics["bleu"].num_refs

    split_lines, split_wanted = list(map(split, lines)), [list(map(split, t)) for t in wanted]
    for_ter = (split_lines, split_wanted) if tokenize in _SPLIT_BEFORE_TER else (lines, wanted)
    words = [line.split() for line in split_lines]
    wanted_words = [[text.split() for text in texts] for texts in split_wanted]
    single = BLEU(lowercase=lowercase, tokenize=tokenize, force=True, effective_order=True)
    statistics: dict[str, list[Any]] = {
        "bleu": [
            [*s.counts, *s.totals, s.ref_len] for s in map(single.sentence_score, lines, wanted)
        ],
        "ter": [_edits(metrics["ter"], *pair) for pair in zip(*for_ter, strict=True)],
        "ribes": [(score, 1) for score in map(ribes, words, wanted_words)],
    }
    scores |= {name: float(percentage(np.sum(statistics[name], 0))) for name in ("ter", "ribes")}
    scores["nist"] = nist(words, wanted_words)

    signatures = {name: metric.get_signature() for name, metric in metrics.items()}
    if tokenize in _SPLIT_BEFORE_TER:
        signatures["ter"].update("pretok", metrics["bleu"].tokenizer_signature)
    texts = [*translations, *(text for texts in references for text in texts)]
    has_own_case = lowercase and any(target.fold_case(text) != text.lower() for text in texts)
    for signature in signatures.values():
        signature.update("precase", target.language if has_own_case else None)
        signature.update("unscored", _count_unscored(translations, references) or None)
    return {
        "scores": scores,
        "signatures": {name: str(signature) for name, signature in signatures.items()},
        **{f"{name}_statistics": _for_all_lines(r, is_scored) for name, r in statistics.items()},
    }


def _count_unscored(translations: Sequence[str], references: Sequence[Sequence[str]]) -> int:
    return sum(bool(line) and not any(t) for line, t in zip(translations, references, strict=True))


def _edits(metric: Any, line: str, references: Sequence[str]) -> tuple[int, float]:
    """TER's edits as sacreBLEU counts them, but in the core, and the references' mean length."""
    # sacreBLEU tokenises the references twice.
    wanted = [metric.tokenizer(metric.tokenizer(text)) for text in references]
    statistics = _core.match([_core.References(wanted, True)], [[metric.tokenizer(line)]])
    return int(statistics[0, -2]), fmean(len(text.split()) for text in wanted)


def _for_all_lines(rows: Sequence[Sequence[float]], is_scored: list[bool]) -> list[Sequence[float]]:
    scored = iter(rows)
    return [next(scored) if has_row else [0] * len(rows[0]) for has_row in is_scored]
