"""What a segment in XML holds besides words: its document's formatting, and control characters."""

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element

# Their content is the code itself. Other elements, such as `g` and `hi`, hold words.
_CODES = {"bpt", "ept", "it", "ph", "ut", "x", "bx", "ex", "sc", "ec", "br", "lb", "tab"}
_BREAK = r"(?:(?:line|page|column|soft|hard)[-_ ]?)?(?:break|return)|br|[lpc]b|lf|cr|newline|tab"
_BREAK_TYPE = re.compile(rf"(?:.*[-:])?(?:{_BREAK}|nbsp)", re.IGNORECASE)
# As HTML and office files, RTF, programs and memoQ write them.
_BREAK_CODE = re.compile(
    rf"</?(?:\w+:)?(?:{_BREAK}|p|li|div|t[dhr]|hr)[\s/>]|&(?:nbsp|#(?:9|10|13|160|x0*[9ad]));"
    r'|\\(?:line|par|tab|page)(?![a-z])|\A(?:\\[nrt]|\s)+\Z|\bval="\s',
    re.IGNORECASE,
)
_FORBIDDEN_SPACE = re.compile(r"[\v\f]|&#(?:x0*[bBcC]|0*1[12]);")
_CONTROL_NUMBER = r"x0*(?:[0-8ef]|1[\da-f]|fff[ef])|0*(?:[0-8]|1[4-9]|2\d|3[01])"
_FORBIDDEN = re.compile(rf"(?i)[\0-\x08\x0e-\x1f\ufffe\uffff]|&#(?:{_CONTROL_NUMBER});")


def segment_text(segment: Element, codes: Mapping[str, str] | None = None) -> str:
    """A segment's words, with a space for a break. `codes` are those that an id refers to."""
    for element in list(segment.iter()):
        if element.tag in _CODES:
            element.text, element[:] = " " * _is_break(element, codes or {}), []
        elif element.tag == "cp":  # XLIFF 2.0's way to write a control character
            element.text = " " * (element.get("hex", "").lstrip("0").upper() in ("B", "C"))
    return "".join(segment.itertext()).replace("\n", " ")


def _is_break(code: Element, codes: Mapping[str, str]) -> bool:
    types = [code.tag, *(code.get(key, "") for key in ("type", "ctype", "subType"))]
    contents = [code.text or "", codes.get(code.get("dataRef", ""), "")]
    contents += (code.get(key, "") for key in ("equiv-text", "equiv", "disp"))
    return any(map(_BREAK_TYPE.fullmatch, types)) or any(map(_BREAK_CODE.search, contents))


def without_controls(markup: str) -> str:
    """The markup without the characters that XML forbids, written out or as `&#x1F;`."""
    return _FORBIDDEN.sub("", _FORBIDDEN_SPACE.sub(" ", markup))
