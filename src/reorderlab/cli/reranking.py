"""Rescoring another system's candidates."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reorderlab.base.errors import UserError
from reorderlab.cli.options import (
    STANDARD_INPUT,
    Conllu,
    Encoding,
    Folder,
    Roles,
    Run,
    SystemName,
    Trees,
    read_raw_input,
    write_output,
)

if TYPE_CHECKING:
    from reorderlab.systems.interface import Candidate
    from reorderlab.systems.reranking.reranker import Reranker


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
    from reorderlab.systems.interface import Candidate
    from reorderlab.systems.reranking.candidates import format_candidate
    from reorderlab.systems.reranking.reranker import ORDER_SCORE, Reranker

    if tune and (weights or scores or whole_list):
        raise UserError("--tune only writes weights. Use them in a second command, with --weights.")
    if candidates and translations:
        raise UserError("Give either --candidates or --translations.")
    reranker = Reranker(folder, system, run)
    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    used = reranker.read_weights(weights) if weights else None
    sources, lists, is_json = _read(reranker, source, candidates, translations, encoding)
    if tune:
        references = zip(*(_beside(sources, source, path, encoding) for path in tune), strict=True)
        write_output([json.dumps(reranker.tune(sources, lists, references, given=given), indent=2)])
        return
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
) -> tuple[list[str], "list[list[Candidate]]", bool]:
    """The source lines, a list for each, and whether the lists came as JSON."""
    from reorderlab.systems.interface import Candidate
    from reorderlab.systems.outside import translations_beside
    from reorderlab.systems.reranking.candidates import read_candidates
    from reorderlab.text.reader import clean, read_raw_lines
    from reorderlab.text.tool_marks import without_marks

    def lines(path: Path | None) -> list[str]:
        return list(read_raw_lines(path, encoding) if path else read_raw_input(encoding))

    source_name, tokenized = source or Path(STANDARD_INPUT), reranker.target.tokenized
    if translations:
        sources = list(map(clean, lines(source)))
        texts = translations_beside(
            source_name, sources, translations, lines(translations), tokenized
        )
        texts = without_marks(texts, sources + reranker.dev_references(), str(translations))
        return sources, [[Candidate(text)] for text in texts], False
    found = read_candidates(lines(candidates), str(candidates or STANDARD_INPUT), tokenized)
    has_sources = not source and (found.sources or not candidates)
    sources = found.own_sources() if has_sources else list(map(clean, lines(source)))
    found = found.without_marks(sources + reranker.dev_references())
    return sources, found.beside(sources, str(source_name)), found.is_json


def _beside(sources: list[str], source: Path | None, path: Path, encoding: str | None) -> list[str]:
    from reorderlab.corpus.parallel import read_beside

    return list(read_beside(source or Path(STANDARD_INPUT), sources, path, encoding))
