from random import Random

import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.corpus.alignment.aligner import align
from reorderlab.corpus.alignment.error_rate import write_error_rate
from reorderlab.corpus.alignment.links import format_links, parse_links
from reorderlab.corpus.alignment.settings import AlignerSpec, Alignment
from reorderlab.corpus.alignment.symmetrization import symmetrize
from reorderlab.corpus.alignment.trained import TrainedAligner
from reorderlab.text.side import Side


# 1-1 touches the shared 0-0. Of the rest, 4-4 joins two free words, and 1-6 only one.
@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("intersection", "0-0"),
        ("union", "0-0 1-1 1-6 4-4"),
        ("grow-diag", "0-0 1-1"),
        ("grow-diag-final", "0-0 1-1 1-6 4-4"),
        ("grow-diag-final-and", "0-0 1-1 4-4"),
    ],
)
def test_symmetrization(method, expected):
    links = symmetrize(parse_links("0-0 1-1 1-6"), parse_links("0-0 4-4"), method)
    assert format_links(links) == expected
    assert symmetrize([], [], method) == []


@pytest.mark.parametrize("reverse", [False, True])
def test_the_aligner_repeats_itself_and_writes_the_source_first(tmp_path, reverse):
    random = Random(1)
    sentences = [random.sample(["NULL", *"abcdefghijk"], 3) for _ in range(300)]
    write_lines(tmp_path / "source", map(" ".join, sentences))
    write_lines(tmp_path / "target", (f"{b}* {c}* {a}*" for a, b, c in sentences))
    for name in ("first", "second"):
        align(
            [(tmp_path / "source", tmp_path / "target")],
            tmp_path / name,
            Alignment(samplers=2),
            reverse=reverse,
            seed=5,
        )
    links = list(stored_lines(tmp_path / "first"))
    assert links == list(stored_lines(tmp_path / "second"))
    assert links.count("0-2 1-0 2-1") > 290


def test_the_error_rate_by_hand(tmp_path):
    write_lines(tmp_path / "given", ["0-0 1-1 2-2", "0-0"])
    write_lines(tmp_path / "found", ["0-0", ""])
    write_error_rate(tmp_path / "given", tmp_path / "found", tmp_path / "table", tmp_path / "given")
    assert list(stored_lines(tmp_path / "table"))[1] == "2\t4\t100.0000\t25.0000\t60.0000\t0"


def test_a_saved_aligner_aligns_new_text_and_is_refused_when_damaged(tmp_path):
    random = Random(1)
    sentences = [random.sample("abcdefghijk", 3) for _ in range(300)]
    write_lines(tmp_path / "source", map(" ".join, sentences))
    write_lines(tmp_path / "target", (f"{b}* {c}* {a}*" for a, b, c in sentences))
    for name in ("forward", "reverse"):
        texts, options = (
            [(tmp_path / "source", tmp_path / "target")],
            {"settings": Alignment(samplers=1), "seed": 1},
        )
        align(
            texts, tmp_path / "links", reverse=name == "reverse", model=tmp_path / name, **options
        )
    spec = AlignerSpec(folder=tmp_path, symmetrization="intersection")
    target = Side(role="target", language="xx", tokenized=True)

    aligner = TrainedAligner(spec, target, target)
    links = aligner.derivation("k a c", "A* C* K*").links
    assert [link[:2] for link in links] == [(0, 2), (1, 0), (2, 1)]
    assert min(link.strength for link in links) > 0.9
    assert aligner.derivation("", "a*").links == aligner.derivation("a " * 2000, "a*").links == []

    largest = max((tmp_path / "forward").iterdir(), key=lambda path: path.stat().st_size)
    largest.write_bytes(largest.read_bytes()[:-9])
    with pytest.raises(UserError, match="truncated or damaged"):
        TrainedAligner(spec, target, target)
