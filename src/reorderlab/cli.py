"""The `reorderlab` command. Commands import what they need, so that `--help` is quick."""

import logging
import sys
from collections.abc import Iterable, Iterator
from io import BufferedIOBase
from pathlib import Path
from typing import Annotated, cast

import typer

from reorderlab.errors import UserError, explained

app = typer.Typer(
    help="Find out whether source syntax puts a translation's words in a better order.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

Folder = Annotated[Path, typer.Argument(metavar="DIR", help="The experiment's folder.")]
SystemName = Annotated[str, typer.Argument(metavar="SYSTEM", help="A name under `systems`.")]
Encoding = Annotated[str | None, typer.Option(help="The input's, if not UTF-8.")]
Conllu = Annotated[Path | None, typer.Option(help="The text's dependencies, in CoNLL-U.")]
Trees = Annotated[Path | None, typer.Option(help="The text's Penn-style trees.")]
Roles = Annotated[Path | None, typer.Option(help="The text's semantic roles.")]
Run = Annotated[int, typer.Option(min=1, help="The tuning run whose weights are used.")]


@app.command()
def init(folder: Folder) -> None:
    """Write a commented config.yaml for a new experiment."""
    from reorderlab.workflow.launcher import create_experiment

    path = create_experiment(folder)
    print(f"Wrote {path}. Name your corpus in it, then: reorderlab run {folder}", file=sys.stderr)


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def run(folder: Folder, context: typer.Context) -> None:
    """Run the workflow in DIR. Further arguments go to Snakemake."""
    from reorderlab.workflow.launcher import run_workflow

    run_workflow(folder, context.args)


@app.command()
def translate(
    folder: Folder,
    system: SystemName,
    threads: Annotated[int, typer.Option(min=1, help="Sentences translated at once.")] = 1,
    scores: Annotated[
        bool, typer.Option("--scores", help="Add a tab and the model score.")
    ] = False,
    run: Run = 1,
    encoding: Encoding = None,
    conllu: Conllu = None,
    trees: Trees = None,
    roles: Roles = None,
) -> None:
    """Translate standard input, line for line, with a tuned system."""
    from reorderlab.config.annotation import GivenAnnotation
    from reorderlab.decoding.translator import Translator

    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    translations = Translator(folder, system, run).translate(_input(encoding), threads, given)
    _output(f"{text}\t{score:.6f}" if scores else text for text, score in translations)


@app.command()
def annotate(
    folder: Folder,
    encoding: Encoding = None,
    conllu: Conllu = None,
    trees: Trees = None,
    roles: Roles = None,
) -> None:
    """Write the parse and the semantic roles of each line of standard input."""
    from reorderlab.annotation.formats.propbank import format_sentence
    from reorderlab.config.annotation import GivenAnnotation
    from reorderlab.workflow.annotating import open_annotator

    annotator, side = open_annotator(folder, ["synsets"] if roles else ["roles", "synsets"])
    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    sentences = enumerate(annotator.annotate(map(side.tokenize, _input(encoding)), given), 1)
    _output(line for numbered in sentences for line in format_sentence(*numbered))


@app.command()
def assess(folder: Folder, conllu: Conllu = None, trees: Trees = None, roles: Roles = None) -> None:
    """Score the experiment's annotation against a treebank's."""
    from reorderlab.annotation import assessment
    from reorderlab.workflow.annotating import open_annotator

    if not (conllu or trees or roles):
        raise UserError("Name the true annotation with --conllu, --trees or --roles.")
    annotator, _ = open_annotator(folder, ["roles"] if roles else [])
    scores = [
        *(assessment.assess_dependencies(annotator, conllu) if conllu else ()),
        *(assessment.assess_trees(annotator, trees) if trees else ()),
        *(assessment.assess_trees(annotator, trees, conllu) if trees and conllu else ()),
        *(assessment.assess_roles(annotator, roles) if roles else ()),
    ]
    _output(["measure\tscore", *(f"{name}\t{score:.2f}" for name, score in scores)])


@app.command()
def export(
    folder: Folder,
    system: SystemName,
    output: Annotated[Path, typer.Argument(metavar="OUT", help="A new or empty folder.")],
    run: Run = 1,
) -> None:
    """Write a baseline's tables, language model and weights, with a moses.ini."""
    from reorderlab.decoding.moses_export import export_system

    export_system(folder, system, output, run)


def _input(encoding: str | None) -> Iterator[str]:
    from reorderlab.progress import tracked
    from reorderlab.text.reader import clean, decode_lines

    lines = decode_lines(cast(BufferedIOBase, sys.stdin.buffer), "standard input", encoding)
    return tracked(map(clean, lines), "lines read")


def _output(lines: Iterable[str]) -> None:
    """As UTF-8, whatever the locale."""
    sys.stdout.buffer.writelines(f"{line}\n".encode() for line in lines)
    sys.stdout.buffer.flush()


def main() -> None:
    from reorderlab.workflow.job import LabelledFormatter, stop_at_once_on_interrupt

    stop_at_once_on_interrupt()
    terminal = logging.StreamHandler()
    terminal.setFormatter(LabelledFormatter("reorderlab"))
    logging.getLogger("reorderlab").addHandler(terminal)
    logging.getLogger("reorderlab").setLevel(logging.INFO)
    try:
        app()
    except (UserError, OSError, MemoryError) as error:
        sys.exit(f"Error: {explained(error)}")
