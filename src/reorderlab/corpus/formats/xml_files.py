"""TMX, XLIFF and WMT's XML. Nothing is fetched, and no declared entity is expanded."""

from collections.abc import Iterable, Iterator
from itertools import chain
from types import SimpleNamespace
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.inline_codes import segment_text, without_controls
from reorderlab.corpus.formats.labels import Unit, names_document
from reorderlab.corpus.formats.text_file import TextFile

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
# XLIFF 1.2's spelling, and 2.0's.
_XLIFF_LANGUAGES = {
    "source": ("source-language", "srcLang"),
    "target": ("target-language", "trgLang"),
}
# Such a target is only a copy of the source.
_UNTRANSLATED = {"new", "needs-translation"}
_LONGEST_CHARACTER_REFERENCE = 12


def tmx_units(file: TextFile) -> Iterator[Unit]:
    for unit, _ in _elements(file, "tu"):
        texts: dict[str, list[str]] = {}
        for variant in unit.iter("tuv"):
            label = variant.get(_LANGUAGE) or variant.get("lang") or ""
            texts.setdefault(label, []).extend(map(segment_text, variant.iter("seg")))
        ids = (prop.text for prop in unit.iter("prop") if names_document(prop.get("type", "")))
        yield Unit(texts, next(filter(None, ids), ""))


def xliff_units(file: TextFile) -> Iterator[Unit]:
    """Version 1.2 has a pair in each `trans-unit`, and 2.0 in each `segment` of a `unit`."""
    for unit, parents in _elements(file, "trans-unit", "unit"):
        around = {key: value for parent in parents for key, value in parent.items()}
        ids = (p.get("original", p.get("id", "")) for p in parents if p.tag == "file")
        document = next(ids, "")
        codes = {data.get("id", ""): data.text or "" for data in unit.iter("data")}
        for segment in unit.findall("segment") or [unit]:
            texts = {}
            for tag, keys in _XLIFF_LANGUAGES.items():
                side = segment.find(tag)
                if side is not None and side.get("state") not in _UNTRANSLATED:
                    labels = filter(None, [side.get(_LANGUAGE), *map(around.get, keys)])
                    texts[next(labels, tag)] = [segment_text(side, codes)]
            yield Unit(texts, document)


def wmt_units(file: TextFile, kind: str = "ref") -> Iterator[Unit]:
    """Each segment of each source document, with those translations of this `kind` that it has."""
    for document, _ in _elements(file, "doc"):
        versions = [
            (
                version.get("lang") or version.get("language") or version.tag,
                {s.get("id", str(n)): segment_text(s) for n, s in enumerate(version.iter("seg"))},
            )
            for tag in ("src", kind)
            for version in document.findall(tag)
        ]
        for segment in versions[0][1] if versions else ():
            texts: dict[str, list[str]] = {}
            for label, segments in versions:
                if segment in segments:
                    texts.setdefault(label, []).append(segments[segment])
            yield Unit(texts, document.get("id", ""))


def _elements(file: TextFile, *tags: str) -> Iterator[tuple[Element, list[Element]]]:
    """The elements with their parents. Each is dropped after use, so any file fits in memory."""
    chunks = _with_whole_references(chain([next(file.chunks).lstrip()], file.chunks))
    legal = filter(None, map(without_controls, chunks))
    source: Any = SimpleNamespace(read=lambda _size: next(legal, ""))
    parents: list[Element] = []
    try:
        for event, element in iterparse(source, ("start", "end")):
            if event == "start":
                element.tag = element.tag.rpartition("}")[2]
                parents.append(element)
            elif parents.pop().tag in tags:
                yield element, parents
                parents[-1].remove(element)
    except ParseError as error:
        raise UserError(f"{file.name} is not valid XML ({error}). Mend it there.") from None
    except DefusedXmlException:
        raise UserError(
            f"{file.name} declares entities, which are never expanded. Write out their text."
        ) from None


def _with_whole_references(chunks: Iterable[str]) -> Iterator[str]:
    """The same text, never cut inside `&#…;`."""
    rest = ""
    for chunk in chunks:
        text = rest + chunk
        cut = text.rfind("&", -_LONGEST_CHARACTER_REFERENCE)
        text, rest = (text, "") if cut < 0 else (text[:cut], text[cut:])
        yield text
    yield rest
