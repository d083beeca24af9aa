"""Phrase, rule and reordering tables in Moses's text formats."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import nlargest
from itertools import product
from math import isfinite
from pathlib import Path
from typing import NamedTuple

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path
from reorderlab.corpus.alignment.links import format_links, parse_links
from reorderlab.text.reader import read_lines

GAP = "[X]"
_MOSES_GAP = "[X][X]"
_NO_ORIENTATIONS = (1.0,) * 6


class Rule(NamedTuple):
    target: str
    scores: Sequence[float]
    """p(source|target), its lexical weight, p(target|source), its lexical weight."""
    links: Sequence[tuple[int, int]]
    orientations: Sequence[float] = _NO_ORIENTATIONS
    """Monotone, swap and discontinuous to the previous phrase, then to the next."""
    frequency: float = 1

    @property
    def swaps_gaps(self) -> bool:
        words = self.target.split()
        gaps = [target for _, target in sorted(self.links) if words[target] == GAP]
        return gaps != sorted(gaps)


def all_rules(
    table: _core.RuleTable, text: Iterable[str] | None = None, most: int | None = None
) -> Iterator[tuple[str, Rule]]:
    """Source sides and their rules, in the order of Moses's tables: by the bytes of each line.

    With `text`, only those that fit somewhere in one of its encoded lines. With `most`, only that
    many for each source side, by p(target|source).
    """
    lines = None if text is None else [line.split() for line in text]
    numbers = range(table.source_count) if lines is None else table.sources_in(lines)
    sources = map(table.source, numbers)
    for source in sorted(sources, key=lambda text: f"{text} |||"):
        stored = table.rules(source)
        likeliest = nlargest(most, stored, key=lambda fields: fields[1][2]) if most else stored
        for rule in sorted(likeliest, key=lambda fields: f"{fields[0]} |||"):
            yield source, Rule._make(rule)


def phrase_table_line(source: str, rule: Rule) -> str:
    inverse, _, direct, _ = rule.scores
    counts = [rule.frequency / inverse, rule.frequency / direct, rule.frequency]
    fields = [
        source,
        rule.target,
        _numbers(rule.scores),
        format_links(rule.links),
        _numbers(counts),
    ]
    return " ||| ".join(fields)


def rule_table_line(source: str, rule: Rule) -> str:
    source, target = (f"{side.replace(GAP, _MOSES_GAP)} {GAP}" for side in (source, rule.target))
    return phrase_table_line(source, rule._replace(target=target))


def reordering_table_line(source: str, rule: Rule) -> str:
    return " ||| ".join([source, rule.target, _numbers(rule.orientations)])


def import_table(phrases: Path, reordering: Path | None, table: Path) -> None:
    """Convert Moses's phrase or rule table. Without word probabilities, links are all alike."""
    orientations = {}
    for fields, place in _read_fields(reordering) if reordering else ():
        orientations[fields[0], fields[1]] = _probabilities(fields[2], 6, place)
    lines: dict[str, list[tuple[list[str], str]]] = {}
    for fields, place in _read_fields(phrases):
        if fields[0].endswith(GAP):
            fields[:2] = (s.removesuffix(GAP).replace(_MOSES_GAP, GAP).strip() for s in fields[:2])
        lines.setdefault(fields[0], []).append((fields, place))

    with atomic_path(table) as partial:
        writer = _core.RuleTableWriter(partial)
        for source, entries in lines.items():
            rules = [_parse_rule(fields, orientations, place) for fields, place in entries]
            try:
                writer.add(source, rules)
            except (ValueError, TypeError):
                raise UserError(f"{entries[0][1]}: mend the links of `{source}`.") from None
        writer.finish()


def _parse_rule(
    fields: list[str], orientations: dict[tuple[str, str], list[float]], place: str
) -> Rule:
    source, target, scores, links, counts = [*fields, "", ""][:5]
    probabilities = _probabilities(scores, 4, place)
    of_orientations = orientations.get((source, target), _NO_ORIENTATIONS)
    try:
        frequency = float(counts.split()[-1]) if counts else 1
        # A phrase pair without links is taken as one unit.
        whole = product(range(len(source.split())), range(len(target.split())))
        return Rule(
            target, probabilities, parse_links(links) or list(whole), of_orientations, frequency
        )
    except ValueError:
        raise UserError(f"{place}: mend the links or the counts.") from None


def _numbers(values: Sequence[float]) -> str:
    return " ".join(f"{value:.6g}" for value in values)


def _read_fields(path: Path) -> Iterator[tuple[list[str], str]]:
    for number, line in enumerate(read_lines(path), 1):
        fields, place = [field.strip() for field in line.split("|||")], f"{path}, line {number}"
        if len(fields) >= 3 and fields[0]:
            yield fields, place
        elif line:
            raise UserError(f"{place}: expected `source ||| target ||| scores`.")


def _probabilities(text: str, count: int, place: str) -> list[float]:
    try:
        values = [float(field) for field in text.split()]
    except ValueError:
        values = []
    if len(values) != count or not all(isfinite(value) and value > 0 for value in values):
        raise UserError(f"{place}: expected {count} positive scores, not `{text}`.")
    return values
