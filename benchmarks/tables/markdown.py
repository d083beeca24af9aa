"""Markdown tables, as rows of cells by their headings."""

from collections.abc import Iterable, Sequence

Cells = dict[str, str]


def as_markdown(headings: Sequence[str], rows: Iterable[Cells]) -> str:
    lines = [headings, ["---"] * len(headings)]
    lines += [[cells.get(heading, "") for heading in headings] for cells in rows]
    return "".join(f"| {' | '.join(line)} |\n".replace("  ", " ") for line in lines)


def from_markdown(text: str) -> list[Cells]:
    headings, _, *lines = (
        [cell.strip() for cell in line.split("|")[1:-1]] for line in text.splitlines()
    )
    return [dict(zip(headings, line, strict=True)) for line in lines]
