"""TMX, and the XML of WMT's test sets. Nothing is fetched, and no declared entity is expanded."""

from collections.abc import Iterator
from itertools import chain
from types import SimpleNamespace
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.text_file import TextFile

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
# These hold the formatting codes of the document that a segment came from.
_INLINE_CODES = {"bpt", "ept", "it", "ph", "ut"}


def tmx_units(file: TextFile) -> Iterator[dict[str, list[str]]]:
    for unit in _elements(file, "tu"):
        texts: dict[str, list[str]] = {}
        for variant in unit.iter("tuv"):
            label = variant.get(_LANGUAGE) or variant.get("lang") or ""
            texts.setdefault(label, []).extend(map(_text, variant.iter("seg")))
        yield texts


def wmt_units(file: TextFile, kind: str = "ref") -> Iterator[dict[str, list[str]]]:
    """Each segment of each source document, with its translations of this `kind`."""
    for document in _elements(file, "doc"):
        versions = [
            (
                version.get("lang") or version.get("language") or version.tag,
                {seg.get("id", str(n)): _text(seg) for n, seg in enumerate(version.iter("seg"))},
            )
            for tag in ("src", kind)
            for version in document.findall(tag)
        ]
        for segment in versions[0][1] if versions else ():
            texts: dict[str, list[str]] = {}
            for label, segments in versions:
                texts.setdefault(label, []).append(segments.get(segment, ""))
            yield texts


def _text(segment: Element) -> str:
    for element in segment.iter():
        if element.tag in _INLINE_CODES:
            element.text, element[:] = None, []
    return "".join(segment.itertext())


def _elements(file: TextFile, tag: str) -> Iterator[Element]:
    """Each is dropped once it has been used, so a file of any size fits into memory."""
    chunks = filter(None, chain([next(file.chunks).lstrip()], file.chunks))
    source: Any = SimpleNamespace(read=lambda _size: next(chunks, ""))
    parents: list[Element] = []
    try:
        for event, element in iterparse(source, ("start", "end")):
            if event == "start":
                element.tag = element.tag.rpartition("}")[2]
                parents.append(element)
            elif parents.pop().tag == tag:
                yield element
                parents[-1].remove(element)
    except ParseError as error:
        raise UserError(f"{file.name} is not valid XML ({error}). Mend it there.") from None
    except DefusedXmlException:
        raise UserError(
            f"{file.name} declares entities, which are never expanded. Write out their text."
        ) from None
