"""BLEU, TER and chrF from sacreBLEU, and NIST and RIBES from NLTK."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from nltk.translate.nist_score import corpus_nist
from nltk.translate.ribes_score import MAX_ALIGNMENT_LEN, sentence_ribes
from sacrebleu import BLEU, CHRF, TER

from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json_lines, stored_lines, write_json
from reorderlab.evaluation.edit_rate import edit_statistics
from reorderlab.evaluation.statistics import percentage
from reorderlab.evaluation.tokenization import bleu_tokenizer, bleu_tokenizer_name
from reorderlab.text.side import Side

NIST_ORDER = 5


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
    write_json(output, records)


def measure(
    translations: Sequence[str], references: Sequence[Sequence[str]], target: Side
) -> dict[str, Any]:
    """Scores, their signatures, and each sentence's statistics for BLEU, TER and RIBES.

    `references` has a list for each sentence, in which a blank stands for a missing one.
    """
    lines = [target.fold_case(line) for line in translations]
    width = max(map(len, references))
    present = [[target.fold_case(text) for text in texts if text] or [""] for texts in references]
    streams = [[texts[i] if i < len(texts) else None for texts in present] for i in range(width)]

    lowercase, tokenize = target.lowercase, bleu_tokenizer_name(target)
    # TER's own tokeniser knows Chinese and Japanese. Other scripts without spaces get BLEU's.
    unspaced, split = tokenize in ("zh", "ja-mecab"), bleu_tokenizer(target)
    for_ter = split if tokenize in ("char", "ko-mecab") else str
    metrics: dict[str, Any] = {
        "bleu": BLEU(lowercase=lowercase, tokenize=tokenize, force=True),
        "ter": TER(case_sensitive=not lowercase, normalized=unspaced, asian_support=unspaced),
        "chrf": CHRF(lowercase=lowercase),
    }
    scores = {name: metrics[name].corpus_score(lines, streams).score for name in ("bleu", "chrf")}
    edits = edit_statistics(
        metrics["ter"], list(map(for_ter, lines)), [list(map(for_ter, texts)) for texts in present]
    )
    scores["ter"] = float(percentage(np.sum(edits, axis=0)))
    metrics["ter"].num_refs = metrics["bleu"].num_refs

    words = [split(line).split() for line in lines]
    reference_words = [[split(text).split() for text in texts] for texts in present]
    scores["nist"] = _nist(words, reference_words)
    ribes = [(score, 1) for score in map(_ribes, words, reference_words)]
    scores["ribes"] = float(percentage(np.sum(ribes, axis=0)))

    single = BLEU(lowercase=lowercase, tokenize=tokenize, force=True, effective_order=True)
    sentences = map(single.sentence_score, lines, present)
    return {
        "scores": scores,
        "signatures": {name: str(metric.get_signature()) for name, metric in metrics.items()},
        "bleu_statistics": [[*score.counts, *score.totals, score.ref_len] for score in sentences],
        "ter_statistics": edits,
        "ribes_statistics": ribes,
    }


def _ribes(translation: list[str], references: list[list[str]]) -> float:
    shortened = [words[:MAX_ALIGNMENT_LEN] for words in references]
    return float(sentence_ribes(shortened, translation[:MAX_ALIGNMENT_LEN]))


def _nist(translations: list[list[str]], references: list[list[list[str]]]) -> float:
    # NLTK divides by zero for an order that no translation is long enough for.
    order = min(NIST_ORDER, max(map(len, translations)))
    return float(corpus_nist(references, translations, order)) if order else 0.0
