"""A finished experiment, `align` and `compare`, from Python. docs/python.md has examples."""

from collections.abc import Iterable, Sequence
from functools import cache
from os import PathLike
from pathlib import Path

import pandas as pd

from reorderlab.base.errors import UserError, suggest
from reorderlab.base.tsv import read_table
from reorderlab.comparing.comparison import Comparison
from reorderlab.comparing.pipeline import compare
from reorderlab.corpus.alignment.plain_text import Aligned, align_lines, parse_languages
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.systems.explanation.terms import Term
from reorderlab.systems.interface import open_system
from reorderlab.systems.records import tuned_systems
from reorderlab.systems.reranking.reranker import Reranker
from reorderlab.text.candidate import Candidate
from reorderlab.text.derivation import Derivation
from reorderlab.text.reader import clean
from reorderlab.text.sentence import Sentence

__all__ = [
    "Comparison",
    "EncoderSettings",
    "Experiment",
    "GivenAnnotation",
    "UserError",
    "align",
    "compare",
]

_MOST_DRAWN = 5


class Experiment:
    """Systems are loaded when they are first used, and then kept. Mistakes raise `UserError`."""

    def __init__(self, folder: str | PathLike[str]) -> None:
        self.folder = Path(folder).resolve()
        if not (self.folder / "results").is_dir():
            raise UserError(f"{folder} has no results. Run `reorderlab run {folder}` first.")
        self._system = cache(lambda system, run: open_system(self.folder, system, run))
        self._reranker = cache(lambda system, run: Reranker(self.folder, system, run))

    @property
    def systems(self) -> list[str]:
        """The names of the tuned systems."""
        return list(tuned_systems(self.folder))

    def table(self, name: str) -> pd.DataFrame:
        """`summary`, `scores`, `models`, or an analysis such as `accuracy`."""
        patterns = "results/*.tsv", "results/analysis/*.tsv"
        files = {
            path.stem: path for pattern in patterns for path in sorted(self.folder.glob(pattern))
        }
        if name not in files:
            advice = suggest(name, files) if files else "Run the workflow."
            raise UserError(f"{self.folder} has no table `{name}`. {advice}")
        return read_table(files[name])

    def translate(
        self,
        system: str,
        lines: Iterable[str],
        *,
        run: int = 1,
        threads: int = 1,
        given: GivenAnnotation | None = None,
    ) -> list[str]:
        translations = self._system(system, run).translate(_lines(lines), threads, given)
        return [translation.text for translation in translations]

    def preorder(
        self, system: str, lines: Iterable[str], *, given: GivenAnnotation | None = None
    ) -> list[str]:
        """Each line's words, in the order that the system's models prefer."""
        translator = self._system(system, 1)
        return [
            " ".join(translator.preorderer.words(sentence))
            for sentence in translator.sentences(_lines(lines), given)
        ]

    def explain(
        self, system: str, line: str, *, run: int = 1, given: GivenAnnotation | None = None
    ) -> pd.DataFrame:
        """The terms of the translation's score, largest first."""
        (explanation,) = self._system(system, run).explain([line], given)
        return pd.DataFrame(explanation.terms, columns=Term._fields)

    def rerank(
        self,
        system: str,
        line: str,
        candidates: Iterable[str],
        scores: Sequence[float] | None = None,
        *,
        run: int = 1,
        given: GivenAnnotation | None = None,
    ) -> pd.DataFrame:
        """The candidates, best first. `scores` are the other system's, and higher is better."""
        texts = list(map(clean, _lines(candidates)))
        pairs = zip(texts, [0] * len(texts) if scores is None else scores, strict=True)
        listed = [Candidate(*pair) for pair in pairs]
        (rescored,) = self._reranker(system, run).rerank([line], [listed], given=given)
        return pd.DataFrame([e[:3] for e in rescored], columns=["text", "score", "order_score"])


class Alignments(list[Aligned]):
    """Aligned pairs, of which a notebook draws the first."""

    def _repr_html_(self) -> str:
        from reorderlab.systems.explanation.picture import draw

        pictures = (
            draw(Sentence.unparsed(s), {"": Derivation.of_pair(len(s), t, links)}, ("", ""))
            for s, t, links in self[:_MOST_DRAWN]
        )
        rest = f"<p>And {len(self) - _MOST_DRAWN:,} more.</p>" * (len(self) > _MOST_DRAWN)
        return "".join(f'<div style="overflow-x: auto">{svg}</div>' for svg in pictures) + rest


def align(
    sources: Iterable[str],
    targets: Iterable[str],
    *,
    tokenized: bool = False,
    languages: str | None = None,
    precise: bool = False,
    encoder: EncoderSettings | None = None,
) -> Alignments:
    """Each pair's words and links, as `reorderlab align` finds them. The encoder stays loaded."""
    sources, targets = list(_lines(sources)), list(_lines(targets))
    if len(sources) != len(targets):
        raise UserError(
            f"There are {len(sources)} sources, but {len(targets)} targets. Give one for each."
        )
    pairs, named = zip(sources, targets, strict=True), parse_languages(languages)
    settings = encoder or EncoderSettings()
    return Alignments(align_lines(pairs, settings, named, tokenized=tokenized, precise=precise))


def _lines(lines: Iterable[str]) -> Iterable[str]:
    if isinstance(lines, str):
        raise UserError("Give a list of lines, not one string: put it into brackets.")
    return lines
