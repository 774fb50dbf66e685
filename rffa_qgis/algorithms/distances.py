"""rffa:distances"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ...core import schema
from ...core.text import tr
from ...core.worker.requests import DistancesRequest
from ..common import compat
from ..common.run import Run
from ..parameters import declare
from ..parameters.declare import Parameter
from ..parameters.network import network_input, network_parameters
from ..parameters.saved_plan import stations_parameter
from .base import Group, WorkerAlgorithm


class Distances(WorkerAlgorithm):
    in_group = Group.PREPARE
    tables: ClassVar = {"OUTPUT": schema.DISTANCES}

    def displayName(self) -> str:
        return tr("Rail distance table")

    def shortHelpString(self) -> str:
        return tr(
            "Gives the length and the cost of the cheapest route between stations: the OD distance"
            " matrix behind tariffs. It needs no demand.\n"
            "Routes keep to one-way lines and gauges, and pay for transfers, yards and reversals."
            " Capacity counts only where it is 0, which shuts a line."
        )

    def declared(self) -> Iterator[Parameter]:
        yield from network_parameters()
        yield stations_parameter("ORIGINS", tr("Origins"))
        yield stations_parameter("DESTINATIONS", tr("Destinations"))
        table = tr("A row for each pair that has a path: origin_id, dest_id, length_km and cost.")
        yield declare.layer_output(
            "OUTPUT", tr("Distances"), table, compat.ANY_TABLE, optional=False
        )

    def request(self, run: Run) -> DistancesRequest:
        return DistancesRequest(network_input(run), run.text("ORIGINS"), run.text("DESTINATIONS"))
