import pytest

from reorderlab.text.side import Side
from reorderlab.text.truecasing import Truecaser, output_text

TURKISH = Side(role="target", language="tr")
TEXT = [
    "Dün İzmir'de yeni bir ev gördük. Bir ırmak yoktu.",
    "Biz NATO için yeni bir iş bulduk.",
    "O yeni geldi, ama Yeni Zelanda uzak.",
    "Bu Yeni Zelanda için iyi.",
]


@pytest.fixture(scope="module")
def restored(tmp_path_factory):
    path = tmp_path_factory.mktemp("truecaser") / "model.json"
    Truecaser.train(lambda: map(TURKISH.tokenize, TEXT), TURKISH).write(path)

    def restore(line, source=()):
        lower = TURKISH.encode(TURKISH.tokenize(line))
        return output_text(lower, TURKISH, Truecaser.read(path), source)

    return restore


@pytest.mark.parametrize(
    "line",
    [
        "İyi bir ev İzmir'de.",
        "Irmak NATO için uzak. İş yoktu.",
        "Biz yeni bir Yeni Zelanda gördük.",
        "",
    ],
)
def test_names_starts_and_contexts(restored, line):
    assert restored(line) == line


def test_an_unknown_word_has_the_sources_case(restored):
    assert restored("Bu McAdam için.", ["For", "McAdam"]) == "Bu McAdam için."


def test_text_without_capitals_gets_none():
    truecaser = Truecaser.train(lambda: [["bir", "ev", "."]], TURKISH)
    assert truecaser.restore(["ev", ".", "bir"]) == ["ev", ".", "bir"]
