import numpy as np
import pytest

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.corpus.settings import Part
from reorderlab.decoding.provenance import read_genres, train_provenance


def written(folder, **files):
    for name, lines in files.items():
        write_lines(folder / name, lines)
    return Part(source=folder / "given", target=folder / "given")


def test_a_genre_is_smoothed_towards_the_whole_by_witten_bell(tmp_path):
    part = written(
        tmp_path,
        given=["a", "dropped", "a", "a", "a b"],
        genres=["web", "lost", "web", "web", "news"],
        kept=["0", "2", "3", "4"],
        source=["a", "a", "a", "a b"],
        target=["Y", "Y", "Z", "Z"],
        links=["0-0"] * 4,
    )
    files = [tmp_path / name for name in ("source", "target", "links", "genres")]
    train_provenance(*files, part, tmp_path / "kept", tmp_path / "stored")
    provenance = _core.Provenance(tmp_path / "stored")
    assert provenance.genres == ["news", "web"]
    inverse, direct = np.transpose(provenance.probabilities("a", "Y"))
    # In the news, `a` has one link and one partner. On the web, it has three and two.
    assert direct == pytest.approx([1 / 2, (0 + 1 / 2) / (1 + 1), (2 + 2 / 2) / (3 + 2)])
    assert inverse == pytest.approx([1, 1, 1])
    assert provenance.probabilities("b", "") == [(1, 1)] * 3


@pytest.mark.parametrize(
    ("genres", "message"),
    [
        (["web", "news"], "line 3: the genre is missing"),
        (["web", "", "news"], "line 2: the genre is missing"),
        (["web", "a b", "news"], "line 2: `a b` is no genre"),
        (["web", "news", "web", "web"], "more lines"),
        (["web"] * 3, "only one genre"),
    ],
)
def test_labels_that_do_not_fit_the_text_are_refused(tmp_path, genres, message):
    part = written(tmp_path, given=["a", "b", "c"], genres=genres)
    with pytest.raises(UserError, match=message):
        list(read_genres(tmp_path / "genres", part))


def test_line_numbers_are_not_taken_for_genres(tmp_path):
    part = written(tmp_path, given=["a"] * 50, genres=map(str, range(50)))
    with pytest.raises(UserError, match="more than 32 genres"):
        list(read_genres(tmp_path / "genres", part))
