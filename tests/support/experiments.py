"""Running the command line as a user does."""

import csv
import os
import re
import subprocess
import sys
from pathlib import Path

import yaml


def reorderlab(*arguments, text="", succeeds=True):
    result = subprocess.run(
        [Path(sys.executable).with_name("reorderlab"), *map(str, arguments)],
        input=text,
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"LC_ALL": "C"},
    )
    assert (result.returncode == 0) == succeeds, result.stderr[-4000:]
    assert "Traceback" not in result.stderr
    return result


def write_config(folder, config):
    (folder / "config.yaml").write_text(yaml.safe_dump(config, sort_keys=False, allow_unicode=True))


def pending_jobs(folder, *arguments):
    """For each rule, the number of jobs that a run would start."""
    result = reorderlab("run", folder, *arguments, "--dry-run", "--quiet", "rules")
    rows = re.findall(r"^(\w+) +(\d+)$", result.stdout + result.stderr, re.MULTILINE)
    return {rule: int(count) for rule, count in rows if rule not in ("all", "total")}


def read_table(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))
