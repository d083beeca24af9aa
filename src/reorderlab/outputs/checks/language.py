"""Lines in another language or script than the one that was asked for."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

import regex
from langcodes import Language, tag_distance
from py3langid.langid import MODEL_FILE, LanguageIdentifier

from reorderlab.outputs.checks.prose import is_sentence, prose
from reorderlab.outputs.findings import Finding
from reorderlab.text.languages import script_of

_SURE, _RULED_OUT = 0.8, 0.01
# The CLDR's distances between two forms of a language, and between such as Malay and Indonesian.
_SAME, _KINDRED = 4, 15
# The writing systems that Unicode has under other names.
_SCRIPTS = {"Hans": "Hani", "Hant": "Hani", "Jpan": "Hani Hira Kana", "Kore": "Hang Hani"}


def other_language(
    lines: Sequence[str], reference: Sequence[str] | None, language: str
) -> Iterator[Finding]:
    """Find the lines that are surely not in `language`, unless their reference is like them."""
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
            f"The lines are mostly in {name}, and `{language}` was expected. Check the file, and "
            "that the languages are not the wrong way round. A code may name a script: `hi-Latn`.",
        )


def _foreign(line: str, language: str) -> str | None:
    """The name of the line's language, if that is surely not `language`."""
    if not (is_sentence(line) and (letter := _letter(language))):
        return None
    text = prose(line)
    if labels := _labels(language):
        chances = dict(_identifier().rank(text))
        best = next(iter(chances))
        if sum(chances[label] for label in labels) > _RULED_OUT:
            return None
        # `zxx` is the identifier's label for what is no language.
        if best != "zxx" and sum(chances[label] for label in _labels(best)) > _SURE:
            return Language.get(best).display_name()
    return None if letter.search(text) else "another script"


@cache
def _identifier() -> LanguageIdentifier:
    return LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)


@cache
def _labels(language: str) -> list[str]:
    """The identifier's labels that may stand for the language, or none if it does not know it."""
    code = language.removesuffix("-Hant")
    distances = {c: min(tag_distance(code, c), tag_distance(c, code)) for c in _identifier().labels}
    is_known = min(distances.values()) <= _SAME
    return [label for label, distance in distances.items() if is_known and distance <= _KINDRED]


@cache
def _letter(language: str) -> regex.Pattern[str] | None:
    """A pattern for a letter of the language's script, unless the language or script is unknown."""
    scripts = _SCRIPTS.get(script_of(language), script_of(language)).split()
    try:
        pattern = regex.compile("|".join(rf"\p{{Script={script}}}" for script in scripts))
    except regex.error:
        return None
    return pattern if Language.get(language).is_valid() else None


def other_characters(
    lines: Sequence[str], reference: Sequence[str] | None, language: str
) -> Iterator[Finding]:
    """Find simplified Chinese where traditional is wanted, and the other way round."""
    if sign := {"Hans": 1, "Hant": -1}.get(script_of(language)):
        if reference and sign * _simplified_lead("".join(reference)) < 0:
            sign = -sign
        wanted, other = ("simplified", "traditional")[::sign]
        yield Finding(
            "script",
            [n for n, line in enumerate(lines, 1) if sign * _simplified_lead(line) < -1],
            f"The lines are in {other} characters, and "
            + (
                f"the reference is in {wanted} ones. Convert one of them, as with OpenCC."
                if reference
                else f"`{language}` stands for {wanted} ones. Convert them, or change the code to "
                f"`zh-{'Hant' if sign > 0 else 'Hans'}`."
            ),
        )


def _simplified_lead(text: str) -> int:
    """How many more of the characters are in the mainland's character set than in Taiwan's."""
    han = "".join(regex.findall(r"\p{Han}", text))
    return (len(han.encode("gb2312", "ignore")) - len(han.encode("big5", "ignore"))) // 2
