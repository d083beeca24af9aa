"""The word order of any systems' outputs, with no experiment."""

from pathlib import Path
from typing import Annotated

import typer

from reorderlab.cli.options import (
    Conllu,
    Encoding,
    Layer,
    Model,
    Tokenized,
    Trees,
    encoder_settings,
    write_output,
)


def compare(
    source: Annotated[Path, typer.Argument(metavar="SOURCE", help="The text that was translated.")],
    outputs: Annotated[
        list[Path],
        typer.Argument(metavar="OUTPUT...", help="Each system's. The first is the baseline."),
    ],
    languages: Annotated[str, typer.Option(help="The source's and the target's, such as en-de.")],
    reference: Annotated[
        list[Path] | None, typer.Option(help="A person's translation. Repeat it for several.")
    ] = None,
    documents: Annotated[Path | None, typer.Option(help="The id of each line's document.")] = None,
    groups: Annotated[
        Path | None, typer.Option(help="A label for each line, such as a domain.")
    ] = None,
    name: Annotated[str | None, typer.Option(help="The test set's name. [the source's]")] = None,
    out: Annotated[Path, typer.Option(help="The folder for the tables and the page.")] = Path(
        "comparison"
    ),
    tokenized: Tokenized = False,
    parser: Annotated[
        str | None,
        typer.Option(help="A spaCy model or folder, `stanza`, or `stanza:MODEL`. [spaCy's own]"),
    ] = None,
    conllu: Conllu = None,
    trees: Trees = None,
    model: Model = None,
    layer: Layer = None,
    encoding: Encoding = None,
) -> None:
    """Say how each system orders words, and which differences hold."""
    from reorderlab.comparing import pipeline
    from reorderlab.corpus.settings import GivenAnnotation

    found = pipeline.compare(
        source,
        outputs,
        languages=languages,
        references=reference or (),
        documents=documents,
        groups=groups,
        name=name,
        out=out,
        tokenized=tokenized,
        parser=parser,
        given=GivenAnnotation(conllu=conllu, trees=trees),
        encoder=encoder_settings(model, layer),
        encoding=encoding,
    )
    write_output([f"{found}\n\nMore in {out / 'report.html'}, and beside it."])
