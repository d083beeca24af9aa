import pytest

from reorderlab.text.paragraphs import sentence_starts, word_spans
from reorderlab.text.side import Side


@pytest.mark.parametrize(
    ("language", "sentences"),
    [
        (
            "en",
            ['"Go home." ', '"Why?" she asked. ', "Mr. Lee left (at 3.30 p.m. or so.) ", "Good!!!"],
        ),
        ("en", ["A heading\n", "a chat line\n", "It ends. ", "so does this"]),
        ("en", ["'It is late.' ", "“I know,” he said. ", "Fine! 😀 ", "Bye."]),
        ("de", ["Er rief: „Halt!“ ", "„Warum?“, fragte sie. ", "»Darum.« ", "Gut."]),
        ("fr", ["Il dit : « Viens ! » ", "« Non. » ", "Bon."]),
        ("zh", ["他说：“走吧。”", "“好！”", "我们走了。"]),
        ("ja", ["「行こう。」", "雨だ。"]),
        ("hi", ["वह आया। ", "हम गए।"]),
    ],
)
def test_a_sentence_keeps_its_closing_marks_and_ends_at_a_line_break(language, sentences):
    line = "".join(sentences)
    spans = word_spans(line, Side(role="source", language=language).tokenize(line))
    starts = [spans[word][0] for word in sentence_starts(line, spans)]
    assert [line[a:b] for a, b in zip(starts, [*starts[1:], None], strict=True)] == sentences


def test_tokenised_text_is_cut_by_the_pairs_of_its_quotes():
    line = 'he left . " go . " we went .'
    assert sentence_starts(line, word_spans(line, line.split())) == [0, 3, 7]


def test_a_word_that_stands_for_a_space_has_no_characters():
    assert word_spans("ไป มา", ["ไป", "▁", "มา"]) == [(0, 2), (3, 3), (3, 5)]
