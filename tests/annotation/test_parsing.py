import pytest

from reorderlab.annotation.parsers.parse import Parse
from reorderlab.annotation.parsers.spacy_parser import SpacyParser
from reorderlab.annotation.parsers.treebank_forms import treebank_forms, with_chinese_words
from reorderlab.annotation.parsing import (
    ParserSpec,
    Sharding,
    merge_shards,
    parse_shard,
)
from reorderlab.annotation.settings import Annotation, TreeTables
from reorderlab.annotation.trees.completion import Completer
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.base.parallel import BATCH_LINES
from reorderlab.jobs.annotation_plan import AnnotationPlan
from reorderlab.text.sentence import Word, read_sentences
from reorderlab.text.side import Side


@pytest.fixture(scope="module")
def parser(english_model):
    return SpacyParser(str(english_model))


def test_each_line_gets_one_record_with_its_own_tokens(parser):
    lines = ["I came . I saw .", "", "don't re-tokenise item(s) |||", "the cat sat and " * 300]
    sentences = list(map(Completer(), parser([line.split() for line in lines])))
    assert [sentence.forms for sentence in sentences] == [line.split() for line in lines]
    assert [word.head for word in sentences[0].words].count(None) == 1
    assert [s.tree and s.tree.end for s in sentences] == [6, None, 4, 1200]


@pytest.mark.parametrize(
    ("language", "tokens", "forms"),
    [
        ("en", "I don 't , can 't and WON 'T", "I do n't , ca n't and WO N'T"),
        ("en", "isn &apos;t &quot; well @-@ known &quot;", 'is n\'t " well - known "'),
        ("en", "didn ’t", "did n’t"),
        ("en", "do n't , John 's , o 'clock , n 't , &copy @", None),
        ("nl", "in 't huis", None),
    ],
)
def test_mosess_forms_become_the_treebanks(language, tokens, forms):
    assert treebank_forms(tokens.split(), language) == (forms or tokens).split()


def test_mosess_tokens_get_the_treebank_tokens_parse_and_keep_their_forms(english_model):
    parser = ParserSpec(library="spacy", language="en", folder=english_model).open()
    lines = [*map(str.split, ["i don 't think he won 't go .", "i do n't think he wo n't go ."])]
    moses, treebank = parser(lines)
    assert [word[1:] for word in moses.words] == [word[1:] for word in treebank.words]
    assert [word.form for word in moses.words] == moses.forms == lines[0]
    assert moses.words[2].relation == "neg"


def test_a_chinese_parser_reads_the_treebanks_words_and_the_text_keeps_jiebas():
    def parser(batch):
        assert batch == [["他", "不", "会", "买", "两", "本", "书", "和", "一个", "这个"], []]
        heads = [3, 2, 3, None, 6, 4, 3, 9, 9, 6]
        words = [Word(f, f, f, f, head, f) for f, head in zip(batch[0], heads, strict=True)]
        return [Parse(batch[0], words), Parse([])]

    tokens = ["他", "不会", "买", "两本", "书", "和", "一个", "这个"]
    parsed, blank = with_chinese_words(parser)([tokens, []])
    assert [word.form for word in parsed.words] == parsed.forms == tokens
    assert [word.tag for word in parsed.words[:5]] == ["他", "会", "买", "两", "书"]
    assert [word.head for word in parsed.words] == [2, 2, None, 4, 2, 7, 7, 4]
    assert blank == Parse([])


@pytest.mark.parametrize(
    ("language", "tokenized", "splits"),
    [("zh", False, True), ("zh", True, False), ("ja", False, False)],
)
def test_only_jiebas_own_words_are_split(language, tokenized, splits):
    side = Side(role="source", language=language, tokenized=tokenized)
    assert AnnotationPlan(Annotation(), side).parser().splits_jieba_words == splits


def parse(parser, folder, output, shard=0, shards=1):
    side, sharding = Side(role="source", language="en"), Sharding(shards=shards)
    write_lines(
        folder / output, parse_shard(parser, side, TreeTables(), folder / "tokens", sharding, shard)
    )


def test_shards_change_nothing(parser, tmp_path):
    write_lines(tmp_path / "tokens", (f"I saw {number} cats" for number in range(800)))
    parse(parser, tmp_path, "whole")
    for shard in range(3):
        parse(parser, tmp_path, str(shard), shard, 3)
    merge_shards([tmp_path / str(shard) for shard in range(3)], tmp_path / "merged")
    assert (tmp_path / "merged").read_bytes() == (tmp_path / "whole").read_bytes()
    assert [s.words[2].form for s in read_sentences(tmp_path / "merged")] == [*map(str, range(800))]


def test_a_batch_is_written_before_the_next_is_parsed(parser, tmp_path):
    written = []

    def watched(batch):
        written.append((len(batch), next(tmp_path.glob(".parses.*.partial")).stat().st_size))
        return parser(batch)

    write_lines(tmp_path / "tokens", ["I saw cats"] * (3 * BATCH_LINES))
    parse(watched, tmp_path, "parses")
    sizes, on_disk = zip(*written, strict=True)
    assert sizes == (BATCH_LINES,) * 3
    assert on_disk[0] < on_disk[1] < on_disk[2]


def test_a_folder_without_a_model_names_the_key(tmp_path):
    with pytest.raises(UserError, match=r"`annotation\.model`"):
        SpacyParser(str(tmp_path))
