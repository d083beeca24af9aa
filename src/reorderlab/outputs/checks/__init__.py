"""Checks that each line translates its own source, into the right language, and does no more."""

from reorderlab.outputs.checks.checking import check_source, check_translation
from reorderlab.outputs.checks.fit import Summary, measure_fit, summarize

__all__ = ["Summary", "check_source", "check_translation", "measure_fit", "summarize"]
