"""A sentence on each line, perhaps beside columns of numbers, ids or addresses."""

import re
from collections.abc import Callable, Iterable, Sequence

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.corpus.segments import Segment
from reorderlab.text.reader import clean

KEY = r"(?ai:[a-z]+://\S+|(?=[^\s\d]*+\d)[\w.,:/#@+=()%-]++|-?inf|nan)"
"""A cell that is a number, an id or an address."""
_BORDER = r"(?:\t|\|\|\|)"
# For each end of a line: a key, and whatever other lines may have in its place.
_ENDS = {
    "before": (rf"^ *{KEY} *{_BORDER}", rf"^ *\S*? *{_BORDER}|^ *{KEY} *$"),
    "after": (rf"{_BORDER} *{KEY}\s*$", rf"{_BORDER} *[^\s|]*\s*$"),
}
_ID = re.compile(rf" *(\d+|[A-Za-z]\S*\d) *{_BORDER}")
# Around each sentence of the gold links of NAACL 2003.
_NUMBERED_SENTENCE = re.compile(r"\s*<s snum=\d+>(.*)</s>\s*")
# A few lines that lack the column must not hide it.
_LEAST_SHARE = 0.8


def nearly_all(test: Callable[[str], object], texts: Iterable[str]) -> bool:
    """Whether nearly all texts pass. Blank ones do not count, and one alone shows nothing."""
    results = [bool(test(text)) for text in texts if text.strip()]
    return len(results) > 1 and sum(results) >= _LEAST_SHARE * len(results)


class PlainLines:
    """A file of plain lines, without the columns of keys that nearly all of a sample has."""

    def __init__(self, file: TextFile, sample: Sequence[str]) -> None:
        self._name = file.name
        self._columns: list[tuple[str, re.Pattern[str]]] = []
        for end, patterns in _ENDS.items():
            key, cell = map(re.compile, patterns)
            while nearly_all(key.search, sample):
                self._columns.append((end, cell))
                sample = [cell.sub("", line, count=1) for line in sample]
        for end in dict(self._columns):
            file.warn(f"The column of numbers or ids {end} each text is left out.")
        self.rest = sample
        """The sample without those columns."""

    def segment(self, line: str, number: int) -> Segment:
        numbered = _ID.match(line) if self._columns else None
        for end, cell in self._columns:
            if line.strip() and not cell.search(line):
                problem = f"lacks the column of numbers or ids that others have {end} their text"
                raise UserError(f"{self._name}, line {number} {problem}. Add it.")
            line = cell.sub("", line, count=1)
        text = clean(tagged[1] if (tagged := _NUMBERED_SENTENCE.fullmatch(line)) else line)
        return Segment((text,), id=numbered[1] if numbered else "")
