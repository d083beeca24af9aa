"""Language codes and scripts, from the Unicode CLDR's tables by way of `langcodes`."""

import re
from functools import cache

# A country's code that is often taken for its language's.
_MISTAKEN = {"jp": "ja"}
_CODE = re.compile(r"[a-z]{2,3}([-_][a-z0-9]+)*", re.IGNORECASE)
# Longer text is a sentence that mentions a language, and no name of one.
_LONGEST_NAME_WORDS = 3


@cache
def standard_code(code: str) -> str:
    """The shortest code, with a script only if it is not the usual one: `zh-TW` is `zh-Hant`.

    Raises ValueError for what cannot be a code. One that no table has is kept.
    """
    from langcodes import Language

    if not _CODE.fullmatch(code.strip()):
        raise ValueError(f"`{code}` is not a language code. Use one such as en, zh or pt-BR")
    given, *subtags = re.split("[-_]", code.strip().lower())
    given = _MISTAKEN.get(given, given)
    try:
        tag = Language.get("-".join([given, *subtags]))
    except ValueError:
        tag = Language.get(given)
    tag = tag.prefer_macrolanguage()
    # Parsers know Tagalog as `tl`, which the table would make `fil`.
    language = min(tag.language or given, given, key=len)
    written = tag.maximize().script
    return language if written == script_of(language) else f"{language}-{written}"


def primary(code: str) -> str:
    """A language's code without its script."""
    return code.partition("-")[0]


@cache
def script_of(code: str) -> str:
    """A language's script as ISO 15924 names it, such as `Latn`."""
    from langcodes import Language

    try:
        return Language.get(code).maximize().script or "Latn"
    except ValueError:
        return "Latn"


@cache
def language_named(label: str) -> str | None:
    """The standard code for a file's own label, which may be a code or a name in any language."""
    from langcodes import Language

    if _CODE.fullmatch(label):
        code = standard_code(label)
        if len(primary(code)) == 2 or len(label) > 3:
            return code
    if len(label.split()) <= _LONGEST_NAME_WORDS:
        try:
            return standard_code(Language.find(label).to_tag())
        except (LookupError, ValueError):
            pass
    return standard_code(label) if _CODE.fullmatch(label) else None
