"""An edit reruns the steps that it can change, and no others."""

from pathlib import Path

import numpy as np
import pytest

import reorderlab
from reorderlab.jobs import fingerprints
from reorderlab.jobs.launcher import workflow_folder

PACKAGE = Path(reorderlab.__file__).parent
# The template is read by `init` alone.
NOT_DATA = ("*.py", "*.pyc", "*.pyi", "*.so", "py.typed", "config/template.yaml")
DATA = [
    str(path.relative_to(PACKAGE))
    for path in sorted(PACKAGE.rglob("*"))
    if path.is_file() and not any(map(path.match, NOT_DATA))
]


def steps_changed_by(monkeypatch, edited, modules=()):
    def digests():
        scripts = workflow_folder().glob("scripts/*.py")
        return {path.stem: fingerprints.code_digest(path, modules) for path in scripts}

    assert (PACKAGE / edited).is_file()
    before, real = digests(), fingerprints.content_digest
    monkeypatch.setattr(
        fingerprints, "content_digest", lambda path: "" if path == PACKAGE / edited else real(path)
    )
    return {script for script, digest in digests().items() if digest != before[script]}


@pytest.mark.parametrize(
    ("module", "steps"),
    [
        ("tuning/mert.py", {"tune"}),
        ("jobs/checks.py", {"check_inputs"}),
        ("base/errors.py", set()),
        ("cli/systems.py", set()),
    ],
)
def test_editing_a_module_reruns_the_steps_that_import_it(monkeypatch, module, steps):
    assert steps_changed_by(monkeypatch, module) == steps


@pytest.mark.parametrize(
    ("module", "reader", "other"),
    [
        ("corpus/settings.py", "tokenize_training", "compile_language_model"),
        ("decoding/settings.py", "extract_grammar", "tokenize_training"),
        ("tuning/settings.py", "tune", "align"),
        ("text/yaml_files.py", "parse", "compile_language_model"),
        ("tuning/__init__.py", "tune", "align"),
        ("annotation/parsers/spacy_parser.py", "parse", "align"),  # imported inside a function
    ],
)
def test_settings_and_packages_count_as_code(monkeypatch, module, reader, other):
    steps = steps_changed_by(monkeypatch, module)
    assert reader in steps and other not in steps


@pytest.mark.parametrize("path", DATA)
def test_editing_a_table_or_a_template_reruns_the_step_that_reads_it(monkeypatch, path):
    readers = {
        "roles.yaml": "label_roles",
        ".yaml": "parse",
        ".npz": "link_outputs",
        "": "write_report",
    }
    reader = next(step for ending, step in readers.items() if path.endswith(ending))
    steps = steps_changed_by(monkeypatch, path)
    assert reader in steps and "align" not in steps


def test_the_data_files_are_found():
    assert {Path(path).parent.name for path in DATA} == {"tables", "templates", "order_errors"}


def test_a_users_model_is_followed_to_the_files_beside_it(monkeypatch, tmp_path):
    (tmp_path / "own_model.py").write_text("import json, numpy, own_features\n")
    (tmp_path / "own_features.py").write_text("")
    monkeypatch.syspath_prepend(tmp_path)
    assert "fill_factors" in steps_changed_by(
        monkeypatch, tmp_path / "own_features.py", ["own_model"]
    )
    assert not steps_changed_by(monkeypatch, Path(np.__file__), ["own_model"])
