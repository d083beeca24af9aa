import pytest

from reorderlab.text.escaping import escape, unescape
from reorderlab.text.side import Side

AWKWARD = ["|||", "a|b", "[X,1]", "[]", "<s>", "</s>", "<unk>", "item(s)", "&amp;", "&#124;"]


@pytest.mark.parametrize("word", [*AWKWARD, "&amp;lt;"])
def test_escaping_hides_what_tables_reserve_and_is_undone(word):
    assert not set(escape(word)) & set("|<>[]")
    assert unescape(escape(word)) == word


@pytest.mark.parametrize("language", ["en", "fa", "zh", "ja"])
@pytest.mark.parametrize("role", ["source", "target"])
def test_awkward_words_come_out_as_they_went_in(language, role):
    side = Side(role=role, language=language, lowercase=False)
    words = [*AWKWARD, "می\u200cروم", "👩\u200d💻"]
    assert side.tokenize(" ".join(words)) == words
    assert side.decode(side.encode(words)) == " ".join(words)


@pytest.mark.parametrize(
    ("language", "line", "tokens"),
    [
        ("en", 'I don\'t know "why", Tom.', 'I don \'t know "￭ why ￭" , Tom .'),
        ("zh", "我们喜欢Tom Lee的音乐。", "我们 喜欢 Tom Lee 的 音乐 。"),
        ("ja", "私は猫が好きです。", "私 は 猫 が 好き です 。"),
        ("fa", "کجا می\u200cروی؟", "کجا می\u200cروی ؟"),
    ],
)
def test_target_text_is_tokenised_and_restored(language, line, tokens):
    side = Side(role="target", language=language, lowercase=False)
    assert side.tokenize(line) == tokens.split()
    assert side.decode(side.encode(tokens.split())) == line


def test_source_text_gets_the_parsers_tokens():
    assert Side(role="source", language="en").tokenize("I don't.") == ["I", "do", "n't", "."]


def test_tokenised_text_is_left_alone():
    side = Side(role="target", language="en", tokenized=True)
    assert side.decode(side.encode(side.tokenize("Don't stop ."))) == "don't stop ."


@pytest.mark.parametrize(
    ("language", "expected"), [("tr", "ırmak istanbul"), ("en", "irmak istanbul")]
)
def test_lower_case_is_the_languages_own(language, expected):
    assert Side(role="target", language=language).fold_case("Irmak İstanbul") == expected
