"""Columns of numbers, ids or addresses beside the sentences, such as line numbers and scores."""

import logging
import re
from collections.abc import Callable, Iterable, Sequence

from reorderlab.base.errors import UserError

logger = logging.getLogger(__name__)

_KEY = r"(?:[a-z]+://\S+|(?=[^\s\d]*+\d)[\w.,:/#@+=()%-]++|-?inf|nan)"
_DATE_AND_TIME = r"[\d/.-]+ \d\d?:[\d:.]+"
_WHOLE_KEY = re.compile(f"{_KEY}|{_DATE_AND_TIME}", re.ASCII | re.IGNORECASE)
_BORDER = r"(?:\t|\|\|\|)"
# For each end of a line: a key, and whatever other lines may have in its place.
_ENDS = {
    "before": (rf"^ *{_KEY} *{_BORDER}", rf"^ *\S*? *{_BORDER}|^ *{_KEY} *$"),
    "after": (rf"{_BORDER} *{_KEY}\s*$", rf"{_BORDER} *[^\s|]*\s*$"),
}
# A few lines that lack the column must not hide it.
_LEAST_SHARE = 0.8


def is_key(cell: str) -> bool:
    return bool(_WHOLE_KEY.fullmatch(cell.strip(' "')))


def nearly_all(test: Callable[[str], object], texts: Iterable[str]) -> bool:
    """Blank texts do not count, and one text alone shows nothing."""
    results = [bool(test(text)) for text in texts if text.strip()]
    return len(results) > 1 and sum(results) >= _LEAST_SHARE * len(results)


class KeyColumns:
    """The key columns that nearly all of a file's first lines have. Other tabs are spaces."""

    def __init__(self, sample: Sequence[str], name: str) -> None:
        self._name = name
        self._columns: list[tuple[str, re.Pattern[str]]] = []
        for end, patterns in _ENDS.items():
            key, cell = (re.compile(pattern, _WHOLE_KEY.flags) for pattern in patterns)
            while nearly_all(key.search, sample):
                self._columns.append((end, cell))
                sample = [cell.sub("", line, count=1) for line in sample]
        for end in dict(self._columns):
            logger.warning("%s: the column of numbers or ids %s each text is left out", name, end)
        self.leave_columns = nearly_all(lambda line: line.strip().count("\t") in (1, 2), sample)
        """Whether what remains seems to be a table still."""

    def text_of(self, line: str, number: int) -> str:
        for end, cell in self._columns:
            if line.strip():
                line, found = cell.subn("", line, count=1)
                if not found:
                    raise UserError(
                        f"{self._name}, line {number} lacks the column of numbers or ids that "
                        f"other lines have {end} their text. Give it to all lines, or to none."
                    )
        return line
