import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.corpus.alignment.links import import_links
from reorderlab.corpus.settings import Part


def imported(folder, links, text="a b\nc\nd e"):
    for name, content in {"text": text, "links": links, "kept": "0\n1\n2"}.items():
        write_lines(folder / name, [content])
    part = Part(source=folder / "text", target=folder / "text")
    import_links(part, folder / "links", folder / "kept", folder / "sure", folder / "possible")
    return [list(stored_lines(folder / name)) for name in ("sure", "possible")]


@pytest.mark.parametrize(
    "links",
    [
        "0001 1 2 S\n0001 2 1 P\n0002 1 0 S\n0003 2 2 S",
        "3\t2\t2\tS\t0.9\n1\t1\t2\tS\t1\n\n1\t2\t1\tP\t.5",
        "1 1 2\n1 2 1 P\n3 2 2 0.75\n3 0 1",
        "0\t0-1 1p0\n1\t\n2\t1-1",
        "a b\ta b\t0-1 1p0\nc\tc\t\nd e\td e\t1-1",
    ],
)
def test_each_form_gives_the_same_links(tmp_path, links):
    assert imported(tmp_path, links) == [["0-1", "", "1-1"], ["0-1 1-0", "", "1-1"]]


def test_the_texts_line_numbers_are_no_words(tmp_path):
    with pytest.raises(UserError, match="out of range for 2 source and 2 target words"):
        imported(tmp_path, "0\t0-0 2-2\n1\t\n2\t", "0\ta b\n1\tc\n2\td e")


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ("1 1 1\n4 1 1", "line 2: there is no sentence 4"),
        ("0 1 1", "line 1: there is no sentence 0"),
        ("1 1 1\n0-0", "line 2: `0-0` is not a link in the form of the first"),
        ("1 1 1\n3 1 3", "sentence 3: word 3 is beyond its 2 target words"),
    ],
)
def test_a_wrong_naacl_link_is_named_as_the_file_has_it(tmp_path, links, message):
    with pytest.raises(UserError, match=message):
        imported(tmp_path, links)
