import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.decoding.language_model import import_arpa
from reorderlab.text.escaping import escape


@pytest.fixture
def imported(tmp_path):
    def words_of(words, corpus):
        entries = [f"-1\t{word}" for word in words.split()]
        write_lines(tmp_path / "given", ["\\data\\", "\\1-grams:", "-1\t<s>", *entries, "\\end\\"])
        write_lines(tmp_path / "text", [escape(corpus)])
        import_arpa(tmp_path / "given", None, tmp_path / "ours", tmp_path / "text")
        return " ".join(line.split("\t")[1] for line in list(stored_lines(tmp_path / "ours"))[3:-1])

    return words_of


@pytest.mark.parametrize(
    ("words", "corpus"),
    [
        ("a & | 's", "a & | 's"),
        ("a &amp; &#124; 's", "a & | 's"),
        ("a &amp; &#124; &apos;s", "a & | 's"),
        ("a &amp; &apos;s", "a &amp; &apos;s"),
        ("a &amp;amp; &amp;apos;s", "a &amp; &apos;s"),
        ("a & &amp;", "a & &amp;"),
    ],
)
def test_its_words_are_escaped_exactly_as_the_corpus_is(imported, caplog, words, corpus):
    assert imported(words, corpus) == escape(corpus)
    assert not caplog.text


@pytest.mark.parametrize(
    ("words", "cause"),
    [("IRMAK İNCE .", "case"), ("▁ır mak ▁in ce .", "subwords"), ("river thin .", "language")],
)
def test_a_model_of_other_words_gives_a_warning_with_the_cause(imported, caplog, words, cause):
    imported(words, "ırmak ince .")
    assert "almost none of the words" in caplog.text and cause in caplog.text


def test_a_kenlm_binary_is_named(tmp_path):
    (tmp_path / "lm").write_bytes(b"mmap lm http://kheafield.com/code format version 5\n\0\x80\xff")
    with pytest.raises(UserError, match="KenLM binary"):
        import_arpa(tmp_path / "lm", None, tmp_path / "ours")
