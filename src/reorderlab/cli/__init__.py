"""The `reorderlab` command. Commands import what they need, so that `--help` is quick."""

import logging
import sys

import typer

from reorderlab.base.errors import UserError, explained
from reorderlab.cli import alignment, annotation, comparison, experiments, reranking, systems

app = typer.Typer(
    help="Find out whether source syntax puts a translation's words in a better order.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    # Loading Rich's formatter would double the time that `--help` takes.
    rich_markup_mode=None,
)
app.command()(experiments.init)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(
    experiments.run
)
for command in (
    *(systems.translate, systems.explain, systems.preorder, reranking.rerank, systems.export),
    *(annotation.annotate, annotation.assess, comparison.compare, alignment.align),
):
    app.command()(command)


def main() -> None:
    from reorderlab.jobs.job import LabelledFormatter, prepare_process

    prepare_process()
    terminal = logging.StreamHandler()
    terminal.setFormatter(LabelledFormatter("reorderlab"))
    logging.getLogger("reorderlab").addHandler(terminal)
    logging.getLogger("reorderlab").setLevel(logging.INFO)
    try:
        app()
    except (UserError, OSError, MemoryError) as error:
        sys.exit(f"Error: {explained(error)}")
