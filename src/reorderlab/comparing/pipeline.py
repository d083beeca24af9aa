"""The steps of `compare`, which calls the same functions as an experiment does."""

import fcntl
import json
import logging
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

from reorderlab.annotation import paragraphs
from reorderlab.annotation.annotator import AnnotatorSpec
from reorderlab.annotation.parsers.official_models import OFFICIAL_MODELS, fetch_model
from reorderlab.annotation.settings import Parsing
from reorderlab.base.cache import Cache
from reorderlab.base.errors import UserError, renaming
from reorderlab.base.fields import default_name
from reorderlab.base.files import json_line
from reorderlab.base.progress import tracked
from reorderlab.base.tsv import as_text_cell
from reorderlab.comparing.comparison import Comparison
from reorderlab.comparing.inputs import AnyPath, Text, named_texts, read_output, read_test_set
from reorderlab.corpus.alignment.plain_text import parse_languages
from reorderlab.corpus.held_out import HeldOut
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.evaluation.metrics import measuring
from reorderlab.evaluation.metrics.references import References
from reorderlab.evaluation.order import linking
from reorderlab.evaluation.order.source import Source
from reorderlab.evaluation.report.summary_text import warnings
from reorderlab.evaluation.study import Run, Study, System
from reorderlab.jobs.annotation_plan import ParsingPlan
from reorderlab.jobs.fingerprints import code_digest
from reorderlab.text.languages import standard_code
from reorderlab.text.reader import clean
from reorderlab.text.side import Side
from reorderlab.text.tokenizers import require_segmenter

logger = logging.getLogger(__name__)


def compare(
    source: Text,
    outputs: Mapping[str, Text] | Iterable[AnyPath],
    *,
    languages: str,
    references: Iterable[Text] = (),
    documents: Text | None = None,
    groups: Text | None = None,
    name: str | None = None,
    out: AnyPath | None = "comparison",
    tokenized: bool = False,
    parser: str | None = None,
    given: GivenAnnotation | None = None,
    encoder: EncoderSettings | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Do what `reorderlab compare` does. Each text is a file, or a list of lines.

    The first output is the baseline. With `out=None`, no file is written.
    """
    named, encoder = parse_languages(languages), encoder or EncoderSettings()
    assert named
    codes = standard_code(named.source), standard_code(named.target)
    sides = (
        Side(role="source", language=codes[0], tokenized=tokenized, lowercase=False),
        Side(role="target", language=codes[1], tokenized=tokenized, lowercase=False),
    )
    for code in () if tokenized else codes:
        require_segmenter(code)
    texts, labels = named_texts(outputs), {"documents": documents, "groups": groups}
    test, files = read_test_set(source, references, labels, named, encoding)
    read = {n: read_output(text, n, test, encoding, tokenized) for n, text in texts.items()}

    with renaming("`annotation.model`", "--parser"), renaming("`annotation.parser`", "--parser"):
        parsed = Source(
            _parse(test.sources, sides[0], parser, given or GivenAnnotation()), codes[0]
        )
    lines = {system: output.lines for system, output in read.items()}
    linked = linking.link_texts(test, lines, sides, encoder, _cache(linking.__file__))
    systems: dict[str, System] = {}
    measured = _measure(lines, test, sides[1]) if files else {}
    for system, (file, own, removed) in read.items():
        run = Run(file, own, linked[system], measured.get(system), removed)
        systems[system] = System([run], baseline=next(iter(systems), None))

    name = as_text_cell(clean(name or default_name(Path(test.name))))
    study = Study(
        name, test, codes, parsed, linked, linking.aligner_signature(encoder), systems, files
    )
    tables = Comparison.of([study])
    for warning in warnings(tables.checks):
        logger.warning("%s", warning)
    if out is not None:
        from reorderlab.evaluation.report.page import write_report

        with _alone_in(folder := Path(out)):
            tables.write(folder)
            write_report([study], folder)
    return tables


def _cache(code: str) -> Cache:
    return Cache(user_cache_path("reorderlab") / "comparisons", code_digest(Path(code)))


@contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """Wait for any other comparison that writes there, so that all files are of one."""
    folder.mkdir(parents=True, exist_ok=True)
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # some network file systems have no such locks
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


def _measure(
    outputs: Mapping[str, Sequence[str]], test: HeldOut, target: Side
) -> dict[str, measuring.Measured]:
    cache, references, found = _cache(measuring.__file__), None, {}
    context = cache.key(version("sacrebleu"), target.model_dump(), test.references)
    for name, lines in tracked(outputs.items(), "scoring", len(outputs)):
        if not (content := cache.get(key := cache.key(context, lines))):
            references = references or References(test.references, target)
            content = json_line(measuring.measure(lines, references).to_json()).encode()
            cache.put(key, content)
        found[name] = measuring.Measured.from_json(json.loads(content))
    return found


def _parse(
    lines: Sequence[str], side: Side, parser: str | None, given: GivenAnnotation
) -> paragraphs.Parses:
    if given.has_parses:
        if parser:
            raise UserError("--parser would not be used, since the parses are given. Remove it.")
        return paragraphs.parse_paragraphs(lines, side, AnnotatorSpec(parser=None), given)
    library, _, model = (parser or "").partition(":")
    settings = Parsing(parser="stanza", model=model or None) if library == "stanza" else None
    plan = ParsingPlan(settings or Parsing(model=parser), side, "")
    if not (plan.has_parser and (spec := plan.parser())):
        logger.warning(
            "There is no default parser for `%s`, so nearby words are judged in place of "
            "constructions. Name one with --parser.",
            side.language,
        )
        return paragraphs.parse_paragraphs(lines, side, None, given)
    root = Path()
    if (
        spec.folder
        and not (parser and Path(parser).is_dir())
        and spec.folder.name in OFFICIAL_MODELS
    ):
        root = user_cache_path("reorderlab")
        if not (root / spec.folder).is_dir():
            fetch_model(spec.folder.name, root / spec.folder)
    cache = _cache(paragraphs.__file__)
    key = cache.key(spec.signature(root), side.model_dump(), lines)
    if content := cache.get(key):
        return paragraphs.Parses.from_json(json.loads(content))
    parses = paragraphs.parse_paragraphs(lines, side, AnnotatorSpec(parser=spec), given, root)
    cache.put(key, json_line(parses).encode())
    return parses
