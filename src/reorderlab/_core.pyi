"""The compiled core. Text is tokenised and escaped, with single spaces between words."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

_T = TypeVar("_T")
_Progress = Callable[[int, int], None] | None
_Table = NDArray[np.float32]
# Target side, four scores, links, six orientation probabilities, count.
_Rule = tuple[str, Sequence[float], Sequence[tuple[int, int]], Sequence[float], float]
# Each target symbol's head, and whether the rule is well-formed.
_Structure = tuple[Sequence[int], bool]

def with_memory_limit(bytes: int, neighbour: Path, work: Callable[[], _T]) -> _T:
    """Call `work`. Beyond `bytes`, the core's large arrays go to files beside `neighbour`."""

def estimate_language_model(
    texts: Sequence[Path],
    order: int,
    arpa: Path,
    progress: _Progress = None,
    continuations_over: int | None = None,
) -> list[int]:
    """Write an ARPA file, and return the orders that needed fallback discounts."""

def induce_classes(
    texts: Sequence[Path], count: int, progress: _Progress = None
) -> list[tuple[str, int]]:
    """Each word with its class, commonest word first."""

def compile_language_model(arpa: Path, name: str, binary: Path, progress: _Progress = None) -> None:
    """Convert an ARPA file, which error messages call `name`."""

class LanguageModel:
    def __init__(self, path: Path) -> None: ...
    @property
    def order(self) -> int: ...
    def score(self, line: str) -> float:
        """The natural logarithm of the sentence's probability."""

    def score_continuation(self, line: str) -> float:
        """The same for the words after the first, which is their history, and without an end."""

class ClassNgrams:
    def __init__(self, ngrams: LanguageModel, classes: dict[str, str]) -> None: ...

class DependencyNgrams:
    def __init__(self, root: LanguageModel, left: LanguageModel, right: LanguageModel) -> None: ...

class AlignedCorpus:
    def __init__(
        self, source: Path, target: Path, links: Path, heads: Path | None = None
    ) -> None: ...
    def __len__(self) -> int: ...
    def target(self, index: int) -> str: ...
    def links(self, index: int) -> list[tuple[int, int, float]]:
        """Source position, target position and p(target word | source word)."""

def extract_phrases(
    corpus: AlignedCorpus,
    max_length: int,
    path: Path,
    progress: _Progress = None,
    discount: float = 0,
    threads: int = 1,
) -> tuple[int, int]:
    """Write a rule table, and return the numbers of instances and of distinct pairs."""

def extract_grammar(
    corpus: AlignedCorpus,
    path: Path,
    *,
    max_span: int,
    max_symbols: int,
    max_gaps: int,
    min_gap_words: int,
    discount: float = 0,
    well_formed_only: bool = False,
    threads: int = 1,
    progress: _Progress = None,
) -> tuple[int, int]:
    """The same, for rules with gaps."""

def index_corpus(
    corpus: AlignedCorpus,
    path: Path,
    *,
    max_span: int,
    max_symbols: int,
    max_gaps: int,
    min_gap_words: int,
    discount: float,
    sample: int,
    well_formed_only: bool = False,
    threads: int = 1,
    progress: _Progress = None,
) -> int:
    """Write a `CorpusIndex`, and return the number of source spans that are phrases."""

class CorpusIndex:
    def __init__(self, path: Path) -> None: ...
    @staticmethod
    def is_at(path: Path) -> bool: ...
    def write_table(
        self,
        sentences: Sequence[Sequence[str]],
        path: Path,
        *,
        span_limit: int,
        most: int,
        threads: int = 1,
        progress: _Progress = None,
    ) -> None:
        """The `most` likeliest rules of each source side that fits in these sentences."""

class RuleTable:
    def __init__(self, path: Path) -> None: ...
    def __len__(self) -> int: ...
    @property
    def source_count(self) -> int: ...
    def source(self, index: int) -> str: ...
    def sources_in(self, sentences: Sequence[Sequence[str]]) -> list[int]:
        """The source sides that fit somewhere in these sentences."""

    def rules(self, source: str) -> list[_Rule]: ...
    def structures(self, source: str) -> list[_Structure]:
        """One for each of `rules`. They have no heads in a table without dependencies."""

def write_provenance(
    corpus: AlignedCorpus, genres: Sequence[int], names: Sequence[str], path: Path
) -> None:
    """`genres` has each sentence pair's, as its place in `names`."""

class Provenance:
    def __init__(self, path: Path) -> None: ...
    @property
    def genres(self) -> list[str]: ...
    def probabilities(self, source: str, target: str) -> list[tuple[float, float]]:
        """p(source | target) and p(target | source), overall and in each genre. "" is NULL."""

class RuleTableWriter:
    def __init__(self, path: Path) -> None: ...
    def add(
        self, source: str, rules: Sequence[_Rule], structures: Sequence[_Structure] = ...
    ) -> None:
        """Call once for each source side. A gap is the word `[X]`, linked like any other."""

    def set_strength(self, source: str, target: str, strength: float) -> None: ...
    def finish(self) -> None: ...

