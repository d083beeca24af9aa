"""TMX, XLIFF and WMT's XML. Nothing is fetched, and no declared entity is expanded."""

from collections.abc import Iterator
from itertools import chain
from types import SimpleNamespace
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.inline_codes import segment_text, without_controls
from reorderlab.corpus.formats.labels import Record, labels_of
from reorderlab.corpus.formats.text_file import TextFile

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
# XLIFF 1.2's spelling, and 2.0's.
_XLIFF_SIDES = {"source": ("source-language", "srcLang"), "target": ("target-language", "trgLang")}
# In these states, a target is only a copy of the source.
_UNTRANSLATED = {"new", "needs-translation", "initial"}
_LONGEST_CHARACTER_REFERENCE = 12


def tmx_records(file: TextFile) -> Iterator[Record]:
    for unit, _ in _elements(file, "tu"):
        notes = {note.get("type", ""): [note.text or ""] for note in unit.iter("prop")}
        record = {label: notes[label] for label in labels_of("document", tuple(notes))}
        for variant in unit.iter("tuv"):
            label = variant.get(_LANGUAGE) or variant.get("lang") or ""
            record.setdefault(label, []).extend(map(segment_text, variant.iter("seg")))
        yield record


def xliff_records(file: TextFile) -> Iterator[Record]:
    """The pairs that are to be translated: version 1.2's `trans-unit`s, or 2.0's `segment`s."""
    for unit, parents in _elements(file, "trans-unit", "unit"):
        around = {key: value for element in [*parents, unit] for key, value in element.items()}
        if around.get("translate") == "no":
            continue
        documents = [p.get("original", p.get("id", "")) for p in parents if p.tag == "file"]
        codes = {data.get("id", ""): data.text or "" for data in unit.iter("data")}
        for segment in unit.findall("segment") or [unit]:
            record = {"document": documents, "segment_id": [unit.get("id", "")]}
            for tag, keys in _XLIFF_SIDES.items():
                if (side := segment.find(tag)) is not None:
                    labels = filter(None, [side.get(_LANGUAGE), *map(around.get, keys)])
                    state = side.get("state", segment.get("state"))
                    is_copy = tag == "target" and state in _UNTRANSLATED
                    record[next(labels, tag)] = [] if is_copy else [segment_text(side, codes)]
            yield record


def wmt_records(file: TextFile) -> Iterator[Record]:
    """Each source segment with its translations, which are also under their authors' names."""
    for document, _ in _elements(file, "doc"):
        name, records = document.get("id", ""), dict[str, Record]()
        for version in chain.from_iterable(map(document.findall, ("src", "ref", "hyp"))):
            language = version.get("lang") or version.get("language") or version.tag
            role = "hypothesis" if version.tag == "hyp" else language
            for number, segment in enumerate(version.iter("seg")):
                key = segment.get("id", str(number))
                if version.tag == "src":
                    records[key] = {"document": [name], "segment_id": [key], "hypothesis": []}
                for label in filter(None, [role, version.get("system"), version.get("translator")]):
                    records.get(key, {}).setdefault(label, []).append(segment_text(segment))
        yield from records.values()


def _elements(file: TextFile, *tags: str) -> Iterator[tuple[Element, list[Element]]]:
    """The elements with their parents. Each is dropped after use, so any file fits in memory."""
    chunks = filter(None, chain([next(file.chunks).lstrip()], file.chunks))

    def read(_size: int) -> str:
        text = next(chunks, "")
        while "&" in text[-_LONGEST_CHARACTER_REFERENCE:] and (more := next(chunks, "")):
            text += more
        return without_controls(text)

    source: Any = SimpleNamespace(read=read)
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
        raise UserError(f"{file.name} declares entities. Write out their text.") from None
