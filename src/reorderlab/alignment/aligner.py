"""Word alignment in one direction, with Thot's seeded eflomal (Östling and Tiedemann 2016)."""

from collections.abc import Sequence
from pathlib import Path

from thot.alignment import EflomalAlignmentModel

from reorderlab.alignment.links import Links, format_links
from reorderlab.files import stored_lines, write_lines
from reorderlab.progress import tracked


def align(
    texts: Sequence[tuple[Path, Path]], output: Path, *, reverse: bool, samplers: int, seed: int
) -> None:
    """Learn from all the (source, target) `texts`, and write the links of the last.

    Each target word gets at most one source word, or the other way round if `reverse`. Either way,
    the links that are written have the source first.
    """
    model = EflomalAlignmentModel()
    model.deterministic = True
    model.seed = seed % 2**31
    model.num_samplers = samplers
    model.emit_training_alignments = True
    for source, target in texts:
        start = model.num_sentence_pairs
        for pair in zip(stored_lines(source), stored_lines(target), strict=True):
            # The prefix keeps words such as NULL apart from Thot's own symbols.
            sides = [[f"_{word}" for word in line.split()] for line in pair]
            model.add_sentence_pair(sides[reverse], sides[not reverse])

    model.start_training()
    for _ in tracked(range(model.scheduled_iterations), "aligning", model.scheduled_iterations):
        model.train()
    model.end_training()

    def links(index: int) -> Links:
        matrix = model.get_training_alignment(index)[1].to_numpy()
        return list(zip(*(matrix.T if reverse else matrix).nonzero(), strict=True))

    write_lines(
        output, (format_links(links(index)) for index in range(start, model.num_sentence_pairs))
    )
