"""A `neural-order` system that was trained when the encoder ran on PyTorch still opens."""

import shutil
from pathlib import Path

import pytest

from reorderlab.api import GivenAnnotation
from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines
from reorderlab.systems.interface import open_system

pytest.importorskip("torch")

FIXTURE = Path(__file__).with_name("with-encoder")


def translate(folder):
    given, lines = GivenAnnotation(conllu=folder / "test.conllu"), stored_lines(folder / "test.en")
    return list(open_system(folder, "order").translate(lines, given=given))


def test_it_translates_the_same():
    before = [line.split("\t") for line in stored_lines(FIXTURE / "order.scored")]
    wanted = [(text, pytest.approx(float(score), abs=1e-3)) for text, score in before]
    assert list(map(tuple, translate(FIXTURE))) == wanted


def test_it_still_sees_that_its_encoder_has_changed(tmp_path):
    copy = shutil.copytree(FIXTURE, tmp_path / "copy")
    with (copy / "encoder/config.json").open("a") as config:
        config.write("\n")
    with pytest.raises(UserError, match="encoder has changed since training"):
        translate(copy)
