"""A saved plan, and the destinations to look at in it."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.text import tr
from ...core.worker.requests import PlanInput
from ..common import compat
from ..common.run import Run
from ..io.sources import read_layer
from . import declare
from .declare import Parameter, basic

PLAN_PROPERTY = "rffa/plan"  # of a flow layer in the project: the path of its plan

_recent_plans: list[str] = []  # the latest first


def remember_plan(path: str) -> None:
    """For the dialogs that ask for one: a temporary file is hard to find again."""
    _recent_plans[:] = [path, *(other for other in _recent_plans if other != path)][:2]


def latest_plan() -> str:
    return next(iter(_recent_plans), "")


def plan_parameter(
    name: str = "PLAN", label: str = "", help_text: str = "", runs_ago: int = 0
) -> Parameter:
    help_text = help_text or tr("The plan file that “Assign rail freight” saved.")
    parameter = declare.file(name, label or tr("Plan"), help_text, declare.plan_files(), False)
    if runs_ago < len(_recent_plans):
        parameter.setGuiDefaultValueOverride(_recent_plans[runs_ago])
    return basic(parameter)


def stations_parameter(name: str, label: str) -> Parameter:
    help_text = tr("Station ids or names, separated by semicolons. Empty: all.")
    return basic(declare.text(name, label, help_text))


def commodities_parameter() -> Parameter:
    help_text = tr("Their names, separated by semicolons. Empty: all.")
    return basic(declare.text("COMMODITIES", tr("Commodities"), help_text))


def destination_parameters() -> Iterator[Parameter]:
    yield stations_parameter("DESTINATIONS", tr("Destinations"))
    region = tr("Polygons in any CRS. Only the destinations inside them are kept.")
    yield basic(declare.layer("REGION", tr("Region of the destinations"), region, compat.POLYGONS))
    yield commodities_parameter()


def plan_input(run: Run) -> PlanInput:
    source = run.source("REGION")
    region = None if source is None else read_layer(run, source, {})
    return PlanInput(run.file("PLAN"), run.text("DESTINATIONS"), region, run.text("COMMODITIES"))
