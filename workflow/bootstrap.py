"""Gives the Snakefile its library where only Snakemake and conda are installed.

This file runs before the library exists, so it imports only Python's own modules.
"""

import fcntl
import hashlib
import os
import re
import shutil
import site
import subprocess
import sys
from importlib import invalidate_caches
from importlib.util import find_spec
from pathlib import Path
from typing import Any

_PYTHON = "{}.{}".format(*sys.version_info)
# Snakemake's process has loaded its own C++ library, which can be older than the compiler's.
_LINKER_FLAGS = "-static-libstdc++ -Wl,--exclude-libs,ALL"


def provide_library(checkout: Path, deployment: Any) -> None:
    """`deployment` is Snakemake's `workflow.deployment_settings`."""
    uses_conda = any(method.name == "CONDA" for method in deployment.deployment_method)
    installed = find_spec("reorderlab")
    # A folder that merely has this name gives a package without an origin.
    if not (installed and installed.origin):
        if not uses_conda:
            sys.exit(
                f"Error: reorderlab is not installed for this Snakemake. In {checkout}, run "
                "`make install` and use .venv/bin/snakemake, or add `--sdm conda`."
            )
        environments = Path(deployment.conda_prefix or ".snakemake/conda").expanduser().resolve()
        prefix = _planning_environment(checkout.resolve(), environments)
        # Script jobs borrow this process's search path, so they find the library too.
        site.addsitedir(str(prefix / f"lib/python{_PYTHON}/site-packages"))
        invalidate_caches()
    if uses_conda:
        from reorderlab.base.extras import leave_extras_to_environments

        leave_extras_to_environments()


def _planning_environment(checkout: Path, environments: Path) -> Path:
    listed = (checkout / "envs/planning.yaml").read_text()
    listed = re.sub(r"python=[\d.]+", f"python={_PYTHON}", listed)
    prefix = environments / f"planning-{_digest(os.fsencode(checkout), listed.encode())}"
    sources = [checkout / "CMakeLists.txt", checkout / "pyproject.toml"]
    sources += sorted(path for path in checkout.glob("core/**/*") if path.is_file())
    built = prefix / f"built-{_digest(*map(Path.read_bytes, sources))}"
    if built.exists():
        return prefix
    environments.mkdir(parents=True, exist_ok=True)
    # Several experiments can share one --conda-prefix.
    with prefix.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (created := prefix / "created").exists():
            shutil.rmtree(prefix, ignore_errors=True)
            (file := prefix.with_suffix(".yaml")).write_text(listed)
            _conda(f"Creating {prefix}", "env", "create", "-q", "--file", file, "--prefix", prefix)
            created.touch()
        if not built.exists():
            for earlier in prefix.glob("built-*"):
                earlier.unlink()
            _build(checkout, prefix)
            built.touch()
    return prefix


def _build(checkout: Path, prefix: Path) -> None:
    _conda(
        "Compiling reorderlab's core",
        *("run", "--prefix", prefix, prefix / "bin/python", "-m", "pip", "install", "--no-index"),
        *("--no-deps", "--no-build-isolation", "--editable", checkout),
        f"--config-settings=build-dir={prefix / 'build'}",
        f"--config-settings=cmake.define.CMAKE_MODULE_LINKER_FLAGS={_LINKER_FLAGS}",
    )


def _conda(task: str, *arguments: str | Path) -> None:
    conda = shutil.which("conda") or os.environ.get("CONDA_EXE")
    if not conda:
        sys.exit("Error: `--sdm conda` needs `conda` on the PATH. Add it, or run `make install`.")
    print(f"{task}. This can take a few minutes.", file=sys.stderr, flush=True)
    run = subprocess.run([conda, *arguments], capture_output=True, text=True, errors="replace")
    if run.returncode != 0:
        sys.exit(f"{run.stdout}{run.stderr}\nError: {task} failed, for the reason above.")


def _digest(*parts: bytes) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:16]
