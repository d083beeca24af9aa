"""Which of sacreBLEU's tokenisers scores a target language."""

from collections.abc import Callable

from sacrebleu import BLEU

from reorderlab.text.side import Side

_BY_LANGUAGE = {"zh": "zh", "ja": "ja-mecab"}


def bleu_tokenizer_name(target: Side) -> str:
    return "none" if target.tokenized else _BY_LANGUAGE.get(target.language, "13a")


def bleu_tokenizer(target: Side) -> Callable[[str], str]:
    tokenizer: Callable[[str], str] = BLEU(tokenize=bleu_tokenizer_name(target)).tokenizer
    return tokenizer
