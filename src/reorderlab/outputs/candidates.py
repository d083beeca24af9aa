"""Candidate translations: the n-best lists of Moses, Marian and fairseq, and JSON Lines."""

import json
import logging
import re
from collections.abc import Iterable, Iterator, Sequence
from math import isfinite
from typing import Any, NamedTuple, Self

from reorderlab.base.errors import UserError
from reorderlab.outputs.fairseq import fairseq_lists
from reorderlab.outputs.tool_marks import MARIAN_FIELDS, without_marks
from reorderlab.text.candidate import Candidate
from reorderlab.text.reader import clean, clean_paragraphs

logger = logging.getLogger(__name__)

_NUMBER = r"[-+]?(?:\d+\.?\d*(?:[eE][-+]?\d+)?|\.\d+(?:[eE][-+]?\d+)?|nan|inf)"
_ENTRY = re.compile(r"(\d{1,9}) ?\|\|\|(.*)")
# The text may hold `|||` itself, so the other fields are found from the right.
_FIELDS = re.compile(rf"(.*)\|\|\|([^|]*)\|\|\| ?({_NUMBER}) ?(?:\|\|\|[^|]*)*")
_TEXT_AND_SCORE = re.compile(rf"([^|]*)\|\|\|() ?({_NUMBER})")
_MOSES_FORM = "`ID ||| text ||| features ||| score`"
_JSON_FORM = '`{"id": 0, "text": "…", "score": -1.5}`'


class CandidateLists(NamedTuple):
    name: str
    lists: dict[int, list[Candidate]]
    """By the source line's number, counted from 0."""
    sources: dict[int, str]
    """The source sentences that JSON Lines hold."""
    is_json: bool

    def beside(self, sources: list[str], name: str) -> list[list[Candidate]]:
        """A list for each source line. Only a blank line may have no candidates."""
        from_one = "" if 0 in self.lists else " They seem to be counted from 1."
        if (last := max(self.lists, default=-1)) >= len(sources):
            raise UserError(
                f"{self.name} has candidates for ID {last}, but {name} has {len(sources)} lines. "
                f"IDs are the source's lines, counted from 0.{from_one}"
            )
        for number, source in enumerate(sources):
            if source and not self.lists.get(number):
                raise UserError(
                    f"{self.name} has no candidate for ID {number}, which is line {number + 1} of "
                    f"{name}. Give at least one."
                )
        return [self.lists.get(number, []) for number in range(len(sources))]

    def without_marks(self, own_text: Iterable[str]) -> Self:
        """The lists with plain words on one line, and a warning for each kind of mark."""
        texts = [candidate.text for candidates in self.lists.values() for candidate in candidates]
        lines, findings = without_marks(texts, [], own_text)
        for finding in findings:
            logger.warning("%s: %s", self.name, finding.message)
        plain = map(clean, lines)
        lists = {n: [c._replace(text=next(plain)) for c in old] for n, old in self.lists.items()}
        return self._replace(lists=lists)

    def own_sources(self) -> list[str]:
        if not self.lists or self.sources.keys() != set(range(len(self.lists))):
            raise UserError(f"{self.name} does not hold each sentence's source. Give --source.")
        return [self.sources[number] for number in range(len(self.sources))]


def read_candidates(lines: Iterable[str], name: str, tokenized: bool = False) -> CandidateLists:
    """The lines' tabs must be intact. `tokenized` chooses between fairseq's two forms."""
    lines = list(lines)
    if of_fairseq := fairseq_lists(lines, tokenized):
        return CandidateLists(name, of_fairseq, {}, False)
    lists: dict[int, list[Candidate]] = {}
    sources: dict[int, str] = {}
    is_json = None
    for number, raw in enumerate(lines, 1):
        if not (line := clean(raw)):
            continue
        is_json = line.startswith("{") if is_json is None else is_json
        try:
            sentence, source, candidates = (
                _json_entry(line, len(lists)) if is_json else _moses_entry(line)
            )
            if not all(
                isfinite(x)
                for candidate in candidates
                for x in (candidate.score, *candidate.features.values())
            ):
                raise UserError(f"{name}, line {number}: every score must be finite. Mend it.")
        except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
            form = _JSON_FORM if is_json else _MOSES_FORM
            raise UserError(f"{name}, line {number}: write a candidate as {form}.") from None
        lists.setdefault(sentence, []).extend(candidates)
        if source is not None:
            sources[sentence] = source
    return CandidateLists(name, lists, sources, bool(is_json))