class FactorSet: ...

def word_order_factors(
    sentence_size: int,
    feature_count: int,
    link: int,
    unlinked: int,
    ties: int,
    anchors_only: bool,
    factors: Sequence[tuple[int, Sequence[int], Sequence[Sequence[float]]]],
    coherence: int | None = None,
) -> FactorSet: ...
def score_pairs(
    sets: Sequence[FactorSet],
    pairs: Sequence[tuple[Sequence[str], Sequence[tuple[int, int, float]]]],
) -> NDArray[np.float32]:
    """A row of all the sets' features for each target with its links, of which it has some."""

def sibling_order_factors(
    sentence_size: int,
    feature_count: int,
    rows: Sequence[tuple[Sequence[tuple[int, int]], bool, int, _Table]],
    status_tables: Sequence[_Table] = ...,
) -> FactorSet: ...
def neighbour_factors(
    sentence_size: int,
    feature_count: int,
    anchors: Sequence[tuple[int, Sequence[str], _Table, _Table, _Table]],
    counts_missing: bool = False,
) -> FactorSet: ...
def span_match_factors(
    sentence_size: int,
    feature_count: int,
    factors: Sequence[tuple[int, int, int | None, int | None]],
) -> FactorSet: ...

class Step:
    @property
    def gaps(self) -> list[tuple[tuple[int, int], tuple[int, int]]]: ...
    @property
    def source(self) -> tuple[int, int]: ...
    @property
    def target(self) -> tuple[int, int]: ...
    @property
    def links(self) -> list[tuple[int, int, float]]: ...
    @property
    def heads(self) -> list[int]: ...
    @property
    def glue_heads(self) -> list[int]: ...

class Translation:
    @property
    def text(self) -> str: ...
    @property
    def score(self) -> float: ...
    @property
    def features(self) -> list[float]: ...
    @property
    def steps(self) -> list[Step]: ...

def feature_rows(lists: Sequence[Sequence[Translation]], width: int) -> NDArray[np.float32]: ...

class Decoder:
    def decode(
        self,
        sentences: Sequence[tuple[Sequence[str], Sequence[FactorSet]]],
        weights: Sequence[float],
        n_best: int = 1,
        threads: int = 1,
        progress: _Progress = None,
        with_steps: bool = True,
        beam: int | None = None,
    ) -> list[list[Translation]]:
        """Up to `n_best` distinct translations of each sentence, best first."""

class PhraseDecoder(Decoder):
    def __init__(
        self,
        table: RuleTable,
        language_model: LanguageModel,
        *,
        beam: int,
        table_limit: int,
        distortion_limit: int | None,
        lexicalized: bool,
        classes: ClassNgrams | None = None,
        provenance: Provenance | None = None,
    ) -> None: ...

class ChartDecoder(Decoder):
    def __init__(
        self,
        table: RuleTable,
        language_model: LanguageModel,
        *,
        beam: int,
        table_limit: int,
        span_limit: int,
        classes: ClassNgrams | None = None,
        provenance: Provenance | None = None,
        dependencies: DependencyNgrams | None = None,
    ) -> None: ...

def sum_weights(
    examples: Iterable[Iterable[str]], rows: dict[str, int], weights: NDArray[np.float32]
) -> NDArray[np.float32]:
    """For each example, the sum of its features' rows. One that is not in `rows` adds nothing."""

def best_tree_order(
    size: int, nodes: Sequence[Sequence[int]], preferences: Sequence[tuple[int, int, float]]
) -> list[int]:
    """The words in their new order. A node is its children's starts, and then its end."""

def bleu(statistics: Sequence[int]) -> float:
    """From 0 to 1."""

def objective(statistics: Sequence[int]) -> float:
    """BLEU, less TER if the statistics have it."""

class References:
    def __init__(self, references: Sequence[str], with_ter: bool = False) -> None: ...

def match(
    references: Sequence[References], lists: Sequence[Sequence[str]], threads: int = 1
) -> NDArray[np.int32]:
    """A row of statistics for each translation of each sentence.

    Four match counts, four n-gram counts, the closest reference's length; then TER's edits and the
    references' mean length, or zeros.
    """

class Candidates:
    def __init__(
        self,
        features: NDArray[np.float32],
        statistics: NDArray[np.int32],
        starts: NDArray[np.int64],
    ) -> None: ...

def climb(
    candidates: Candidates,
    starts: Sequence[Sequence[float]],
    directions: Sequence[Sequence[float]],
    pull: float = 0,
    threads: int = 1,
) -> list[tuple[list[float], float]]:
    """MERT's local optimum from each start, with its objective."""

def mira(
    candidates: Candidates, weights: Sequence[float], rates: Sequence[float], visits: Sequence[int]
) -> list[float]:
    """The mean weights over visits to these sentences. A rate of 0 fixes a weight."""

def sample_pairs(
    candidates: Candidates, weights: Sequence[float], draws: int, kept: int, seed: int
) -> list[tuple[int, int]]:
    """PRO's pairs of candidates: the better, then the worse."""
