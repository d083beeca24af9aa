"""A program written against a released version still finds all that it names."""

import inspect
import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

from reorderlab.base.files import stored_lines
from reorderlab.config.loading import load_experiment

FOLDER = Path(__file__).parent
MODULES = [line.split() for path in FOLDER.glob("names-*.txt") for line in stored_lines(path)]


def has_member(owner, name):
    if owner.__name__ == "System":  # now one class for each kind
        return hasattr(owner(), name)
    declared = {key for base in owner.__mro__ for key in vars(base).get("__annotations__", ())}
    return name in declared or hasattr(owner, name)


def test_every_released_name_is_in_its_place_with_its_parameters():
    assert len(MODULES) > 150
    for module, *entries in MODULES:
        if "stanza" in module and not find_spec("stanza"):
            continue
        imported = import_module(module)
        for entry in entries:
            path, _, parameters = entry.removesuffix(")").partition("(")
            name, _, member = path.partition(".")
            found = getattr(imported, name)
            assert not member or has_member(found, member), f"{module}.{path}"
            if parameters:
                now = inspect.signature(getattr(found, member) if member else found).parameters
                present = [key for key in now if key not in ("self", "cls")]
                before = parameters.split(",")
                assert present[: len(before)] == before, f"{module}.{path}"
                for added in map(now.get, present[len(before) :]):
                    is_variadic = added.kind in (added.VAR_POSITIONAL, added.VAR_KEYWORD)
                    assert is_variadic or added.default is not added.empty, f"{module}.{path}"


def test_an_old_path_gives_the_present_module_itself():
    assert import_module("reorderlab.errors") is import_module("reorderlab.base.errors")
    old, new = (import_module(f"reorderlab.{p}.word_order") for p in ("factors", "models.factors"))
    assert old is new and new.__spec__.name == "reorderlab.models.factors.word_order"


def test_old_paths_work_in_a_new_process_in_every_form_of_import():
    code = """if True:
        import reorderlab.rules.extraction
        from reorderlab import files
        from reorderlab.config import steps
        from reorderlab.config.experiment import Experiment
        print(reorderlab.rules.extraction.__name__, files.__name__, steps.Alignment().samplers)
    """
    output = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert output == "reorderlab.decoding.extraction reorderlab.base.files 3\n"


@pytest.mark.parametrize("module", ["reorderlab.nothing", "reorderlab.factors.nothing"])
def test_a_module_that_never_was_is_not_found(module):
    with pytest.raises(ModuleNotFoundError):
        import_module(module)


def test_the_one_class_for_systems_still_makes_and_reads_every_kind():
    from reorderlab.config.systems import System

    chart, outside = System(decoder="chart", beam=5), System(translations="out.txt")
    assert (chart.beam, chart.translations, chart.distortion_limit) == (5, None, 6)
    assert (outside.reordering, outside.translations) == ((), (Path("out.txt"),))
    loaded = load_experiment([FOLDER / "version-1/config.yaml"]).systems["chart"]
    assert isinstance(loaded, System) and loaded.decoder == "chart"
