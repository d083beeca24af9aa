"""Comparing the outputs of any systems, with no experiment and no training text."""

import logging
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_cache_path

from reorderlab.annotation.annotator import Annotator, AnnotatorSpec
from reorderlab.annotation.parsers.official_models import default_model, fetch_model
from reorderlab.annotation.parsing import ParserSpec
from reorderlab.annotation.sentences import split_sentences
from reorderlab.annotation.settings import Parsing
from reorderlab.base.digests import sampled_digest, short_digest
from reorderlab.base.errors import UserError, renaming
from reorderlab.base.files import RESOURCES, json_line, write_json, write_json_lines, write_lines
from reorderlab.base.limits import require_short_sentences
from reorderlab.base.progress import Progress, tracked
from reorderlab.base.tsv import as_text_cell
from reorderlab.corpus.alignment.encoder_aligner import EncoderAligner
from reorderlab.corpus.documents import read_documents
from reorderlab.corpus.parallel import first_reference, read_rows
from reorderlab.corpus.settings import Languages, Part
from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings, require_encoder_extra
from reorderlab.evaluation.analysis.outputs import Outputs, PlainText
from reorderlab.evaluation.metrics import measure
from reorderlab.evaluation.report.page import Compared, write_report
from reorderlab.evaluation.settings import Evaluation, ScoredSystem
from reorderlab.evaluation.tables import write_summary
from reorderlab.jobs.annotation_plan import ParsingPlan
from reorderlab.jobs.fingerprints import code_digest
from reorderlab.outputs.reading import cleaned_translations
from reorderlab.text.derivation import Derivation, write_pairs
from reorderlab.text.reader import clean
from reorderlab.text.sentence import Sentence
from reorderlab.text.side import Side
from reorderlab.text.tokenizers import require_segmenter

logger = logging.getLogger(__name__)

_SEED = 1


class Kept(NamedTuple):
    """Files that are named by all that they were made from, so a later comparison finds them."""

    folder: Path
    version: str

    def path(self, kind: str, *inputs: object) -> Path:
        return self.folder / f"{short_digest(json_line([self.version, *inputs]).encode())}.{kind}"

    def made(self, kind: str, inputs: object, write: Callable[[Path], None]) -> Path:
        if not (path := self.path(kind, inputs)).exists():
            write(path)
        return path

    def lines(self, lines: Sequence[str]) -> Path:
        return self.made("txt", lines, lambda path: write_lines(path, lines))


def compare_outputs(
    test: Part,
    outputs: Sequence[Path],
    languages: Languages,
    out: Path,
    *,
    tokenized: bool = False,
    parser: str | None = None,
    encoder: EncoderSettings | None = None,
) -> None:
    """Write the tables and the page into `out`. The first output is the baseline."""
    source = Side(role="source", language=languages.source, tokenized=tokenized, lowercase=False)
    target = Side(role="target", language=languages.target, tokenized=tokenized, lowercase=False)
    require_encoder_extra()
    for language in () if tokenized else (languages.source, languages.target):
        require_segmenter(language)
    rows, name = list(read_rows(test)), as_text_cell(clean(test.source_file.stem))
    sources, references = [row[0] for row in rows], [row[1:] for row in rows]
    if not any(sources) or (test.target and not any(map(any, references))):
        path = test.target[0] if any(sources) else test.source_file
        raise UserError(f"{path} is empty. Give a file with a sentence on each line.")
    texts = {
        system: cleaned_translations(path, test.encodings.target, test, target)
        for system, path in _named(outputs).items()
    }
    documents = read_documents(test) or []
    words = list(require_short_sentences(map(source.tokenize, sources), str(test.source_file)))

    kept = Kept(out / "kept", code_digest(Path(__file__)) + json_line([dict(source), dict(target)]))
    parses = _parse(words, source.language, parser, kept)
    first_references = [list(map(first_reference, references))] if test.target else []
    links = _align(words, [*texts.values(), *first_references], target, encoder, kept)
    aligned = Outputs(
        source=kept.lines(list(map(source.encode, words))),
        parses=parses,
        references=links.pop() if test.target else None,
        systems={system: (path,) for system, path in zip(texts, links, strict=True)},
    )

    def measured(lines: list[str]) -> Path:
        return kept.made(
            "json",
            [lines, references],
            lambda p: write_json(p, [measure(lines, references, target)]),
        )

    baseline = next(iter(texts))
    systems = {
        system: ScoredSystem(
            measurements={name: measured(lines)} if test.target else {},
            baseline=None if system == baseline else baseline,
        )
        for system, lines in tracked(texts.items(), "scoring", len(texts))
    }
    tables, ids = (out / "summary.tsv", out / "constructions.tsv"), kept.lines(documents)
    write_summary(systems, {name: ids}, {name: aligned}, Evaluation(), _SEED, *tables)
    plain = PlainText(
        source=kept.lines(sources),
        references=kept.lines(list(map(json_line, references))),
        systems={system: kept.lines(lines) for system, lines in texts.items()},
    )
    pair = languages.source, languages.target
    write_report(Compared(systems, {name: aligned}, {name: plain}, pair), *tables)


