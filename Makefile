PYTHON ?= $(shell command -v python3.11 || echo python3)
CORES ?= all
# CI passes ON.
WERROR ?= OFF

export PATH := $(CURDIR)/.venv/bin:$(PATH)
CORE := $(shell find core -name '*.h' -o -name '*.cpp')

.PHONY: install install-stanza run test lint format reference

install: .venv/reorderlab.done

# PyTorch is large, so Stanza is an extra. Its tests are skipped without it.
install-stanza: install
	.venv/bin/python -m pip install --quiet --requirement requirements-stanza.txt

run: install
	.venv/bin/snakemake --cores $(CORES) --rerun-incomplete --quiet rules

test: install
	.venv/bin/pytest --numprocesses auto --dist loadgroup

lint: install
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/mypy --cache-dir .mypy_cache/scripts --disable-error-code name-defined scripts
	.venv/bin/snakefmt --check Snakefile rules
	.venv/bin/snakemake --lint
	@.venv/bin/clang-format --dry-run --Werror $(CORE)

format: install
	.venv/bin/ruff check --fix-only --quiet .
	.venv/bin/ruff format .
	.venv/bin/snakefmt Snakefile rules
	@.venv/bin/clang-format -i $(CORE)

# The config reference and the JSON Schema, from the config's one definition.
reference: install
	.venv/bin/python -m reorderlab.config.reference docs/config.md workflow/config.schema.json

.venv/requirements.done: requirements.txt
	test -x .venv/bin/pip || $(PYTHON) -m venv .venv
	.venv/bin/python -m pip install --quiet --requirement requirements.txt
	touch $@

.venv/reorderlab.done: .venv/requirements.done pyproject.toml CMakeLists.txt $(CORE)
	.venv/bin/python -m pip install --quiet --no-deps --no-build-isolation \
		--config-settings cmake.define.REORDERLAB_WERROR=$(WERROR) --editable .
	touch $@
