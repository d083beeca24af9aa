import gzip
import string
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from reorderlab import api
from reorderlab.cli import app
from reorderlab.corpus.alignment import encoder_aligner
from reorderlab.corpus.alignment.encoder_aligner import EncoderAligner
from reorderlab.corpus.alignment.links import read_given_links
from reorderlab.corpus.alignment.plain_text import split_words
from reorderlab.corpus.settings import Part
from reorderlab.encoder.encoding import Encoder
from support.public_data import corpus
from support.tiny_encoder import write_tiny_encoder

pytestmark = pytest.mark.xdist_group("encoder")


@pytest.fixture(scope="module")
def settings(tmp_path_factory):
    folder = write_tiny_encoder(tmp_path_factory.mktemp("encoder"))
    return api.EncoderSettings(model=str(folder), layer=2)


@pytest.fixture
def command(settings, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(source, target, *options):
        (tmp_path / "source").write_text(source)
        (tmp_path / "target.gz").write_bytes(gzip.compress(target.encode()))
        arguments = ["align", "source", "target.gz", "--model", settings.model, "--layer", "2"]
        return CliRunner().invoke(app, [*arguments, *options], catch_exceptions=False)

    return run


def pairs(links):
    return [link[:2] for link in links]


def test_raw_text_gets_links_line_for_line_and_shows_its_tokens(command, tmp_path):
    result = command("a, b.\n\nc\n", "b a,.\r\nd\r\n\r\n", "--tokens", "tokens")
    assert result.stdout == "0-1 1-2 2-0 3-3\n\n\n"
    assert (tmp_path / "tokens").read_text() == "a , b .\tb a , .\n\td\nc\t\n"


def test_gold_links_count_the_texts_own_tokens(command, tmp_path):
    (tmp_path / "gold").write_text("0-2 1p1 2-1\n")
    result = command("a, b c\n", "c b a,\n", "--gold", "gold")
    assert result.stdout == "0-2 1-1 2-0\n"
    assert "precision 66.7, recall 50.0, alignment error rate 40.0" in result.stderr


@pytest.mark.parametrize(
    ("target", "options", "message"),
    [
        ("a\n", [], "source has 2 lines, but target.gz has 1"),
        ("a\nb\n", ["--languages", "english"], "not two languages"),
        ("a\nb\n", ["--encoding", "none"], "Unknown encoding"),
        ("a\nb\n", ["--tokens", "source"], "would overwrite"),
    ],
)
def test_mistakes(command, target, options, message):
    with pytest.raises(api.UserError, match=message):
        command("a\nb\n", target, *options)


def test_text_is_cut_without_knowing_its_language():
    words = split_words("Größe (3.5 m), 我们喜欢音乐。", None, tokenized=False)
    assert words == ["Größe", "(", "3.5", "m", ")", ",", "我们", "喜欢", "音乐", "。"]


def test_a_paragraph_longer_than_the_window_is_aligned_whole(settings):
    letters = string.ascii_lowercase
    (found,) = api.align([" ".join(letters)], [" ".join(letters[::-1])], encoder=settings)
    assert pairs(found.links) == [(number, 25 - number) for number in range(26)]


def test_unequal_lists():
    with pytest.raises(api.UserError, match="2 sources, but 1 targets"):
        api.align(["a", "b"], ["a"])


def test_a_source_is_encoded_once_for_all_its_translations(settings, monkeypatch):
    encoder, seen = Encoder(settings), []
    encode = encoder.encode
    monkeypatch.setattr(encoder, "encode", lambda batch: seen.extend(batch) or encode(batch))
    found = EncoderAligner(encoder).align([("ab", "ba"), ("ab", "cab"), ("ab", "ba")])
    assert list(map(pairs, found)) == [[(0, 1), (1, 0)], [(0, 1), (1, 2)], [(0, 1), (1, 0)]]
    assert sorted(map("".join, seen)) == ["ab", "ba", "cab"]


def test_proposals_stay_with_their_pairs_across_chunks(settings, monkeypatch):
    monkeypatch.setattr(encoder_aligner, "_CHUNK_WORDS", 8)
    chosen = [[(0, 0)], [(0, 3)], [(0, 3)], [(0, 0)], [(0, 3)]]
    aligner = EncoderAligner(Encoder(settings), precise=True)
    found = aligner.combine([("a", "abba")] * 5, ([links, links] for links in chosen))
    assert list(map(pairs, found)) == chosen


@pytest.mark.parametrize("invisible", ["\u200b", "\u00ad", "\u200f\ufeff", "\x07", "\u200d"])
def test_an_invisible_token_keeps_its_number(command, tmp_path, invisible):
    texts = f"a {invisible} b c\n", f"{invisible} c b a\n"
    assert command(*texts, "--tokenized", "--tokens", "tokens").stdout == "0-3 2-2 3-1\n"
    assert [len(side.split()) for side in (tmp_path / "tokens").read_text().split("\t")] == [4, 4]
    (tmp_path / "gold").write_text("0-3 2-2 3-1\n")
    assert "error rate 0.0" in command(*texts, "--gold", "gold").stderr


def test_given_links_count_an_invisible_token_that_the_workflow_drops(tmp_path):
    for name, text in {"en": "a \u200b b", "xx": "b a", "links": "0-1 1-1 2-0"}.items():
        (tmp_path / name).write_text(f"{text}\n")
    part = Part(source=tmp_path / "en", target=tmp_path / "xx")
    assert list(read_given_links(part, tmp_path / "links")) == [[(0, 1), (1, 0)]]


def test_a_script_that_the_encoder_lacks_is_named_but_a_stray_sign_is_not(command, caplog):
    command("a b ☃\n☃\n", "b ж a\n☃\n")
    assert "cannot read" not in caplog.text
    caplog.clear()
    command("a b.\na\n", "ⴰⵎⴰⵏ ⴳ.\na\n")
    (warning,) = caplog.messages
    assert "cannot read most words, such as `ⴰⵎⴰⵏ`, in 1 of 2 target lines" in warning


@pytest.mark.parametrize(
    ("line", "message"),
    [("a " * 50_000, "target.gz, line 2: 50,000 words"), ("ab," * 6000, "`ab,ab,.* 18,000 of")],
    ids=["words", "subwords"],
)
def test_an_endless_line_is_refused_before_anything_is_encoded(command, monkeypatch, line, message):
    monkeypatch.delattr(Encoder, "_fill")
    with pytest.raises(api.UserError, match=message):
        command("a\nb\n", f"a\n{line}\n", "--tokenized")


@pytest.mark.parametrize(
    ("english", "marked", "bare"),
    [
        ("The girl read the book .", "قَرَأَتِ ٱلْبِنْتُ الْكِتَـــابَ .", "قرأت البنت الكتاب ."),
        ("The girl read a book .", "הַיַּלְדָּה קָרְאָה סֵפֶר .", "הילדה קראה ספר ."),
    ],
    ids=["Arabic", "Hebrew"],
)
def test_vowel_marks_change_no_link(labse, english, marked, bare):
    found, wanted = api.align([english] * 2, [marked, bare], tokenized=True, encoder=labse)
    assert found.links == wanted.links
    assert {link.source for link in found.links} >= {1, 2, 4}


def test_pytorch_is_never_imported_to_open_an_encoder(settings):
    Encoder(settings)
    code = f"""if True:
        import sys
        from reorderlab.corpus.alignment.plain_text import EncoderSettings, align_lines
        print(*align_lines([("a b", "b a")], EncoderSettings(**{dict(settings)})))
        sys.exit(bool({{"torch", "transformers"}} & set(sys.modules)))
    """
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "limit"),
    [("gold-en-fr", 4.5), ("gold-ro-en", 20.8), ("gold-zh-en", 16.3), ("kftt-gold-en-ja", 43.0)],
)
def test_labse_does_as_well_as_with_the_published_matching(labse, name, limit):
    files = [str(corpus(name) / f"gold.{ending}") for ending in (*name.split("-")[-2:], "align")]
    result = CliRunner().invoke(app, ["align", *files[:2], "--gold", files[2]])
    assert float(result.stderr.split()[-1]) <= limit
