"""Using a tuned system on new text."""

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from reorderlab.base.errors import UserError
from reorderlab.cli.options import (
    Conllu,
    Encoding,
    Folder,
    Roles,
    Run,
    SystemName,
    Threads,
    Trees,
    answer_input,
    languages_of,
    read_input,
    write_output,
)


def translate(
    folder: Folder,
    system: SystemName,
    threads: Threads = 1,
    scores: Annotated[
        bool, typer.Option("--scores", help="Add a tab and the model score.")
    ] = False,
    run: Run = 1,
    encoding: Encoding = None,
    conllu: Conllu = None,
    trees: Trees = None,
    roles: Roles = None,
    n_best: Annotated[
        int | None, typer.Option(min=1, help="Write this many for each line, as a Moses list.")
    ] = None,
    dependencies: Annotated[
        bool, typer.Option("--dependencies", help="Write each translation's tree, as CoNLL-U.")
    ] = False,
) -> None:
    """Translate standard input, line for line, with a tuned system."""
    from reorderlab.corpus.settings import GivenAnnotation
    from reorderlab.outputs.candidates import format_candidate
    from reorderlab.systems.interface import open_system
    from reorderlab.systems.output_trees import conllu_lines

    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    if dependencies and n_best:
        raise UserError("A Moses list has no trees. Give --n-best or --dependencies, not both.")
    opened = open_system(folder, system, run)
    if dependencies and not opened.builds_trees:
        raise UserError(
            f"`{system}` builds no trees. Name a string-to-dependency system without `rescore`."
        )
    if dependencies:
        decode = partial(opened.decode, n_best=1, threads=threads, with_steps=True)
        decoded = answer_input(
            lambda lines: decode(opened.sentences(lines, given)), encoding, opened.source, given
        )
        for number, found in enumerate(decoded, 1):
            write_output(conllu_lines(opened, number, found, scores))
        return
    answer = partial(opened.n_best, count=n_best or 1, threads=threads, given=given)
    lists = answer_input(answer, encoding, opened.source, given)
    if n_best:
        write_output(format_candidate(n, entry) for n, found in enumerate(lists) for entry in found)
    else:
        write_output(f"{text}\t{score:.6f}" if scores else text for ((text, score, _),) in lists)


def explain(
    folder: Folder,
    system: SystemName,
    page: Annotated[
        Path | None, typer.Argument(metavar="[PAGE]", help="With --html: where to write it.")
    ] = None,
    against: Annotated[
        str | None, typer.Option(metavar="SYSTEM", help="Show what made the two differ.")
    ] = None,
    html: Annotated[bool, typer.Option("--html", help="Write a web page with pictures.")] = False,
    run: Run = 1,
    encoding: Encoding = None,
    conllu: Conllu = None,
    trees: Trees = None,
    roles: Roles = None,
) -> None:
    """Show why each line of standard input came out in its order."""
    from reorderlab.base.files import write_lines
    from reorderlab.corpus.settings import GivenAnnotation
    from reorderlab.systems.explanation.comparison import Comparison, compare
    from reorderlab.systems.explanation.page import explanation_page
    from reorderlab.systems.explanation.terms import Explanation
    from reorderlab.systems.explanation.text import explanation_lines
    from reorderlab.systems.interface import open_system

    if page and not html:
        raise UserError(f"{page} would not be used. Text comes from standard input, with `<`.")
    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    opened = open_system(folder, system, run)
    other = open_system(folder, against, run) if against else None

    def answer(lines: Iterable[str]) -> Iterator[Explanation | Comparison]:
        return compare(opened, other, lines, given) if other else opened.explain(lines, given)

    items = answer_input(answer, encoding, opened.source, given)
    if not html:
        write_output(line for item in items for line in explanation_lines(item))
        return
    title = f"{system} against {against}" if against else system
    text = explanation_page(title, items, (opened.source.language, opened.target.language))
    if page:
        write_lines(page, [text])
    else:
        write_output([text])


def preorder(
    folder: Folder,
    system: SystemName,
    indices: Annotated[
        bool, typer.Option("--indices", help="Write the words' positions, counted from 0.")
    ] = False,
    tokenized: Annotated[
        bool, typer.Option("--tokenized", help="Spaces already separate the words.")
    ] = False,
    encoding: Encoding = None,
    conllu: Conllu = None,
    trees: Trees = None,
    roles: Roles = None,
) -> None:
    """Put the words of each line into the order that the system's models prefer."""
    from reorderlab.corpus.settings import GivenAnnotation
    from reorderlab.systems.interface import open_system

    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    opened = open_system(folder, system)
    sentences = answer_input(
        lambda lines: opened.sentences(lines, given, tokenized), encoding, opened.source, given
    )
    reorder = opened.preorderer.permutation if indices else opened.preorderer.words
    write_output(" ".join(map(str, reorder(sentence))) for sentence in sentences)


def export(
    folder: Folder,
    system: SystemName,
    output: Annotated[Path, typer.Argument(metavar="OUT", help="A new or empty folder.")],
    run: Run = 1,
    text: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write only the rules that this source text can use."),
    ] = None,
    encoding: Encoding = None,
) -> None:
    """Write a baseline's tables, language model and weights, with a moses.ini."""
    from reorderlab.systems.manifest import Manifest
    from reorderlab.systems.moses_export import export_system

    source = Manifest.find(folder, system).source
    lines = read_input(encoding, languages_of(source), text) if text else ()
    encoded = [source.encode_line(line) for line in lines] if text else None
    export_system(folder, system, output, run, encoded)
