"""rffa:paths"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ...core import schema
from ...core.text import tr
from ...core.worker.requests import PathsRequest
from ..common.run import Run
from ..parameters import declare
from ..parameters.declare import Parameter
from ..parameters.saved_plan import (
    destination_parameters,
    plan_input,
    plan_parameter,
    stations_parameter,
)
from .base import Group, WorkerAlgorithm


class Paths(WorkerAlgorithm):
    in_group = Group.ANALYSE
    tables: ClassVar = {"OUTPUT": schema.PATHS}

    def displayName(self) -> str:
        return tr("Shipment paths")

    def shortHelpString(self) -> str:
        return tr(
            "Draws the route of each shipment, and lists the stations that it passes. It reads a"
            " saved plan, and solves nothing anew.\n"
            "Name origins or destinations to get only theirs. All the paths of a national network"
            " can fill gigabytes: write them to a file, not to a temporary layer."
        )

    def declared(self) -> Iterator[Parameter]:
        yield plan_parameter()
        yield stations_parameter("ORIGINS", tr("Origins"))
        yield from destination_parameters()
        straight = tr("Draws each shipment straight from its origin to its destination.")
        yield declare.basic(
            declare.optional(declare.flag("STRAIGHT", tr("Desire lines"), straight))
        )
        paths = tr("A line for each pair that ships anything, with its tonnes, length and route.")
        yield declare.layer_output("OUTPUT", tr("Shipment paths"), paths, optional=False)

    def request(self, run: Run) -> PathsRequest:
        return PathsRequest(plan_input(run), run.text("ORIGINS"), run.flag("STRAIGHT"))
