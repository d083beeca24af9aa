"""The subwords of a user's own model."""

from itertools import chain

import pytest

from reorderlab.base.errors import UserError
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.jobs.network_plan import NetworkPlan

sentencepiece = pytest.importorskip("sentencepiece")
from reorderlab.neural.subwords import Subwords  # noqa: E402


@pytest.fixture(scope="module")
def subwords(tmp_path_factory):
    path = tmp_path_factory.mktemp("model") / "both.spm"
    with path.open("wb") as file:
        sentencepiece.SentencePieceTrainer.train(
            sentence_iterator=iter(["the cat sat on the mat"]),
            model_writer=file,
            model_type="char",
            vocab_size=280,
            hard_vocab_limit=False,
            byte_fallback=True,
            minloglevel=2,
        )
    return Subwords(path, plain_text=True)


def test_bytes_become_their_characters(subwords):
    assert "<0xE7>" in subwords.split("the 猫 sät")
    assert subwords.join(subwords.split("the 猫 sät")) == "the 猫 sät"
    assert subwords.join(["▁", "a", "<0x0A>", "t"]) == "a t"


def test_pieces_of_a_joint_vocabulary_are_kept(subwords):
    assert subwords.join(["▁Der", "▁", "c", "at", "▁Hund"]) == "Der cat Hund"


@pytest.mark.parametrize(("line", "space"), [("the cats sat on a mat " * 9, " "), ("猫" * 45, "")])
def test_a_long_line_is_cut_between_words_or_else_between_characters(subwords, line, space):
    parts = list(subwords.split_into_parts(line, 50))
    assert list(chain(*parts)) == subwords.split(line)
    assert all(25 < len(part) <= 50 for part in parts)
    assert space.join(map(subwords.join, parts)) == line.strip()


def test_a_model_without_its_subwords_is_told_how_to_get_them(tmp_path):
    pytest.importorskip("torch")
    (tmp_path / "model.bin").touch()
    config = ExperimentConfig(
        languages={"source": "en", "target": "xx"},
        corpus={"tests": {"new": {"source": "a", "target": "b"}}},
        systems={"own": {"decoder": "neural", "model": tmp_path}},
    )
    with pytest.raises(UserError, match=r"source\.spm is missing.*--copy_files source\.spm"):
        NetworkPlan(config).check()
