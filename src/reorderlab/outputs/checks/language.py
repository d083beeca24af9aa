"""Lines in another language or script than the one that was asked for."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

import regex
from langcodes import Language, tag_distance
from py3langid.langid import MODEL_FILE, LanguageIdentifier

from reorderlab.outputs.checks.prose import is_sentence, prose
from reorderlab.outputs.findings import Finding
from reorderlab.text.languages import primary, script_of

_SURE, _RULED_OUT = 0.8, 0.01
# CLDR's distance up to which readers of one language understand the other.
_KINDRED = 25
_SCRIPTS = {"Hans": "Hani", "Hant": "Hani", "Jpan": "Hani Hira Kana", "Kore": "Hang Hani"}


def other_language(
    lines: Sequence[str], reference: Sequence[str] | None, language: str
) -> Iterator[Finding]:
    """Find the lines that are surely not in `language`, unless their reference is not either."""
    found = {
        number: name
        for number, line in enumerate(lines, 1)
        if (name := _foreign(line, language))
        and not (reference and name == _foreign(reference[number - 1], language))
    }
    for name, _ in Counter(found.values()).most_common(1):
        yield Finding(
            "language",
            list(found),
            f"The lines are mostly in {name}, and `{language}` was expected. Check the file, and that "
            "the languages are right and are given with the source's first.",
        )


@cache
def _identifier() -> LanguageIdentifier:
    return LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)


def _foreign(line: str, language: str) -> str | None:
    """The name of the line's language, if that is surely not `language`."""
    if not (is_sentence(line) and (letters := _letters(language))):
        return None
    text, kindred = prose(line), _kindred(language)
    chances = dict(_identifier().rank(text))
    if sum(chances[code] for code in kindred) > _RULED_OUT:
        return None
    best = next(iter(chances))
    if kindred and best != "zxx" and chances[best] > _SURE:
        return Language.get(best).display_name()
    return None if letters.search(text) else "another script"


@cache
def _kindred(language: str) -> list[str]:
    """The identifier's labels that may stand for the language. There are none if it lacks it."""
    labels, code = _identifier().labels, primary(language)
    if language != code and code != "zh":
        return []
    distances = {c: min(tag_distance(code, c), tag_distance(c, code)) for c in labels}
    return [c for c in labels if distances[c] <= _KINDRED] if code in labels else []


@cache
def _letters(language: str) -> regex.Pattern[str] | None:
    """A pattern for a letter of the language's script, unless the language is a made-up one."""
    if not Language.get(language).is_valid():
        return None
    scripts = _SCRIPTS.get(script_of(language), script_of(language)).split()
    return regex.compile("|".join(rf"\p{{Script={script}}}" for script in scripts))


def other_characters(
    lines: Sequence[str], reference: Sequence[str] | None, language: str
) -> Iterator[Finding]:
    """Find simplified Chinese where the reference is traditional, and the other way round."""
    if not reference or script_of(language) not in ("Hans", "Hant"):
        return
    if lead := _simplified_lead("".join(reference)):
        wanted, other = ("simplified", "traditional")[:: 1 if lead > 0 else -1]
        sign = 1 if lead > 0 else -1
        yield Finding(
            "script",
            [n for n, line in enumerate(lines, 1) if sign * _simplified_lead(line) < -1],
            f"The lines are in {other} characters, and the reference is in {wanted} ones. "
            "Convert one of them, as with OpenCC.",
        )


def _simplified_lead(text: str) -> int:
    """How many more of the characters are in the mainland's character set than in Taiwan's."""
    han = "".join(regex.findall(r"\p{Han}", text))
    return (len(han.encode("gb2312", "ignore")) - len(han.encode("big5", "ignore"))) // 2
