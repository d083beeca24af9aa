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
_FORBIDDEN = re.compile(
    r"[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"
    r"|&#(?:x0*(?P<hex>[0-8bcef]|1[\da-f]|fff[ef])|0*(?P<decimal>[0-8]|1[124-9]|2\d|3[01]));",
    re.IGNORECASE,
)


def segment_text(segment: Element, codes: Mapping[str, str] | None = None) -> str:
    """A break or a tab is a space, and other codes add none. `codes` are those given by an id."""
    for element in list(segment.iter()):
        if element.tag in _CODES:
            element.text, element[:] = " " * _is_break(element, codes or {}), []
        elif element.tag == "cp":  # XLIFF 2.0's way to write a control character
            element.text = " " * (element.get("hex", "").lstrip("0").upper() in ("B", "C"))
    return "".join(segment.itertext())


def _is_break(code: Element, codes: Mapping[str, str]) -> bool:
    types = [code.tag, *(code.get(key, "") for key in ("type", "ctype", "subType"))]
    contents = [code.text or "", codes.get(code.get("dataRef", ""), "")]
    contents += (code.get(key, "") for key in ("equiv-text", "equiv", "disp"))
    return any(map(_BREAK_TYPE.fullmatch, types)) or any(map(_BREAK_CODE.search, contents))


def without_controls(markup: str) -> str:
    """Without the characters that XML forbids, whether written out or as `&#x1F;`."""
    return _FORBIDDEN.sub(_space_for_white_space, markup)


def _space_for_white_space(match: re.Match[str]) -> str:
    number = int(match["hex"], 16) if match["hex"] else int(match["decimal"] or ord(match[0][0]))
    return " " * (chr(number) in "\v\f")
