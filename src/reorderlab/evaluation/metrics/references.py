"""A test set's references, prepared once for all the outputs that are scored against them."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from reorderlab.evaluation.tokenization import bleu_tokenizer_name
from reorderlab.text.side import Side

# TER's own tokeniser finds no words in these scripts, so BLEU's goes before it.
_SPLIT_BEFORE_TER = {"ja-mecab", "ko-mecab", "char"}


class References:
    """The references of the lines that have any, and sacreBLEU's metrics for them."""

    def __init__(self, references: Sequence[Sequence[str]], target: Side) -> None:
        from sacrebleu import BLEU, CHRF, TER  # the steps that only read scores do without it

        self.is_scored, self._target, self._given = list(map(any, references)), target, references
        self.texts = [[self.prepared(t) for t in texts if t] for texts in references if any(texts)]
        width, lowercase = max(map(len, self.texts)), target.lowercase
        streams: Any = [[t[i] if i < len(t) else None for t in self.texts] for i in range(width)]
        tokenize = bleu_tokenizer_name(target)
        self.bleu = BLEU(lowercase=lowercase, tokenize=tokenize, force=True, references=streams)
        self.chrf = CHRF(lowercase=lowercase)
        is_chinese, self._splits_for_ter = tokenize == "zh", tokenize in _SPLIT_BEFORE_TER
        self.ter = TER(
            case_sensitive=not lowercase, normalized=is_chinese, asian_support=is_chinese
        )

    def prepared(self, text: str) -> str:
        return self._target.fold_case(text.replace("\n", " "))

    def words(self, text: str) -> list[str]:
        """BLEU's tokens, which NIST and RIBES use too."""
        return list(self.bleu.tokenizer(text).split())

    @cached_property
    def tokenized(self) -> list[list[list[str]]]:
        return [list(map(self.words, texts)) for texts in self.texts]

    def for_ter(self, text: str) -> str:
        return str(self.ter.tokenizer(self.bleu.tokenizer(text) if self._splits_for_ter else text))

    def signatures(self, translations: Sequence[str]) -> dict[str, str]:
        """sacreBLEU's signatures, with what was done to the text before it saw it."""
        target = self._target
        self.ter.num_refs = self.chrf.num_refs = self.bleu.num_refs
        signatures = {name: getattr(self, name).get_signature() for name in ("bleu", "ter", "chrf")}
        if self._splits_for_ter:
            signatures["ter"].update("pretok", self.bleu.tokenizer_signature)
        texts = [*translations, *(text for texts in self._given for text in texts)]
        has_own_case = target.lowercase and any(target.fold_case(t) != t.lower() for t in texts)
        for signature in signatures.values():
            signature.update("precase", target.language if has_own_case else None)
            signature.update("unscored", self.count_unscored(translations) or None)
        return {name: str(signature) for name, signature in signatures.items()}

    def count_unscored(self, translations: Sequence[str]) -> int:
        pairs = zip(translations, self.is_scored, strict=True)
        return sum(bool(line) and not is_scored for line, is_scored in pairs)
