"""Two spoiled copies of a translation, to see whether `compare` tells order from wording."""

import re
from pathlib import Path
from random import Random

import typer

from reorderlab.base.files import write_lines
from reorderlab.text.reader import read_lines
from reorderlab.text.side import Side

SENTENCE_SHARE, PHRASE_WORDS, WORD_SHARE = 0.2, 3, 0.15


def main(translation: Path, language: str, out: Path) -> None:
    """OUT/swapped.txt has two phrases swapped in one sentence in five.

    OUT/replaced.txt has 15% of the words replaced in place by random words of the same text.
    """
    side, random = Side(role="target", language=language, lowercase=False), Random(1)
    lines = [side.tokenize(line) for line in read_lines(translation)]
    vocabulary = [word for line in lines for word in line if _is_word(word)]

    def swapped(words: list[str]) -> list[str]:
        ends = [i for i, word in enumerate(words) if re.search("[.。]", word)]
        words = list(words)
        for start, end in zip([-1, *ends], [*ends, len(words)], strict=True):
            if end - start > 2 * PHRASE_WORDS and random.random() < SENTENCE_SHARE:
                first = random.randrange(start + 1, end - 2 * PHRASE_WORDS + 1)
                middle, last = first + PHRASE_WORDS, first + 2 * PHRASE_WORDS
                words[first:last] = words[middle:last] + words[first:middle]
        return words

    def replaced(words: list[str]) -> list[str]:
        is_chosen = (_is_word(word) and random.random() < WORD_SHARE for word in words)
        return [random.choice(vocabulary) if next(is_chosen) else word for word in words]

    for change in (swapped, replaced):
        write_lines(out / f"{change.__name__}.txt", map(side.detokenize, map(change, lines)))


def _is_word(token: str) -> bool:
    return any(map(str.isalpha, token))


if __name__ == "__main__":
    typer.run(main)
