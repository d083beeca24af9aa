from types import SimpleNamespace

import pytest

from reorderlab.annotation.parsing import ParserSpec, Sharding, blaming, import_parses, parse_shard
from reorderlab.annotation.settings import TreeTables
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.corpus.given_text import GivenText
from reorderlab.corpus.settings import GivenAnnotation, Part
from reorderlab.systems import output_trees
from reorderlab.text.side import Side

RAW = Side(role="target", language="en")


def test_raw_text_is_parsed_without_its_marks(english_model, tmp_path):
    lines = ["The boy will find it.", 'He said "no".']
    write_lines(tmp_path / "tokens", (" ".join(RAW.tokenize(line)) for line in lines))
    assert "￭" in (tmp_path / "tokens").read_text()
    spec = ParserSpec(library="spacy", language="en", folder=english_model)
    heads = parse_shard(spec.open(), RAW, TreeTables(), tmp_path / "tokens", Sharding(), 0)
    assert list(heads) == ["2 4 4 0 4 4", "2 0 2 2 2 2"]


def test_a_parsers_fault_names_the_targets_key(tmp_path):
    spec = ParserSpec(library="spacy", language="en", folder=tmp_path)
    with pytest.raises(UserError, match=r"^`target_annotation\.model`"), blaming("target"):
        spec.open()


def test_given_trees_are_checked_and_filtered_like_the_text(tmp_path):
    write_lines(tmp_path / "text", ["Dogs bark.", "dropped", "no parse"])
    write_lines(tmp_path / "kept", ["0", "2"])
    trees = ["(S (NP (NNS Dogs)) (VP (VBP bark)) (. .))", "(VP (VBN dropped))", "(())"]
    write_lines(tmp_path / "trees", trees)
    text = GivenText(
        Part(source=tmp_path / "text", target=tmp_path / "text"), RAW, tmp_path / "kept"
    )
    arguments = GivenAnnotation(trees=tmp_path / "trees"), text, TreeTables()
    assert list(import_parses(*arguments)) == ["2 0 2", "0 0"]

    write_lines(tmp_path / "trees", [trees[0].replace("Dogs", "Cats"), *trees[1:]])
    with pytest.raises(UserError, match="word 1 is `Cats`"):
        list(import_parses(*arguments))


def test_conllu_says_where_the_text_has_no_space(monkeypatch):
    monkeypatch.setattr(output_trees, "OutputTree", lambda _: SimpleNamespace(heads=[1, None, 1]))
    best = SimpleNamespace(text=" ".join(RAW.tokenize("Dogs bark.")), score=-1, steps=[])
    decoded = SimpleNamespace(translations=[best], sentence=SimpleNamespace(forms=[]))
    system = SimpleNamespace(truecaser=None, target=RAW)
    assert list(output_trees.conllu_lines(system, 7, decoded, with_score=True)) == [
        "# sent_id = 7",
        "# text = Dogs bark.",
        "# score = -1.000000",
        "1\tDogs\t_\t_\t_\t_\t2\tdep\t_\t_",
        "2\tbark\t_\t_\t_\t_\t0\troot\t_\tSpaceAfter=No",
        "3\t.\t_\t_\t_\t_\t2\tdep\t_\t_",
        "",
    ]
