"""Each step of the workflow, defined once: its settings, its files, and where they come from.

A step's rule and its script take all of that from the object.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self, TypeVar, cast

from reorderlab.base.errors import UserError
from reorderlab.base.settings import Section

if TYPE_CHECKING:
    from reorderlab.jobs.plan import Plan

T = TypeVar("T")


def planned(value: Callable[["Plan", Any], T]) -> T:
    """Declares how a field follows from the experiment's plan and from a job's wildcards."""
    return cast(T, value)


def required(value: T | None) -> T:
    """The value of a key that is optional in the config, but that this step needs."""
    if value is None:
        raise UserError("The config has no setting for the step that makes this file.")
    return value


class Step(Section):
    """Every path in a step is an input of its rule, and any change to a step reruns its job."""

    @classmethod
    def of(cls, plan: "Plan", wildcards: Any) -> Self:
        return cls(**{key: f.default(plan, wildcards) for key, f in cls.model_fields.items()})


SEED = planned(lambda plan, w: plan.config.seed)
TARGET = planned(lambda plan, w: plan.config.side("target"))