def is_n_best_list(lines: Sequence[str]) -> bool:
    filled = list(filter(None, map(clean, lines)))
    return bool(fairseq_lists(lines, False) or (filled and all(map(_ENTRY.fullmatch, filled))))


def are_json_candidates(records: Sequence[Any], by_line: bool) -> bool:
    """Whether they are in one of our two forms. `by_line` is false if the source has own ids."""
    if not all(isinstance(record, dict) for record in records):
        return False
    if all("candidates" in record for record in records):
        return True
    firsts = sum(record.get("id") == 0 for record in records)
    return firsts >= (1 if by_line else 2) and all(
        {"id", "text"} <= record.keys() <= {"id", "source", *Candidate._fields}
        for record in records
    )


def _moses_entry(line: str) -> tuple[int, None, list[Candidate]]:
    if not (entry := _ENTRY.fullmatch(line)):
        raise ValueError(line)
    if fields := _FIELDS.fullmatch(entry[2]) or _TEXT_AND_SCORE.fullmatch(entry[2]):
        text, features = fields[1].strip(), dict(_features(fields[2]))
        is_marian = "F0" in features
        text = MARIAN_FIELDS.sub("", text) if is_marian else text
        candidate = Candidate(text, float(fields[3]), features)
    elif "|||" in entry[2]:
        raise ValueError(line)
    else:
        candidate = Candidate(entry[2].strip())
    return int(entry[1]), None, [candidate]


def _features(field: str) -> Iterator[tuple[str, float]]:
    """The features in `LM0= -9 TM0= -1 -2` or `LM0=-9`. A name's later values are numbered."""
    name, count = "feature", 0
    for token in re.sub(r"=(?=[-+.\d]+(?: |$))", "= ", field).split():
        if token.endswith(("=", ":")):
            name, count = token[:-1], 0
        else:
            count += 1
            yield name if count == 1 else f"{name}.{count}", float(token)


def _json_entry(line: str, next_id: int) -> tuple[int, str | None, list[Candidate]]:
    """One candidate with its `id`, or one sentence with its `candidates`."""
    record = json.loads(line)
    whole = "candidates" in record
    sentence = record.get("id", next_id) if whole else record["id"]
    candidates = record["candidates"] if whole else [record]
    if type(sentence) is not int or sentence < 0 or not isinstance(candidates, list):
        raise TypeError(line)
    source = clean(_text(record["source"])) if "source" in record else None
    return sentence, source, list(map(_json_candidate, candidates))


def _json_candidate(record: Any) -> Candidate:
    if isinstance(record, str):
        return Candidate(_text(record))
    features = {name: float(value) for name, value in record.get("features", {}).items()}
    return Candidate(_text(record["text"]), float(record.get("score", 0)), features)


def _text(text: str) -> str:
    # JSON can hold half of a surrogate pair, which cannot be written out again.
    return clean_paragraphs(text.encode().decode())


def format_candidate(sentence: int, candidate: Candidate, as_json: bool = False) -> str:
    if as_json:
        return json.dumps({"id": sentence, **candidate._asdict()}, ensure_ascii=False)
    features = " ".join(f"{name}= {value:.7g}" for name, value in candidate.features.items())
    return f"{sentence} ||| {candidate.text} ||| {features} ||| {candidate.score:.7g}"
