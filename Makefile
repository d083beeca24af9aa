PYTHON ?= $(shell command -v python3.11 || echo python3)
CORES ?= all
# CI passes ON.
WERROR ?= OFF

export PATH := $(CURDIR)/.venv/bin:$(PATH)
CORE := $(shell find core -name '*.h' -o -name '*.cpp')

PIP := .venv/bin/python -m pip install --quiet --no-deps --no-compile
# With this variable set, each job would otherwise compile its imports anew.
COMPILE := $(if $(PYTHONDONTWRITEBYTECODE),.venv/bin/python -m compileall -qq -j 0 -x '/tests?/',true)
BUILD_TOOLS := cmake nanobind ninja packaging pathspec scikit_build_core
PYTEST := .venv/bin/pytest -p support.last_skipped --numprocesses auto --dist loadgroup
THOROUGH := .venv/bin/pytest -m thorough
FUZZ_SECONDS ?= 300

.PHONY: install packages install-stanza install-neural run test lint format reference fuzz
.PHONY: test-browser test-environments test-install test-interruptions
.PHONY: test-offline test-sanitizers test-skipped test-slurm

# The core compiles while the other packages are fetched.
install:
	@$(MAKE) --no-print-directory --jobs 2 packages

packages: .venv/requirements.done .venv/reorderlab.done
	@:

# PyTorch is large, so Stanza and the neural systems are extras. Without one, its tests are skipped.
# Its dependencies differ between its builds, so here pip has to find them.
install-stanza install-neural: install-%: install
	$(subst --no-deps,--constraint requirements.txt,$(PIP)) --requirement requirements-$*.txt

run: install
	.venv/bin/reorderlab run . --cores $(CORES)

test: install
	$(PYTEST)

# Only the tests that the last run skipped, as after adding an extra.
test-skipped: install
	$(PYTEST) --last-skipped

# Too long for CI, or in need of more than .venv. docs/testing.md says what each needs.
test-browser: install
	$(PIP) playwright==1.66.1
	$(THOROUGH) tests/evaluation/report tests/systems/test_picture.py

# REORDERLAB_FINISHED may name the folder of a finished run in .venv, which is then not repeated.
test-environments: install
	$(THOROUGH) tests/deployment/test_environments.py

test-install: install
	$(THOROUGH) tests/deployment/test_install.py

test-interruptions: install
	unshare --map-root-user --mount $(THOROUGH) tests/deployment/test_interruptions.py

test-offline: install
	$(THOROUGH) tests/deployment/test_offline_jobs.py

test-slurm: install
	bash tests/deployment/one_node_slurm.sh $(THOROUGH) tests/deployment/test_clusters.py -k slurm

# $(1): a name; $(2): the sanitizers; $(3): their run-time library; $(4): the tests.
define sanitized
	cmake -S . -B build/$(1) -G Ninja -DPython_EXECUTABLE="$(CURDIR)/.venv/bin/python" \
		-Dnanobind_DIR="$$(python -m nanobind --cmake_dir)" -DCMAKE_BUILD_TYPE=Debug \
		-DCMAKE_CXX_FLAGS_DEBUG="-O1 -g1 -fsanitize=$(2) -fno-sanitize-recover=all"
	cmake --build build/$(1)
	setarch --addr-no-randomize env REORDERLAB_CORE=$$(ls build/$(1)/_core*.so) \
		ASAN_OPTIONS=detect_leaks=0 TSAN_OPTIONS=halt_on_error=1 OPENBLAS_NUM_THREADS=1 \
		LD_PRELOAD="$$($(CXX) -print-file-name=$(3)) $$($(CXX) -print-file-name=libstdc++.so)" \
		.venv/bin/python -m pytest --capture=sys $(4)
endef
CORE_TESTS := $(addprefix tests/,decoding models tuning test_stored_files.py)

test-sanitizers: install
	$(call sanitized,address,address -fsanitize=undefined,libasan.so,$(CORE_TESTS))
	$(call sanitized,thread,thread,libtsan.so,$(CORE_TESTS) -k thread)

fuzz: install
	cmake -S tests/fuzz -B build/fuzz -G Ninja -DCMAKE_CXX_COMPILER=clang++
	cmake --build build/fuzz
	cd build/fuzz && python "$(CURDIR)/tests/fuzz/seeds.py" && \
		./fuzz inputs -max_total_time=$(FUZZ_SECONDS) -timeout=10 -max_len=8192

lint: install
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/lint-imports --no-cache
	.venv/bin/snakefmt --check Snakefile rules
	.venv/bin/snakemake --lint
	@.venv/bin/clang-format --dry-run --Werror $(CORE) tests/fuzz/fuzz.cpp

format: install
	.venv/bin/ruff check --fix-only --quiet .
	.venv/bin/ruff format .
	.venv/bin/snakefmt Snakefile rules
	@.venv/bin/clang-format -i $(CORE) tests/fuzz/fuzz.cpp

# The config reference and the JSON Schema, from the config's one definition.
reference: install
	.venv/bin/python -m reorderlab.config.reference docs/config.md workflow/config.schema.json

.venv/tools.done: requirements.txt
	test -x .venv/bin/pip || $(PYTHON) -m venv .venv
	$(PIP) --constraint requirements.txt $(BUILD_TOOLS)
	touch $@

# KenLM, the tests' oracle, is built from source, and sooner without debugging symbols.
.venv/requirements.done: .venv/tools.done
	CFLAGS=-g0 CXXFLAGS=-g0 $(PIP) --requirement requirements.txt
	$(COMPILE) .venv/lib || true # some packages ship templates that are not Python
	touch $@

.venv/reorderlab.done: .venv/tools.done pyproject.toml CMakeLists.txt $(CORE)
	$(PIP) --no-build-isolation \
		--config-settings cmake.define.REORDERLAB_WERROR=$(WERROR) --editable .
	$(COMPILE) src
	touch $@
