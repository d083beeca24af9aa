import importlib.util
import os
import shutil
import sys
from functools import cache
from types import SimpleNamespace

import pytest

import reorderlab

# `make test-sanitizers` names a build of the core to use in place of the installed one.
if other_core := os.environ.get("REORDERLAB_CORE"):
    spec = importlib.util.spec_from_file_location("reorderlab._core", other_core)
    reorderlab._core = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(reorderlab._core)


@pytest.fixture(scope="session")
def official_model(tmp_path_factory):
    """Gives the folder of a language's default parser."""
    from reorderlab.annotation.parsers.official_models import default_model, fetch_model

    @cache
    def fetched(language):
        folder = tmp_path_factory.mktemp("parser") / language
        fetch_model(default_model(language), folder)
        return folder

    return fetched


@pytest.fixture(scope="session")
def english_model(official_model):
    return official_model("en")


@pytest.fixture(scope="session")
def labse():
    """The settings of the default encoder. No test downloads it."""
    from huggingface_hub import constants, try_to_load_from_cache

    from reorderlab.encoder.published import PINNED_REVISIONS
    from reorderlab.encoder.settings import LABSE, EncoderSettings

    if not try_to_load_from_cache(LABSE, "model.safetensors", revision=PINNED_REVISIONS[LABSE]):
        pytest.skip("LaBSE is not in the cache. `reorderlab align` fetches it.")
    # A test that moves the user's cache would otherwise move the hub's with it.
    os.environ["HF_HUB_CACHE"] = constants.HF_HUB_CACHE
    return EncoderSettings()


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """The experiment on generated text. Its tests are in the xdist group `experiment`."""
    from support.whole_experiment import run_whole_experiment

    folder = tmp_path_factory.mktemp("my expérience")
    return SimpleNamespace(folder=folder, output=run_whole_experiment(folder))


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """The tiny experiment, run on one core. Its tests are in the xdist group `tiny`."""
    from support.experiments import reorderlab
    from support.tiny_experiment import write_tiny_experiment

    folder = tmp_path_factory.mktemp("undisturbed")
    write_tiny_experiment(folder)
    reorderlab("run", folder, "--cores", 1)
    return folder


@pytest.fixture
def page():
    """A page in the machine's Chromium. An error of its scripts, or a request, fails the test."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page, faults = browser.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
        yield page
        assert not faults
