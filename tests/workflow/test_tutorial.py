"""docs/tutorial.md, with its commands as they stand there."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from reorderlab.jobs.launcher import workflow_folder

BLOCKS = re.findall(
    r"^```(\w+)\n(.*?)^```", (workflow_folder() / "docs/tutorial.md").read_text(), re.M | re.S
)


def without_results(line):
    """The parser's rounding depends on the processor, and so do scores and translations."""
    line = re.sub(r"[-+]?\d+[.,]\d+\*?|(?<=\t)\d+|--+", "0", line)
    return re.sub("[\u3000-\u9fff，]+", "中", " ".join(line.split()))


def test_the_commands_print_what_the_page_shows(tmp_path):
    shutil.copy(workflow_folder() / "config.yaml", tmp_path)
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    commands = 0
    for language, text in BLOCKS:
        if language == "yaml":
            (tmp_path / "tutorial/config.yaml").write_text(text)
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
            commands += 1
            result = subprocess.run(
                ["bash", "-o", "pipefail", "-c", f"{{ {command}; }} 2>&1"],
                cwd=tmp_path,
                env=environment,
                capture_output=True,
                encoding="utf-8",
            )
            assert result.returncode == 0, result.stdout[-3000:]
            printed = set(map(without_results, result.stdout.splitlines()))
            # The indented rows of `explain` follow from the translations.
            wanted = [line for line in shown.splitlines() if not line.startswith(("…", "  "))]
            assert set(map(without_results, wanted)) <= printed, command
    assert commands > 10
