"""Rescoring another system's candidates."""

import json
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
    from reorderlab.corpus.formats.text_file import Row
    from reorderlab.outputs.files import Translated
    from reorderlab.systems.reranking.reranker import Reranker
    from reorderlab.text.candidate import Candidate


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
    original, lists, is_json = _read(reranker, source, candidates, translations, encoding)
    sources = original.sources
    if tune:
        references = _references(original, tune, encoding)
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
    encoding: str | None,
) -> tuple["Translated", "list[list[Candidate]]", bool]:
    """The source, a list for each of its lines, and whether the lists came as JSON."""
    from reorderlab.corpus.settings import FileLanguages
    from reorderlab.outputs.candidates import read_candidates
    from reorderlab.outputs.files import Translated, read_output
    from reorderlab.outputs.tool_marks import without_marks
    from reorderlab.text.candidate import Candidate

    tokenized = reranker.target.tokenized
    languages = FileLanguages(source=reranker.source.language, target=reranker.target.language)
    if translations:
        original = Translated.read(open_input(source, encoding), languages)
        texts = read_output(open_input(translations, encoding), original, tokenized)
        own = original.sources + reranker.dev_references()
        texts = without_marks(texts, own, str(translations))
        return original, [[Candidate(text)] for text in texts], False
    listed = open_input(candidates, encoding)
    found = read_candidates(listed.lines(), listed.name, tokenized)
    if not source and (found.sources or not candidates):
        sources = found.own_sources()
        original = Translated(Path(listed.name), sources, list(map(bool, sources)), languages)
    else:
        original = Translated.read(open_input(source, encoding), languages)
    found = found.without_marks(original.sources + reranker.dev_references())
    return original, found.beside(original.sources, str(original.path)), found.is_json


def _references(original: "Translated", paths: list[Path], encoding: str | None) -> "list[Row]":
    from reorderlab.corpus.one_side import read_side
    from reorderlab.corpus.parallel import rows_in_step

    languages, segments = original.languages, original.segments
    files = [(p, read_side(open_input(p, encoding), "target", languages, segments)) for p in paths]
    return [row[1:] for row in rows_in_step([(original.path, zip(original.sources)), *files])]
