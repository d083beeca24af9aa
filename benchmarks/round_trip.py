"""What tokenising and truecasing cost a perfect translation."""

from pathlib import Path
from statistics import fmean
from typing import Annotated

import typer
from sacrebleu import BLEU

from benchmarks.programs import report
from reorderlab.evaluation.tokenization import bleu_tokenizer_name
from reorderlab.text.languages import standard_code
from reorderlab.text.reader import read_lines
from reorderlab.text.side import Side
from reorderlab.text.truecasing import Truecaser, output_text


def main(
    language: str,
    references: Annotated[Path, typer.Argument(help="Raw text in that language.")],
    out: Annotated[Path, typer.Argument(help="For the results.")],
    train: Annotated[Path | None, typer.Option(help="Cased text to learn truecasing from.")] = None,
) -> None:
    """Pass REFERENCES through what the decoder's output goes through, and score them with case."""
    lower = Side(role="target", language=standard_code(language))
    lines = list(read_lines(references))
    truecaser = None
    if train:
        tokens = list(map(lower.tokenize, read_lines(train)))
        truecaser = Truecaser.train(lambda: tokens, lower)
    cased = lower.model_copy(update={"lowercase": False})
    routes = [("cased", cased, None), ("lower-cased", lower, None), ("truecased", lower, truecaser)]
    rows = []
    for name, side, casing in routes if train else routes[:1]:
        output = [output_text(side.encode(side.tokenize(line)), side, casing, ()) for line in lines]
        bleu = BLEU(tokenize=bleu_tokenizer_name(side)).corpus_score(output, [lines]).score
        pairs = list(zip(output, lines, strict=True))
        words = [a == b for x, y in pairs for a, b in zip(x.split(), y.split(), strict=True)]
        rows.append((name, bleu, 100 * fmean(words), 100 * fmean(x == y for x, y in pairs)))
    report(out / "round_trip.tsv", ["text", "bleu", "same_words", "same_lines"], rows)


if __name__ == "__main__":
    typer.run(main)
