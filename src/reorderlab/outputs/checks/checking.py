"""All checks of one text, and whether they leave its scores a meaning."""

from collections.abc import Iterable, Iterator, Sequence

from reorderlab.encoder.encoding import Matrix
from reorderlab.outputs.checks.additions import copies, marks, shared_edges
from reorderlab.outputs.checks.fit import UNREAD, out_of_step
from reorderlab.outputs.checks.language import other_characters, other_language
from reorderlab.outputs.checks.prose import is_sentence, letters
from reorderlab.outputs.findings import Finding
from reorderlab.text.languages import primary

# The share of its lines that a check must pass to void a text's scores. It is larger with no
# reference to confirm a fault, and a fault in the test set itself hits all systems alike.
_VOIDING_SHARE, _UNCONFIRMED_VOIDING_SHARE = 0.05, 0.2
_MOSTLY_UNREAD = 0.5


def check_translation(
    lines: Sequence[str],
    sources: Sequence[str],
    reference: Sequence[str] | None,
    languages: tuple[str, str],
    fit: Matrix | None,
) -> list[Finding]:
    """Check an output, or a reference with None for `reference`. `fit` is from `measure_fit`."""
    needed = zip(lines, sources, reference or sources, strict=True)
    blank = [n for n, (line, *given) in enumerate(needed, 1) if all(given) and not line.strip()]
    found = [Finding("blank", blank, "The lines are blank. Give a translation for each.")]
    if primary(languages[0]) != primary(languages[1]):
        found += copies(lines, sources, reference)
    # A copy is also in the wrong language, which would only hide the cause.
    named = {number for finding in found for number in finding.lines}
    rest = [
        "" if number in named or letters(line) == letters(source) else line
        for number, (line, source) in enumerate(zip(lines, sources, strict=True), 1)
    ]
    found += shared_edges(rest, *filter(None, [sources, reference]))
    found += other_language(rest, reference, languages[1])
    if fit is not None:
        found += [*out_of_step(fit), *_unread(rest, fit[:, UNREAD])]
    spelling = [
        *marks(lines, sources, reference),
        *other_characters(rest, reference, languages[1]),
    ]
    if reference:
        return _judged(found + spelling, sources, _VOIDING_SHARE)
    # Spelling spoils scores only against a reference that is spelled otherwise.
    return _judged(found, sources, _UNCONFIRMED_VOIDING_SHARE) + [f for f in spelling if f.lines]


def check_source(
    sources: Sequence[str], language: str, unread: Sequence[float] | None
) -> list[Finding]:
    """Check a test set's source. `unread` has that field of each line's `Summary`."""
    found = [*other_language(sources, None, language), *_unread(sources, unread or ())]
    escapes = [finding for finding in marks(sources, (), None) if finding.check == "escapes"]
    return _judged(found, sources, _UNCONFIRMED_VOIDING_SHARE) + escapes


def _unread(lines: Sequence[str], shares: Iterable[float]) -> Iterator[Finding]:
    mostly = (n for n, share in enumerate(shares, 1) if share > _MOSTLY_UNREAD)
    yield Finding(
        "unread",
        [number for number in mostly if is_sentence(lines[number - 1])],
        "The encoder cannot read most words of the lines, so their links and order mean nothing. "
        "Use an encoder that knows their script.",
    )


def _judged(findings: list[Finding], sources: Sequence[str], share: float) -> list[Finding]:
    most = share * sum(map(bool, sources))
    return [f._replace(voids_scores=len(f.lines) > most) for f in findings if f.lines]
