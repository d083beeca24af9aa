import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.corpus.alignment.error_rate import write_error_rate
from reorderlab.corpus.alignment.links import import_links
from reorderlab.corpus.settings import Part
from support.experiments import read_table


def imported(folder, links):
    for name, line in {"text": "a b c d", "links": links, "kept": "0"}.items():
        write_lines(folder / name, [line])
    part = Part(source=folder / "text", target=folder / "text")
    import_links(part, folder / "links", folder / "kept", folder / "sure", folder / "possible")
    return [next(stored_lines(folder / name)) for name in ("sure", "possible")]


@pytest.mark.parametrize("links", ["0-0 1p1 2-2", "2-2 1?1 0s0", "0-0-S 1-1-P 2-2"])
def test_each_notation_and_the_error_rate_by_both(tmp_path, links):
    assert imported(tmp_path, links) == ["0-0 2-2", "0-0 1-1 2-2"]
    write_lines(tmp_path / "found", ["0-0 1-1 2-3 3-3"])
    write_error_rate(*(tmp_path / name for name in ("sure", "found", "rate", "possible")))
    (row,) = read_table(tmp_path / "rate")
    assert [float(row[key]) for key in ("precision", "recall", "aer")] == [50, 50, 50]
    assert (row["links"], row["possible_links"]) == ("2", "1")


def test_a_possible_link_must_be_in_range(tmp_path):
    with pytest.raises(UserError, match="1-9 is out of range"):
        imported(tmp_path, "0-0 1p9")
