"""The word order of any systems' outputs, with no experiment."""

from pathlib import Path
from typing import Annotated

import typer

from reorderlab.cli.options import Encoding, Layer, Model, Tokenized, encoder_settings, write_output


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
    out: Annotated[Path, typer.Option(help="The folder for the tables and the page.")] = Path(
        "comparison"
    ),
    tokenized: Tokenized = False,
    parser: Annotated[
        str | None, typer.Option(help="A spaCy model or its folder. [the language's official one]")
    ] = None,
    model: Model = None,
    layer: Layer = None,
    encoding: Encoding = None,
) -> None:
    """Say how each system orders words, and which differences hold."""
    from reorderlab import api
    from reorderlab.evaluation.report.verdict import verdicts
    from reorderlab.evaluation.summary_text import read_summary, summary_text

    found = api.compare(
        source,
        outputs,
        languages=languages,
        references=reference or (),
        documents=documents,
        out=out,
        tokenized=tokenized,
        parser=parser,
        encoder=encoder_settings(model, layer),
        encoding=encoding,
    )
    paragraphs = [summary_text(read_summary(out / "summary.tsv")), *verdicts(*found)]
    write_output(["\n\n".join([*paragraphs, f"More in {out / 'report.html'}, and beside it."])])
