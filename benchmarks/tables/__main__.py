from pathlib import Path
from typing import Annotated

import typer

from benchmarks.tables.pages import pages_with_tables, read_tables, rewrite
from reorderlab.base.errors import UserError


def main(
    experiments: Annotated[Path, typer.Argument(help="Holds a folder for each experiment.")],
) -> None:
    """Rewrite the docs' tables. Those whose systems have not been run stay as they are."""
    try:
        rewrite(pages_with_tables(), read_tables(), experiments)
    except (UserError, FileNotFoundError) as error:
        raise SystemExit(f"Error: {error}") from None


if __name__ == "__main__":
    typer.run(main)
