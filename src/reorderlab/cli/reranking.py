"""Rescoring another system's candidates."""

import json
import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reorderlab.base.errors import UserError
from reorderlab.cli.options import (
    Conllu,
    Encoding,
    Folder,
    Roles,
    Run,
    SystemName,
    Trees,
    open_input,
    write_output,
)

if TYPE_CHECKING:
    from reorderlab.corpus.formats.labels import Role
    from reorderlab.corpus.formats.text_file import Pipes
    from reorderlab.corpus.held_out import HeldOut
    from reorderlab.corpus.parallel import Named
    from reorderlab.systems.reranking.reranker import Reranker
    from reorderlab.text.candidate import Candidate

logger = logging.getLogger(__name__)


def rerank(
    folder: Folder,
    system: SystemName,
    source: Annotated[Path | None, typer.Option(help="The source text.")] = None,
    candidates: Annotated[
        Path | None, typer.Option(help="A list of Moses, Marian or fairseq, or JSON Lines.")
    ] = None,
    translations: Annotated[
        Path | None, typer.Option(help="In place of a list: one translation for each line.")
    ] = None,
    scores: Annotated[
        bool, typer.Option("--scores", help="Add the new score and the models' share, after tabs.")
    ] = False,
    whole_list: Annotated[
        bool, typer.Option("--list", help="Write the rescored list, not only the best.")
    ] = False,
    tune: Annotated[
        list[Path] | None,
        typer.Option(metavar="REFERENCES", help="Write weights tuned on these; may be repeated."),
    ] = None,
    weights: Annotated[Path | None, typer.Option(help="What --tune wrote.")] = None,
    run: Run = 1,
    encoding: Encoding = None,
    conllu: Conllu = None,
    trees: Trees = None,
    roles: Roles = None,
) -> None:
    """Rescore another system's candidates by their word order.

    Whichever of the source and the candidates is not named comes from standard input.
    """
    from reorderlab.corpus.settings import GivenAnnotation
    from reorderlab.outputs.candidates import format_candidate
    from reorderlab.systems.reranking.reranker import ORDER_SCORE, Reranker
    from reorderlab.text.candidate import Candidate

    if tune and (weights or scores or whole_list):
        raise UserError("--tune only writes weights. Use them in a second command, with --weights.")
    if candidates and translations:
        raise UserError("Give either --candidates or --translations.")
    reranker = Reranker(folder, system, run)
    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    used = reranker.read_weights(weights) if weights else None
    test, lists, is_json = _read(reranker, source, candidates, translations, tune or [], encoding)
    sources = test.sources
    if tune:
        references = [tuple(text.replace("\n", " ") for text in row) for row in test.references]
        write_output([json.dumps(reranker.tune(sources, lists, references, given=given), indent=2)])
        return
    if used is None:
        reranker.warn_of_foreign_scores(lists)
    for number, rescored in enumerate(reranker.rerank(sources, lists, used, given)):
        if whole_list:
            entries = (
                Candidate(e.text, e.score, e.features | {ORDER_SCORE: e.order_score})
                for e in rescored
            )
            write_output(format_candidate(number, entry, is_json) for entry in entries)
        else:
            text, score, order_score = rescored[0][:3] if rescored else ("", 0, 0)
            write_output([f"{text}\t{score:.6f}\t{order_score:.6f}" if scores else text])


def _read(
    reranker: "Reranker",
    source: Path | None,
    candidates: Path | None,
    translations: Path | None,
    references: list[Path],
    encoding: str | None,
) -> tuple["HeldOut", "list[list[Candidate]]", bool]:
    """The source with its references, a list for each line, and whether those came as JSON."""
    from reorderlab.corpus.held_out import HeldOut
    from reorderlab.corpus.one_side import read_side
    from reorderlab.corpus.parallel import side_by_side
    from reorderlab.corpus.segments import Segment
    from reorderlab.corpus.settings import FileLanguages
    from reorderlab.outputs.candidates import read_candidates
    from reorderlab.outputs.reading import read_translations
    from reorderlab.text.candidate import Candidate
    from reorderlab.text.reader import clean

    languages = FileLanguages(source=reranker.source.language, target=reranker.target.language)
    tokenized, own_text = reranker.target.tokenized, reranker.dev_references()
    pipes: Pipes = {}

    def side(path: Path | None, role: "Role") -> "Named":
        file = open_input(path, encoding, languages, pipes)
        return file.name, read_side(file, role)

    def with_references(first: "Named") -> HeldOut:
        segments = list(side_by_side([first, *(side(path, "target") for path in references)]))
        sources, texts = [clean(s.source) for s in segments], [s.texts for s in segments]
        return HeldOut(first[0], sources, texts, [], [], languages, segments, pipes)

    if translations:
        test = with_references(side(source, "source"))
        texts, findings = read_translations(translations, encoding, test, tokenized, own_text)
        for finding in findings:
            logger.warning("%s: %s", translations, finding.message)
        return test, [[Candidate(clean(text))] for text in texts], False
    listed = open_input(candidates, encoding)
    found = read_candidates(listed.lines(), listed.name, tokenized)
    if not source and (found.sources or not candidates):
        test = with_references((listed.name, (Segment((s,)) for s in found.own_sources())))
    else:
        test = with_references(side(source, "source"))
    found = found.without_marks(test.sources + own_text)
    return test, found.beside(test.sources, test.name), found.is_json