def _named(outputs: Sequence[Path]) -> dict[str, Path]:
    """By their stems or, if those are not all different, by more of their paths."""
    for name_of in (
        lambda path: Path(path.name.removesuffix(".gz")).stem,
        lambda path: path.name,
        lambda path: f"{path.resolve().parent.name}/{path.name}",
    ):
        if len(named := {name_of(path): path for path in outputs}) == len(outputs) > 0:
            break
    else:
        raise UserError("Give one or more outputs, each once and under a name of its own.")
    for name, path in named.items():
        if name[0] in "=+-@(" or not name.isprintable():
            raise UserError(f"{path} cannot name a system in a table. Start it with a letter.")
    return named


def _parse(lines: list[list[str]], language: str, model: str | None, kept: Kept) -> Path:
    """A line may be a paragraph, so it gets a record for each of its sentences."""
    sentences = [sentence for words in lines for sentence in split_sentences(words)]
    if not (model or default_model(language)):
        logger.warning(
            "There is no default parser for `%s`, so nearby words are judged in place of "
            "constructions. Name a spaCy model with --parser.",
            language,
        )
        records = [Sentence.unparsed(words).to_json() for words in sentences]
        return kept.made("parses", sentences, lambda path: write_json_lines(path, records))
    with renaming("`annotation.model`", "--parser"):
        plan = ParsingPlan(Parsing(model=model), language, "")
        spec, root = _available(plan.parser())
        version = plan.parser_version() or sampled_digest(root / str(spec.folder))

        def write(path: Path) -> None:
            parsed = Annotator(AnnotatorSpec(parser=spec), root).annotate(sentences)
            write_json_lines(
                path, (s.to_json() for s in tracked(parsed, "parsing", len(sentences)))
            )

        return kept.made("parses", [sentences, spec.package, version], write)


def _available(spec: ParserSpec | None) -> tuple[ParserSpec, Path]:
    """With the folder that its own is relative to. An official model is fetched once."""
    assert spec
    if not (spec.folder and spec.folder.is_relative_to(RESOURCES)):
        return spec, Path()
    root = user_cache_path("reorderlab")
    if not (root / spec.folder).is_dir():
        fetch_model(spec.folder.name, root / spec.folder)
    return spec, root


def _align(
    sources: list[list[str]],
    texts: Sequence[list[str]],
    target: Side,
    settings: EncoderSettings | None,
    kept: Kept,
) -> list[Path]:
    """The texts that are new are aligned together, so that the source is encoded once."""
    settings = settings or EncoderSettings()
    folder = Path(settings.model).expanduser()
    encoder = [dict(settings), folder.is_dir() and sampled_digest(folder)]
    paths = [kept.path("links", encoder, sources, lines) for lines in texts]
    new = {path: lines for path, lines in zip(paths, texts, strict=True) if not path.exists()}
    if not new:
        return paths
    tokens = [list(map(target.tokenize, lines)) for lines in new.values()]
    rows = zip(sources, *tokens, strict=True)
    aligner, found = EncoderAligner(Encoder(settings), precise=True), []
    progress = Progress(f"aligning {len(new)} text(s)", with_time_left=True)
    for row in aligner.align_several(rows):
        found.append(row)
        progress(len(found), len(sources))
    for path, text, links in zip(new, tokens, zip(*found, strict=True), strict=True):
        targets = (target.encode(words).split() for words in text)
        write_pairs(path, map(Derivation.of_pair, map(len, sources), targets, links))
    return paths
