"""rffa:compare"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ...core import schema
from ...core.text import tr
from ...core.worker.requests import CompareRequest
from ..common.run import Run
from ..parameters import declare
from ..parameters.declare import Parameter
from ..parameters.saved_plan import commodities_parameter, plan_parameter
from .base import Group, WorkerAlgorithm


class Compare(WorkerAlgorithm):
    in_group = Group.ANALYSE
    tables: ClassVar = {"OUTPUT": schema.COMPARISON}

    def displayName(self) -> str:
        return tr("Compare plans")

    def shortHelpString(self) -> str:
        return tr(
            "Shows which lines gain and lose freight between two saved plans: before and after a"
            " closure, a new line or a rise in demand. The networks may differ.\n"
            "Judge a scenario by the tonnes not carried and by the total cost, which includes their"
            " price. The objective also falls when a closure strands freight.\n"
            "For a clear picture, solve the second plan with the first as its start plan. Routes"
            " then seldom change without a reason."
        )

    def declared(self) -> Iterator[Parameter]:
        before = tr("The plan before the change.")
        yield plan_parameter("BASE_PLAN", tr("Base plan"), before, runs_ago=1)
        yield plan_parameter("PLAN", tr("Plan"), tr("The plan after the change."))
        commodities = commodities_parameter()
        commodities.setHelp(
            tr(
                "Their names, separated by semicolons. Empty: all. Volumes, tonnes not carried and"
                " tonne-km are then of these alone. Costs stay those of all freight."
            )
        )
        yield commodities
        arcs = tr("Each arc of either plan, with its volume in both and the change.")
        yield declare.layer_output("OUTPUT", tr("Changes"), arcs, optional=False)
        yield declare.report_output(
            tr("One page with the figures of both plans, a map and the changes.")
        )

    def numbers(self) -> dict[str, str]:
        return {
            "LOST_CHANGE": tr("Change in the tonnes not carried"),
            "TOTAL_COST_CHANGE": tr("Change in the total cost"),
            "OBJECTIVE_CHANGE": tr("Change in the objective"),
            "TONNE_KM_CHANGE": tr("Change in tonne-km"),
        }

    def request(self, run: Run) -> CompareRequest:
        from ..parameters.recording import run_record

        plans = run.file("BASE_PLAN"), run.file("PLAN")
        return CompareRequest(*plans, run.text("COMMODITIES"), run_record(run))
