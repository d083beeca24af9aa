import pytest

from reorderlab.base.tsv import as_text_cell, read_table
from reorderlab.evaluation.analysis.systems import length_groups
from reorderlab.evaluation.analysis.widths import reordering_widths
from support.sentences import aligned


@pytest.mark.parametrize(
    ("links", "widths"),
    [
        ("0-0 1-1 2-2", []),
        ("0-1 1-0 2-2", [2]),
        ("0-2 1-3 2-0 3-1", [4]),
        ("0-2 1-1 2-0", [2, 3]),
        ("0-1 2-0", [3]),
        ("0-0 1-0", []),
        ("0-1 1-3 2-0 3-2", []),
    ],
)
def test_widths_by_hand(links, widths):
    assert list(reordering_widths(aligned(4, links).links)) == widths


def test_length_groups_leave_out_blank_lines_and_never_split_a_length():
    assert length_groups([0, *range(1, 9)]) == [(1, 2), (3, 4), (5, 6), (7, 8)]
    assert length_groups([5, 5, 5, 5, 9]) == [(5, 5), (9, 9)]


def test_cells_stay_text(tmp_path):
    assert [as_text_cell(text) for text in ("=1+1 NP", "NP VP")] == ["'=1+1 NP", "NP VP"]
    (tmp_path / "table").write_text("system\tbaseline\tbleu\nNA\t01\t\n")
    ((system, baseline, bleu),) = read_table(tmp_path / "table").values
    assert (system, baseline, bleu != bleu) == ("NA", "01", True)
