"""Stanza's route, with tiny models that are trained here and laid out as its downloads are."""

import json
import shutil
from unittest.mock import MagicMock, patch

import pytest

from reorderlab.annotation.annotator import Annotator, AnnotatorSpec
from reorderlab.annotation.formats.conllu import word_row
from reorderlab.annotation.formats.penn import format_tree
from reorderlab.annotation.parsing import ParserSpec
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.corpus.settings import Languages
from support.generated_treebank import write_treebank
from support.sentences import conllu

pytest.importorskip("stanza", reason="Stanza is not installed: `make install-stanza`")
pytestmark = pytest.mark.xdist_group("stanza")

PACKAGE = "tiny"


def write_resources(folder, processors):
    needs_vectors = {"dependencies": [{"model": "pretrain", "package": PACKAGE}]}
    english = {
        name: {PACKAGE: needs_vectors if name == "constituency" else {}} for name in processors
    }
    english |= {"lang_name": "English", "packages": {"default": dict.fromkeys(processors, PACKAGE)}}
    (folder / "resources.json").write_text(json.dumps({"en": english}))


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    import torch
    from stanza.models import constituency_parser, lemmatizer, parser, tagger
    from stanza.models.common.pretrain import Pretrain, PretrainedWordVocab

    # Beside other tests, its threads would spend their time waiting for each other.
    torch.set_num_threads(1)
    folder = tmp_path_factory.mktemp("stanza")
    sentences = write_treebank(folder / "roles", 40)
    rows = ([*("\t".join(word_row(*pair)) for pair in enumerate(s.words)), ""] for s in sentences)
    write_lines(folder / "conllu", (line for block in rows for line in block))
    # Without the label S, which projection gives, Stanza's trees can be told from ours.
    trees = (format_tree(s.tree, s.forms).replace("(S ", "(SQ ") for s in sentences)
    write_lines(folder / "trees", trees)
    vectors = folder / f"en/pretrain/{PACKAGE}.pt"
    vocabulary = PretrainedWordVocab(["the", "in"])
    Pretrain(vocab=vocabulary, emb=torch.eye(len(vocabulary))).save(str(vectors))

    def train(module, processor, data, options):
        files = f"--train_file {folder / data} --eval_file {folder / data}"
        output = f"--save_dir {folder / 'en' / processor} --save_name {PACKAGE}.pt"
        module.main(f"{files} {output} --shorthand en_tiny --seed 1 {options}".split())

    small = "--no_pretrain --no_char --hidden_dim 32 --deep_biaff_hidden_dim 32 --num_layers 1 "
    small += "--max_steps 200 --eval_interval 100 --batch_size 50 --dropout 0 --word_dropout 0"
    train(tagger, "pos", "conllu", small)
    train(parser, "depparse", "conllu", small)
    train(lemmatizer, "lemma", "conllu", "--dict_only")
    options = f"--wordvec_pretrain_file {vectors} --no_retag --no_multistage --epochs 1 "
    options += "--hidden_size 16 --epoch_size 200"
    # Stanza scores its trees during training with CoreNLP, which is a separate download.
    scoring = {"EvaluateParser": MagicMock(), "run_dev_set": lambda *_, **__: (1.0, None, None)}
    with patch.multiple("stanza.models.constituency.parser_training", **scoring):
        train(constituency_parser, "constituency", "trees", options)
    return folder


def annotate(folder, lines):
    spec = AnnotatorSpec(parser=ParserSpec(library="stanza", language="en", folder=folder))
    return list(Annotator(spec).annotate(line.split() for line in lines))


@pytest.mark.parametrize("extra", [[], ["constituency"]])
def test_stanza_gives_the_same_record_with_its_own_trees_if_it_has_them(models, extra):
    write_resources(models, ["tokenize", "pos", "lemma", "depparse", *extra])
    lines = ["the dog saw the king", "", "item(s) don't split . Or join"]
    first, blank, awkward = annotate(models, lines)
    assert [(word.tag, word.head, word.relation) for word in first.words[:3]] == [
        ("DT", 1, "det"),
        ("NN", 2, "nsubj"),
        ("VBD", None, "root"),
    ]
    assert (first.tree.label == "S", first.tree.end) == (not extra, 5)
    assert (blank.words, awkward.forms, awkward.tree.end) == ((), lines[2].split(), 6)


def test_a_multiword_token_is_parsed_as_its_words(models):
    """Here `inthe` stands for `in the`, as French `au` does for `à le`."""
    from stanza.models import mwt_expander, tokenizer

    (models / "mwt").write_text(conllu("1-2 inthe _ _", "1 in 0 root", "2 the 1 dep", ""))
    lines = ["the dog saw the king inthe park", "inthe park the king saw the dog"] * 20
    labels = (
        "0".join("0" * (len(word) - 1) + ("3" if word == "inthe" else "1") for word in line.split())
        for line in lines
    )
    write_lines(models / "text", (f"{line}\n" for line in lines))
    write_lines(models / "labels", (f"{line[:-1]}2\n" for line in labels))
    write_lines(models / "expansions", [json.dumps([[["inthe", ["in", "the"]], 40]])])

    def train(module, processor, options):
        output = f"--save_dir {models / 'en' / processor} --save_name {PACKAGE}.pt"
        module.main(f"{options} {output} --shorthand en_tiny --seed 1".split())

    files = (f"--{d}txt_file {models}/text --{d}label_file {models}/labels" for d in ("", "dev_"))
    options = f"--mwt_json_file {models}/expansions --steps 100 --eval_steps 50 --max_seqlen 40"
    train(tokenizer, "tokenize", f"{' '.join(files)} {options} --lr0 0.01 --lang en")
    files = (f"--{name}_file {models}/mwt" for name in ("train", "eval", "gold"))
    train(mwt_expander, "mwt", f"{' '.join(files)} --output_file {models}/out --dict_only")

    write_resources(models, ["tokenize", "mwt", "pos", "lemma", "depparse", "constituency"])
    whole, apart = annotate(models, [lines[0], lines[0].replace("inthe", "in the")])
    assert (whole.forms, whole.tree.end) == (lines[0].split(), 7)
    assert [(w.tag, w.relation) for w in whole.words] == [
        (w.tag, w.relation) for position, w in enumerate(apart.words) if position != 6
    ]


@pytest.mark.parametrize("code", ["zh-TW", "kmr", "bxr", "kpv", "sme"])
def test_a_language_reaches_its_models_by_stanzas_code(tmp_path, code):
    (tmp_path / "resources.json").write_text("{}")
    language = Languages(source=code, target="en").source
    with patch("stanza.Pipeline") as pipeline:
        ParserSpec(library="stanza", language=language, folder=tmp_path).open()
    assert pipeline.call_args.args == ({"zh-TW": "zh-hant"}.get(code, code),)


def test_missing_models_say_how_to_get_them(models, tmp_path):
    with pytest.raises(UserError, match=r"stanza\.download\('en'"):
        annotate(tmp_path, ["a"])
    write_resources(models, ["tokenize", "pos", "lemma", "depparse"])
    shutil.copy(models / "resources.json", tmp_path)
    with pytest.raises(UserError, match=r"stanza\.download\('en'"):
        annotate(tmp_path, ["a"])
