import subprocess
import sys

import pytest

from reorderlab.jobs.launcher import workflow_folder


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The source archive, and the wheel that is built from it."""
    folder = tmp_path_factory.mktemp("dist")
    command = [sys.executable, "-m", "build", "--outdir", folder, workflow_folder()]
    subprocess.run(command, check=True)
    return {"wheel": next(folder.glob("*.whl")), "archive": next(folder.glob("*.tar.gz"))}
