"""Giving lower-case output its case back, as the training text has it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, Self

from reorderlab.base.files import read_json, reading_stored, stored_lines, write_json
from reorderlab.text.escaping import unescape
from reorderlab.text.sentence import is_word
from reorderlab.text.side import Side
from reorderlab.text.spacing import unmarked
from reorderlab.text.typography import plain_words, standard_marks

# These stand for a line's ends. No token has a line break.
_EDGE = "\n"
# A neighbour must have shown its preference this much more often than not. Once may be a slip.
_LEAST_MARGIN = 2


class _Word(NamedTuple):
    position: int
    form: str
    lower: str
    gap: str
    """The punctuation since the last word, or since the line's start."""
    contexts: tuple[str, str]
    """The word with the token before it, and with the token after it."""


def _words(tokens: Sequence[str], side: Side) -> Iterator[_Word]:
    lower, gap = [_EDGE, *map(side.fold_case, tokens), _EDGE], [_EDGE]
    for position, token in enumerate(tokens):
        if not is_word(token):
            gap.append(token)
            continue
        before, word, after = lower[position : position + 3]
        contexts = f"{before} < {word}", f"{word} > {after}"
        yield _Word(position, token, word, " ".join(gap), contexts)
        gap = []


class Truecaser(NamedTuple):
    """A word takes its usual form or that which a neighbour calls for, and a capital at a start."""

    side: Side
    forms: dict[str, str]
    """Each word's usual form inside a sentence, by its lower case."""
    exceptions: dict[str, tuple[int, str]]
    """By context: another form, after how much more often it was seen there."""
    starts: dict[str, bool]
    """By gap: whether a sentence starts after it."""

    @classmethod
    def train(cls, text: Callable[[], Iterable[Sequence[str]]], side: Side) -> Self:
        """Learn from `text`, which gives the cased tokens anew for each pass."""

        def words() -> Iterator[_Word]:
            return (word for tokens in text() for word in _words(tokens, side))

        starts = _starts(words(), _usual_forms(word for word in words() if not word.gap))

        def inner_words() -> Iterator[_Word]:
            return (word for word in words() if not starts.get(word.gap, _EDGE in word.gap))

        forms = _usual_forms(inner_words())
        return cls(side, forms, _exceptions(inner_words, forms), starts)

    def restore(self, tokens: Sequence[str], source: Sequence[str] = ()) -> list[str]:
        """A word that training never showed is written as in the cased `source`, if it is there."""
        plain = plain_words(source, standard_marks(self.side.language))
        copied = {form.lower(): form for form in (*plain, *source)}
        cased = list(tokens)
        for word in _words(tokens, self.side):
            form = self.forms.get(word.lower) or copied.get(word.lower, word.form)
            _, form = max(self.exceptions.get(context, (0, form)) for context in word.contexts)
            # Text without capitals teaches that not even a line's start has one.
            usual = _EDGE in word.gap and self.starts.get(_EDGE, False)
            if self.starts.get(word.gap, usual) and form == word.lower:
                bare = unmarked(form)
                form = form.replace(bare, self.side.capitalize(bare), 1)
            cased[word.position] = form
        return cased

    def write(self, path: Path) -> None:
        write_json(path, self._asdict() | {"side": self.side.model_dump()})

    @classmethod
    def read(cls, path: Path) -> Self:
        record = read_json(path)
        with reading_stored(path):
            exceptions = {
                key: (margin, form) for key, (margin, form) in record["exceptions"].items()
            }
            return cls(Side(**record["side"]), record["forms"], exceptions, record["starts"])


def _has_case(form: str) -> bool:
    return form.lower() != form.upper()


def _usual_forms(words: Iterable[_Word]) -> dict[str, str]:
    counts = Counter((word.lower, word.form) for word in words if _has_case(word.form))
    return dict(pair for pair, _ in reversed(counts.most_common()))


def _starts(words: Iterable[_Word], forms: dict[str, str]) -> dict[str, bool]:
    """The gaps after which words that are usually in lower case mostly have a capital."""
    balance: Counter[str] = Counter()
    for word in words:
        is_telling = _EDGE in word.gap or forms.get(word.lower) == word.lower
        if word.gap and is_telling and _has_case(word.form):
            balance[word.gap] += -1 if word.form == word.lower else 1
    return {gap: surplus > 0 for gap, surplus in balance.items()}


def _exceptions(
    words: Callable[[], Iterable[_Word]], forms: dict[str, str]
) -> dict[str, tuple[int, str]]:
    # Only contexts that ever had an unusual form are counted, which are few.
    unusual: dict[str, Counter[str]] = defaultdict(Counter)
    for word in words():
        if word.form != forms.get(word.lower, word.form):
            for context in word.contexts:
                unusual[context][word.form] += 1
    totals = Counter(context for word in words() for context in word.contexts if context in unusual)
    exceptions = {}
    for context, counts in unusual.items():
        ((form, count),) = counts.most_common(1)
        if (margin := count - (totals[context] - count)) >= _LEAST_MARGIN:
            exceptions[context] = margin, form
    return exceptions


def train_truecaser(tokens: Path, side: Side, output: Path) -> None:
    Truecaser.train(lambda: map(str.split, stored_lines(tokens)), side).write(output)


def output_text(line: str, side: Side, truecaser: Truecaser | None, source: Sequence[str]) -> str:
    """The decoder's `line` as the user gets it. `source` has the input's cased words."""
    return side.detokenize(output_tokens(line, truecaser, source))


def output_tokens(line: str, truecaser: Truecaser | None, source: Sequence[str]) -> list[str]:
    words = unescape(line).split()
    return truecaser.restore(words, source) if truecaser else words
