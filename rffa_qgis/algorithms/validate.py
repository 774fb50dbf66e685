"""rffa:validate"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ...core import schema
from ...core.text import tr
from ...core.worker.requests import ValidateRequest
from ..common.run import Run
from ..parameters import declare
from ..parameters.counts import count_parameters, counts_request, groups_output
from ..parameters.declare import Parameter
from .base import Group, WorkerAlgorithm


class Validate(WorkerAlgorithm):
    in_group = Group.ANALYSE
    tables: ClassVar = {"OUTPUT": schema.VALIDATION, "GROUPS": schema.GROUP_FITS}

    def displayName(self) -> str:
        return tr("Check a plan against counts")

    def shortHelpString(self) -> str:
        return tr(
            "Shows how well a saved plan matches the trains or tonnes that really ran, and on which"
            " corridors it does not. It marks the counts that contradict those around them.\n"
            "Choose the lines that the plan was made from, with the counts in a field. An empty"
            " count is left out, but 0 is a count. The plan's figures cover the period of its"
            " demand, so counts a day need a factor of 365 against demand a year."
        )

    def declared(self) -> Iterator[Parameter]:
        yield from count_parameters()
        arcs = tr("Each open arc with a count: what was observed and modelled, and the difference.")
        yield declare.layer_output("OUTPUT", tr("Plan against counts"), arcs, optional=False)
        yield groups_output()
        yield declare.report_output(
            tr("One page with the fit, a scatter plot, a map and the worst corridors.")
        )

    def numbers(self) -> dict[str, str]:
        return {
            "R2": tr("Squared correlation"),
            "RMSE": tr("Root mean square error"),
            "RATIO": tr("Modelled over observed"),
            "SUSPECTS": tr("Suspect counts"),
            "R2_TRUSTED": tr("r² without suspects"),
        }

    def request(self, run: Run) -> ValidateRequest:
        return counts_request(run)
