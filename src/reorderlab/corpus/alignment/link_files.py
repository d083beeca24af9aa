"""The forms in which people publish word links, each turned into a line for each sentence pair."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from reorderlab.base.errors import UserError
from reorderlab.corpus.alignment.invisible_tokens import Pair, tokens_of
from reorderlab.corpus.formats.labels import ROLES
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.text.reader import clean

# The sentence, the two words, and perhaps a grade and a confidence.
_NAACL_LINK = re.compile(r"(\d{1,9}) (\d{1,9}) (\d{1,9})(?: ([SPsp]))?(?: \d*\.?\d+)?")
_LINKS = re.compile(r"\d+[-sp?]\d+(?:-[sp])?(?: |$)", re.IGNORECASE)
_BORDER = re.compile(r"\t|\|\|\|")


def link_lines(path: Path, pairs: Iterable[Pair]) -> Iterator[str]:
    file = TextFile(path, None)
    if _NAACL_LINK.fullmatch(next(filter(None, map(clean, file.first_lines)), "")):
        lengths = [[len(tokens_of(side)) for side in pair] for pair in pairs]
        return _naacl_lines(file, lengths)
    return map(_without_other_columns, file.lines())


def _without_other_columns(line: str) -> str:
    """The line's number, the sentences or a score may stand beside the links."""
    cells = list(map(clean, _BORDER.split(line)))
    links = list(filter(_LINKS.match, cells))
    return " ".join(links) if links or not cells[-1] else clean(line)


def _naacl_lines(file: TextFile, lengths: list[list[int]]) -> Iterator[str]:
    """Read a file with one link on each line. All is counted from 1, and 0 is no word."""
    links: list[list[str]] = [[] for _ in lengths]
    for number, line in enumerate(map(clean, file.lines()), 1):
        if not line:
            continue
        if not (match := _NAACL_LINK.fullmatch(line)):
            raise UserError(
                f"{file.name}, line {number}: `{line}` is not a link in the form of the first "
                "line. Write the sentence, the two words and perhaps S or P, as in `1 2 3 S`."
            )
        sentence, source, target = map(int, match.group(1, 2, 3))
        if not 1 <= sentence <= len(lengths):
            raise UserError(
                f"{file.name}, line {number}: there is no sentence {sentence}. Number the text's "
                f"{len(lengths)} lines from 1."
            )
        for role, word, length in zip(ROLES, (source, target), lengths[sentence - 1], strict=True):
            if word > length:
                raise UserError(
                    f"{file.name}, line {number}, sentence {sentence}: word {word} is beyond its "
                    f"{length} {role} words. Check the tokens, and that the source comes first."
                )
        if source and target:
            links[sentence - 1].append(f"{source - 1}-{target - 1}-{match[4] or 'S'}")
    return map(" ".join, links)
