"""The public corpora and Moses's outputs on them, for the slow tests."""

import os
from pathlib import Path

import pytest


def folder(variable, name=""):
    root = os.environ.get(variable)
    if not root or not Path(root, name).is_dir():
        pytest.skip(f"{variable} does not name a folder with this data (see docs/testing.md)")
    return Path(root, name).resolve()


def corpus(name):
    return folder("REORDERLAB_DATA", name)


def moses_outputs():
    return folder("REORDERLAB_MOSES_OUTPUTS")
