"""Translating and scoring with a CTranslate2 model: one that we trained, or a user's own."""

import logging
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from reorderlab.base.digests import verify_checksum
from reorderlab.base.errors import UserError
from reorderlab.base.extras import require_neural_extra
from reorderlab.base.files import read_json
from reorderlab.neural.settings import SOURCE_SUBWORDS, TARGET_SUBWORDS, NetworkSpec

logger = logging.getLogger(__name__)

# In subwords. A network has seen few longer sources, and OPUS-MT's have only 512 positions.
LONGEST_SOURCE, LONGEST_TARGET = 200, 500
# The search ends when this many beams' worth of translations have ended. The short ones end first,
# so with one, the output is too short.
FINISHED_BEAMS = 2


class Scored(NamedTuple):
    text: str
    log_probability: float
    subwords: int
    """The count includes the end of the sentence."""

    @property
    def score(self) -> float:
        """The mean for each subword, so that short translations are not favoured."""
        return self.log_probability / self.subwords


class StoredNetwork:
    """A loaded network. Each sentence is a batch of its own, so that none depends on another."""

    def __init__(
        self,
        spec: NetworkSpec,
        root: Path = Path(),
        threads: int = 1,
        device: str = "cpu",
        *,
        quantized: bool = False,
    ) -> None:
        """A `quantized` network has 8-bit weights where the device can use them."""
        require_neural_extra("A neural system")
        import ctranslate2

        from reorderlab.neural.subwords import Subwords

        if device == "cuda" and not ctranslate2.get_cuda_device_count():
            raise UserError(
                "CTranslate2 finds no GPU. Install CUDA 12 with cuBLAS, or ask for no `gpu` in "
                "`--set-resources`."
            )
        self.spec, self._threads = spec, threads
        folder = root / spec.folder
        if not spec.plain_text:  # a user's model comes without a checksum
            verify_checksum(folder)
        try:
            self._model = ctranslate2.Translator(
                str(folder),
                device,
                compute_type="auto" if quantized else "default",
                inter_threads=threads,
                intra_threads=1,
            )
        except (RuntimeError, ValueError, IndexError, MemoryError) as error:
            raise UserError(
                f"CTranslate2 cannot load {folder} ({error}). Name the folder of a converted model."
            ) from None
        self._source = Subwords(folder / SOURCE_SUBWORDS, spec.plain_text)
        self._target = Subwords(folder / TARGET_SUBWORDS, spec.plain_text, spec.backwards)
        # Models that were converted from Hugging Face's format expect the caller to add the end.
        config = folder / "config.json"
        adds_end = not config.exists() or read_json(config).get("add_source_eos")
        self._prefix = spec.source_prefix.split() if spec.source_prefix else []
        self._target_prefix = spec.target_prefix.split() if spec.target_prefix else []
        self._end = [] if adds_end else ["</s>"]

    def translate(self, sources: Sequence[str], count: int = 1) -> Iterator[list[Scored]]:
        """Each source's best `count` translations. A long one gets only one, made in pieces."""
        split = [list(self._pieces(source)) for source in sources]
        if overlong := sum(len(pieces) > 1 for pieces in split):
            logger.warning(
                "%d sentence(s) of more than %d subwords are translated in pieces",
                *(overlong, LONGEST_SOURCE),
            )
        for results in [[self._start(piece, count) for piece in pieces] for pieces in split]:
            lists = [self._distinct(result.result()) for result in results]
            if len(lists) == 1:
                yield lists[0]
                continue
            best = [first for first, *_ in lists]
            total, length = sum(b.log_probability for b in best), sum(b.subwords for b in best)
            yield [Scored(" ".join(b.text for b in best), total, max(length, 1))]

    def score(self, sources: Sequence[str], lists: Sequence[Sequence[str]]) -> list[list[Scored]]:
        """Score each source's candidates. If any text is too long, all of them score 0."""
        with ThreadPoolExecutor(self._threads) as pool:
            return list(pool.map(self._score, sources, lists))

    def _score(self, source: str, texts: Sequence[str]) -> list[Scored]:
        pieces, targets = list(self._pieces(source)), list(map(self._target.split, texts))
        if len(pieces) != 1 or max(map(len, targets)) > LONGEST_TARGET:
            return [Scored(text, 0, 1) for text in texts]
        prefix = self._target_prefix
        results = self._model.score_batch(pieces * len(targets), [prefix + t for t in targets])
        return [
            Scored(text, sum(result.log_probs[len(prefix) :]), len(target) + 1)
            for text, result, target in zip(texts, results, targets, strict=True)
        ]

    def _pieces(self, source: str) -> Iterator[list[str]]:
        """What the network reads of a source, piece by piece. A blank source has none."""
        for subwords in self._source.split_into_parts(source, LONGEST_SOURCE):
            yield [*self._prefix, *subwords, *self._end]

    def _start(self, source: list[str], count: int) -> Any:
        beam = max(self.spec.beam, count)
        (result,) = self._model.translate_batch(
            [source],
            target_prefix=[self._target_prefix] if self._target_prefix else None,
            beam_size=beam,
            patience=FINISHED_BEAMS,
            num_hypotheses=count,
            max_decoding_length=min(3 * len(source) + 20, LONGEST_TARGET),
            disable_unk=True,
            return_scores=True,
            return_end_token=True,
            asynchronous=True,
        )
        return result

    def _distinct(self, result: Any) -> list[Scored]:
        """Several sequences of subwords can spell one text. The best of them counts."""
        found: dict[str, Scored] = {}
        for subwords, score in zip(result.hypotheses, result.scores, strict=True):
            chosen = subwords[len(self._target_prefix) :]
            text = self._target.join([piece for piece in chosen if piece not in ("<s>", "</s>")])
            found.setdefault(text, Scored(text, score * len(subwords), len(chosen)))
        return list(found.values())
