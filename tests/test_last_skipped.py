"""CI runs a test with the extras only if it was skipped without them, so none may get lost."""

import os
import subprocess
import sys
from pathlib import Path

BASE = """
import pytest

pytestmark = pytest.mark.xdist_group("some")

def test_always(): pass

@pytest.mark.parametrize("module", ["os", "extra"])
def test_inside(module): pytest.importorskip(module)
"""
WHOLE = """
import pytest

pytest.importorskip("extra")

def test_whole(): pass
"""


def test_the_second_run_has_exactly_what_the_first_skipped(tmp_path):
    def passed(*options):
        command = [sys.executable, "-m", "pytest", "-p", "support.last_skipped", "-rp", *options]
        environment = os.environ | {"PYTHONPATH": str(Path(__file__).parent)}
        command += ["--numprocesses", "1", "--dist", "loadgroup"]
        lines = subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)
        return {line.partition("::")[2] for line in lines.splitlines() if line.startswith("PASSED")}

    (tmp_path / "test_base.py").write_text(BASE)
    (tmp_path / "test_whole.py").write_text(WHOLE)
    assert passed() == {"test_always", "test_inside[os]"}
    (tmp_path / "extra.py").touch()
    assert passed("--last-skipped") == {"test_inside[extra]", "test_whole"}
