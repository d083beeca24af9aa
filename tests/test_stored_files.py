from contextlib import suppress
from random import Random

import pytest

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_text, read_json, write_lines
from reorderlab.decoding.dependency_model import StoredDependencyModel, train_dependency_model
from reorderlab.decoding.extraction import extract_grammar, extract_phrases
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.decoding.on_demand import table_for
from reorderlab.decoding.settings import Grammar, Phrases, Search
from reorderlab.decoding.system import AuxiliaryModels, make_decoder


@pytest.fixture
def folder(tmp_path):
    write_lines(tmp_path / "source", ["a b c", "b a"])
    write_lines(tmp_path / "target", ["X Y Z", "Y X"])
    write_lines(tmp_path / "links", ["0-0 1-1 2-2", "0-0 1-1"])
    corpus = [tmp_path / name for name in ("source", "target", "links")]
    extract_phrases(*corpus, Phrases(max_length=3), tmp_path / "table")
    extract_grammar(*corpus, Grammar(storage="index", min_gap_words=1), tmp_path / "index")
    estimate([tmp_path / "target"], 3, tmp_path / "arpa")
    compile_arpa(tmp_path / "arpa", tmp_path / "lm")
    write_lines(trees := tmp_path / "trees", ["2 0 2", "0 1"])
    extract_grammar(*corpus, Grammar(min_gap_words=1), tmp_path / "structures", trees=trees)
    train_dependency_model(tmp_path / "target", trees, tmp_path / "dependencies")
    _core.write_provenance(_core.AlignedCorpus(*corpus), [0, 1], ["a", "b"], tmp_path / "genres")
    return tmp_path


def translate(folder, name):
    lm = _core.LanguageModel(folder / "lm")
    if name == "index":
        table = table_for(_core.CorpusIndex(folder / name), [["a", "b", "c"]], Search())
        decoder = _core.ChartDecoder(table, lm, beam=10, table_limit=5, span_limit=5)
        return decoder.decode([(["a", "b", "c"], [])], [0.1] * 9, n_best=3)[0][0].text
    if name in ("structures", "genres"):
        decoder = make_decoder(
            _core.RuleTable(folder / "structures"),
            lm,
            Search(decoder="string-to-dependency"),
            AuxiliaryModels(
                dependencies=StoredDependencyModel(folder / "dependencies"),
                provenance=_core.Provenance(folder / "genres"),
            ),
        )
        return decoder.decode([(["a", "b", "c"], [])], [0.1] * 16, n_best=3)[0][0].text
    table = _core.RuleTable(folder / "table")
    decoder = _core.PhraseDecoder(
        table, lm, beam=10, table_limit=5, distortion_limit=None, lexicalized=True
    )
    return decoder.decode([(["a", "b", "c"], [])], [0.1] * 15, n_best=3)[0][0].text


@pytest.mark.parametrize("name", ["table", "index", "lm", "structures", "genres"])
def test_every_truncation_is_refused(folder, name):
    assert translate(folder, name) == "X Y Z"
    content = (folder / name).read_bytes()
    for size in range(0, len(content), 3):
        (folder / name).write_bytes(content[:size])
        with pytest.raises(UserError, match="Delete it"):
            translate(folder, name)


@pytest.mark.parametrize("name", ["table", "index", "lm", "structures", "genres"])
def test_damage_is_refused_or_harmless_but_never_a_crash(folder, name):
    content, random, refused = (folder / name).read_bytes(), Random(1), 0
    for _ in range(1500):
        damaged = bytearray(content)
        damaged[random.randrange(len(content))] = random.choice([0, 1, 127, 255])
        (folder / name).write_bytes(damaged)
        try:
            with suppress(UnicodeDecodeError):
                translate(folder, name)
        except UserError:
            refused += 1
    assert refused > 100


def test_foreign_and_newer_files_are_told_apart(folder):
    with pytest.raises(UserError, match="is not a reorderlab rule table"):
        _core.RuleTable(folder / "lm")
    (folder / "lm").write_bytes(b"\x02" + (folder / "lm").read_bytes()[1:])
    with pytest.raises(UserError, match=r"format version 2.*Upgrade"):
        _core.LanguageModel(folder / "lm")


def test_a_full_disk_is_an_error(folder):
    with pytest.raises(UserError, match="No space left"):
        _core.estimate_language_model([folder / "target"], 2, "/dev/full")


def test_a_failed_write_leaves_the_old_file(tmp_path):
    write_lines(tmp_path / "result", ["old"])
    with pytest.raises(KeyboardInterrupt), atomic_text(tmp_path / "result") as file:
        file.write("half")
        raise KeyboardInterrupt
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("result", "old\n")]


def test_truncated_json_gets_advice(tmp_path):
    (tmp_path / "weights.json").write_text('{"a": ')
    with pytest.raises(UserError, match=r"weights\.json is truncated"):
        read_json(tmp_path / "weights.json")
