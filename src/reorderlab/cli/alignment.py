"""Word links between a text and its translation, with no experiment."""

from pathlib import Path
from typing import Annotated

import typer

from reorderlab.base.errors import UserError
from reorderlab.cli.options import Encoding, Layer, Model, Tokenized, encoder_settings, write_output


def align(
    source: Annotated[Path, typer.Argument(metavar="SOURCE", help="The text.")],
    target: Annotated[Path, typer.Argument(metavar="TARGET", help="Its translation.")],
    tokenized: Tokenized = False,
    gold: Annotated[
        Path | None, typer.Option(help="Links made by people, to score by. Implies --tokenized.")
    ] = None,
    tokens: Annotated[
        Path | None, typer.Option(help="Write the words that links count here, in two columns.")
    ] = None,
    languages: Annotated[
        str | None, typer.Option(help="Such as en-ja, for these languages' own tokenisers.")
    ] = None,
    precise: Annotated[
        bool, typer.Option("--precise", help="Link only words that are each other's best match.")
    ] = False,
    model: Model = None,
    layer: Layer = None,
    encoding: Encoding = None,
) -> None:
    """Link the words of a text and its translation, with a pretrained encoder.

    Each line gets a line of `source-target` links, counted from 0.
    """
    from contextlib import nullcontext

    from reorderlab.base.fields import split_field
    from reorderlab.corpus.alignment.error_rate import score_links
    from reorderlab.corpus.alignment.invisible_tokens import among_visible, read_tokenized_pairs
    from reorderlab.corpus.alignment.links import format_links, read_graded_links
    from reorderlab.corpus.alignment.plain_text import align_lines, parse_languages, part_of
    from reorderlab.corpus.parallel import read_training_pairs

    given = [split_field(path)[0].resolve() for path in (source, target, gold) if path]
    if tokens and tokens.resolve() in given:
        raise UserError(f"--tokens would overwrite {tokens}. Name a new file.")
    named = parse_languages(languages)
    part = part_of(source, [target], named, encoding)
    tokenized = tokenized or bool(gold)
    pairs = list(read_tokenized_pairs(part) if tokenized else read_training_pairs(part))
    expected = list(read_graded_links(part, gold, pairs)) if gold else None
    settings, names = encoder_settings(model, layer), (str(source), str(target))
    aligned = align_lines(pairs, settings, named, tokenized=tokenized, precise=precise, names=names)
    found = []
    # It may be a pipe or a terminal, so it is written in place.
    with tokens.open("w", encoding="utf-8") if tokens else nullcontext() as file:
        for pair in aligned:
            links = [(link.source, link.target) for link in pair.links]
            write_output([format_links(links)])
            found.append(among_visible(links, pair.source, pair.target))
            if file:
                sides = pair.source, pair.target
                shown = (" ".join(word or "\u200b" for word in words) for words in sides)
                print(*shown, sep="\t", file=file)
    if expected is not None:
        scores = "precision {:.1f}, recall {:.1f}, alignment error rate {:.1f}"
        typer.echo(scores.format(*score_links(found, expected)), err=True)
