"""A pytest plugin whose `--last-skipped` does for skipped tests what `--last-failed` does."""

import pytest

KEY = "reorderlab/last-skipped"


def pytest_addoption(parser):
    parser.addoption("--last-skipped", action="store_true", help="run what the last run skipped")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("last_skipped"):
        return
    if (skipped := config.cache.get(KEY, None)) is None:
        raise pytest.UsageError("No run has noted its skipped tests. Run `make test` first.")
    # A module that skips itself on import is noted as a whole.
    items[:] = [item for item in items if any(node.nodeid in skipped for node in item.listchain())]


def pytest_terminal_summary(terminalreporter, config):
    # Under pytest-xdist, only the controller has all reports.
    if not (hasattr(config, "workerinput") or config.getoption("last_skipped")):
        reports = terminalreporter.stats.get("skipped", ())
        config.cache.set(KEY, sorted({report.nodeid for report in reports}))
