"""A saved plan, and the destinations to look at in it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...core.text import tr
from .. import compat
from ..reading import read_layer
from ..run import Run
from . import declare
from .declare import Parameter, main


def plan_parameter(name: str = "PLAN", label: str = "", help_text: str = "") -> Parameter:
    help_text = help_text or tr("The plan file that “Assign rail freight” saved.")
    return main(declare.file(name, label or tr("Plan"), help_text, declare.plan_files(), False))


def stations_parameter(name: str, label: str) -> Parameter:
    help_text = tr("Station ids or names, separated by semicolons. Empty: all.")
    return main(declare.text(name, label, help_text))


def destination_parameters() -> Iterator[Parameter]:
    yield stations_parameter("DESTINATIONS", tr("Destinations"))
    region = tr("Polygons in any CRS. Only the destinations inside them are kept.")
    yield main(declare.layer("REGION", tr("Region of the destinations"), region, compat.POLYGONS))


def plan_request(run: Run) -> dict[str, Any]:
    region = run.source("REGION")
    return {
        "plan": run.file("PLAN"),
        "destinations": run.text("DESTINATIONS"),
        "region": None if region is None else read_layer(run, region, {}),
    }
