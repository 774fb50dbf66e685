"""rffa:checknetwork"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ...core import schema
from ...core.model.settings import NEAR_MISS_DISTANCE
from ...core.text import tr
from ...core.worker.requests import CheckNetworkRequest
from ..common import compat
from ..common.run import Run
from ..parameters import declare
from ..parameters.declare import Parameter
from ..parameters.demand import demand_input, demand_parameters, has_demand
from ..parameters.network import network_input, network_parameters
from .base import Group, WorkerAlgorithm


class CheckNetwork(WorkerAlgorithm):
    in_group = Group.PREPARE
    tables: ClassVar = {"PROBLEMS": schema.PROBLEMS, "ARCS": schema.COMPONENTS}

    def displayName(self) -> str:
        return tr("Check rail network")

    def shortHelpString(self) -> str:
        return tr(
            "Builds the network as “Assign rail freight” would, and shows what is wrong and where:"
            " lines that stop just short of each other, lines stored twice, stray pieces, one-way"
            " traps, stations far from any line, and demand with no path.\n"
            "Only the lines are required. Problems are ranked by what mending them would connect or"
            " shorten: in tonnes if there is demand, and else in stations and km of track. The log"
            " advises a tolerance if the gaps support one."
        )

    def declared(self) -> Iterator[Parameter]:
        yield from network_parameters(reversals=False)
        yield from demand_parameters(distance_price=False)
        reach = tr("A loose end this near to a line that it does not join is reported.")
        near_miss = declare.number(
            "NEAR_MISS_DISTANCE", tr("Greatest near miss (m)"), reach, NEAR_MISS_DISTANCE
        )
        yield from declare.under(tr("Lines"), [near_miss])
        problems = tr("A point for each problem, with its kind and a sentence about it.")
        yield declare.layer_output(
            "PROBLEMS", tr("Problems"), problems, compat.POINTS, optional=False
        )
        arcs = tr("The arcs, each with the piece of the network that it is in; 1 is the main one.")
        yield declare.layer_output("ARCS", tr("Pieces of the network"), arcs)
        yield declare.report_output(tr("One page that lists the problems."))

    def numbers(self) -> dict[str, str]:
        return {
            "COMPONENTS": tr("Pieces of the network"),
            "PROBLEM_COUNT": tr("Problems"),
            "HEALING_TOLERANCE": tr("Tolerance that closes every near miss (m)"),
            "ADVISED_TOLERANCE": tr("Advised tolerance, or 0 if there is none (m)"),
        }

    def request(self, run: Run) -> CheckNetworkRequest:
        if not has_demand(run):
            idle = "COMMODITIES", "TRAIN_LOAD", "EMPTY_RETURN", "ROUTES"
            run.warn_if_set(idle, tr("{settings}: no effect without demand."))
        return CheckNetworkRequest(
            demand=demand_input(run) if has_demand(run) else None,
            network=network_input(run),
            near_miss_distance=run.number_or_default("NEAR_MISS_DISTANCE"),
            wanted=run.wanted_outputs(),
        )
