"""Target text comes back with the same characters, in any language."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from reorderlab.corpus.settings import Languages
from reorderlab.evaluation.tokenization import bleu_tokenizer_name
from reorderlab.text.reader import clean
from reorderlab.text.side import Side

LINES = {
    "tr": "Ali'nin kedisi Ankara’da mı?",
    "uk": "М'яч — це «сім'я»?",
    "ca": "D'on vens? Dóna-m'ho , col·lega.",
    "fra": "Qu’est-ce que c’est ? « Rien » !",
    "en": "It's 10:45... (or so) , 'he' said--twice.",
    "hi": "वह किताब पढ़ रही है।",
    "th": "วันนี้อากาศดี ไปเที่ยวกัน",
    "lo": "ຂ້ອຍຮັກເຈົ້າຫຼາຍ",
    "km": "ខ្ញុំចូលចិត្តអានសៀវភៅ។",
    "my": "ကျွန်တော်စာဖတ်နေတယ်။",
    "yo": "Ẹ̀gbọ́n mi fẹ́ràn ọ̀gẹ̀dẹ̀.",
    "kor": "저는 매일 책을 읽습니다.",
    "zh-TW": "我們 喜歡Tom的音樂。",
    "ja": "これは 3 冊の本 (ほん) です。",
}


def target(code, **settings):
    language = Languages(source="en", target=code).target
    return Side(role="target", language=language, **{"lowercase": False} | settings)


def round_trip(side, line):
    return side.decode(side.encode(side.tokenize(line)))


@pytest.mark.parametrize("code", LINES)
def test_sentences(code):
    assert round_trip(target(code), clean(LINES[code])) == clean(LINES[code])


AWKWARD = "".join(sorted(set("".join(LINES.values())))) + "￭▁@&|<>[]\u200d\u0301👩🏽"


@pytest.mark.parametrize("code", ["en", "fr", "th", "zh", "ja"])
@settings(deadline=None)  # the first call loads a tokeniser
@given(st.text(max_size=30) | st.text(st.sampled_from(AWKWARD), max_size=30))
def test_any_text(code, text):
    assert round_trip(target(code), clean(text)) == clean(text)


@pytest.mark.parametrize("role", ["source", "target"])
@pytest.mark.parametrize(
    ("code", "word"),
    [
        ("th", "อากาศ"),
        ("lo", "ເຈົ້າ"),
        ("km", "សៀវភៅ"),
        ("yo", "ọ̀gẹ̀dẹ̀"),
        ("hi", "किताब"),
        ("kor", "매일"),
    ],
)
def test_words_are_found_and_left_whole(role, code, word):
    side = target(code).model_copy(update={"role": role})
    assert clean(word) in side.tokenize(clean(LINES[code]))


def test_a_stored_system_keeps_its_tokens():
    assert target("tr", reversible=False).tokenize("Ali'nin") == ["Ali", "'", "nin"]


@pytest.mark.parametrize(
    ("code", "standard", "tokenizer"),
    [
        ("kor", "ko", "ko-mecab"),
        ("cmn", "zh", "zh"),
        ("zh_TW", "zh-Hant", "zh"),
        ("yue", "yue", "zh"),
        ("jpn", "ja", "ja-mecab"),
        ("tha", "th", "char"),
        ("pt-BR", "pt", "13a"),
        ("ger", "de", "13a"),
    ],
)
def test_codes_and_their_scoring(code, standard, tokenizer):
    assert (target(code).language, bleu_tokenizer_name(target(code))) == (standard, tokenizer)


def test_a_name_is_not_a_code():
    with pytest.raises(ValidationError, match="not a language code"):
        target("English")
