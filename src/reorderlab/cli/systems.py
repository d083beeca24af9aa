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
    from reorderlab.systems.interface import open_system
    from reorderlab.systems.output_trees import TreeTranslator, conllu_lines
    from reorderlab.systems.reranking.candidates import format_candidate

    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    languages = languages_of(folder, system)
    if dependencies:
        if n_best:
            raise UserError("A Moses list has no trees. Give --n-best or --dependencies, not both.")
        answer_with_trees = partial(
            TreeTranslator(folder, system, run).translate, threads=threads, given=given
        )
        parsed = enumerate(answer_input(answer_with_trees, encoding, languages, given), 1)
        write_output(line for numbered in parsed for line in conllu_lines(*numbered, scores))
        return
    translator = open_system(folder, system, run)
    if n_best:
        answer = partial(translator.n_best, count=n_best, threads=threads, given=given)
        lists = enumerate(answer_input(answer, encoding, languages, given))
        write_output(
            format_candidate(number, candidate)
            for number, candidates in lists
            for candidate in candidates
        )
    else:
        best = answer_input(
            lambda lines: translator.translate(lines, threads, given), encoding, languages, given
        )
        write_output(f"{text}\t{score:.6f}" if scores else text for text, score in best)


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
    from reorderlab.systems.explanation import any_system
    from reorderlab.systems.explanation.explainer import Comparison, Explanation
    from reorderlab.systems.explanation.page import explanation_page
    from reorderlab.systems.explanation.text import explanation_lines
    from reorderlab.systems.interface import open_system

    if page and not html:
        raise UserError(f"{page} would not be used. Text comes from standard input, with `<`.")
    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    translator = open_system(folder, system, run)
    other = open_system(folder, against, run) if against else None

    def answer(lines: Iterable[str]) -> Iterator[Explanation | Comparison]:
        if other:
            return any_system.compare(translator, other, lines, given)
        return any_system.explain(translator, lines, given)

    items = answer_input(answer, encoding, languages_of(folder, system), given)
    if not html:
        write_output(line for item in items for line in explanation_lines(item))
        return
    title = f"{system} against {against}" if against else system
    sides = any_system.text_of(translator)
    text = explanation_page(title, items, (sides.source.language, sides.target.language))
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
    from reorderlab.systems.interface import open_first_pass

    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    stored = open_first_pass(folder, system)
    sentences = answer_input(
        lambda lines: stored.sentences(lines, given, tokenized),
        encoding,
        languages_of(folder, system),
        given,
    )
    reorder = stored.preorderer.permutation if indices else stored.preorderer.words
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
    lines = read_input(encoding, languages_of(folder, system), text) if text else ()
    encoded = [source.encode(source.tokenize(line)) for line in lines] if text else None
    export_system(folder, system, output, run, encoded)
