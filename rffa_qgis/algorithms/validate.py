"""rffa:validate"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ...core import schema
from ...core.errors import InputError
from ...core.schema import COUNT_ROLES, Role
from ...core.text import tr
from ...core.worker.requests import ValidateRequest
from ..common.run import Run
from ..io.sources import read_input
from ..parameters import declare
from ..parameters.declare import Parameter, basic
from ..parameters.network import decimal_mark_parameter
from ..parameters.saved_plan import plan_parameter
from .base import Group, WorkerAlgorithm


class Validate(WorkerAlgorithm):
    in_group = Group.ANALYSE
    tables: ClassVar = {"OUTPUT": schema.VALIDATION}

    def displayName(self) -> str:
        return tr("Check a plan against counts")

    def shortHelpString(self) -> str:
        return tr(
            "Shows how well a saved plan matches the trains or tonnes that really ran, and on which"
            " corridors it does not.\n"
            "Choose the lines that the plan was made from, with the counts in a field. An empty"
            " count is left out, but 0 is a count. The plan's figures cover the period of its"
            " demand, so counts a day need a factor of 365 against demand a year."
        )

    def declared(self) -> Iterator[Parameter]:
        yield plan_parameter()
        yield from _count_parameters()
        yield decimal_mark_parameter()
        arcs = tr("Each open arc with a count: what was observed and modelled, and the difference.")
        yield declare.layer_output("OUTPUT", tr("Plan against counts"), arcs, optional=False)
        yield declare.report_output(
            tr("One page with the fit, a scatter plot, a map and the worst corridors.")
        )

    def numbers(self) -> dict[str, str]:
        return {
            "R2": tr("Squared correlation"),
            "RMSE": tr("Root mean square error"),
            "RATIO": tr("Modelled over observed"),
        }

    def request(self, run: Run) -> ValidateRequest:
        from ..parameters.recording import run_record

        chosen = {role: run.text(role.parameter) for role in COUNT_ROLES}
        if not chosen[Role.OBSERVED]:
            label = run.label(Role.OBSERVED.parameter)
            raise InputError(tr("Choose {parameter}.").format(parameter=label))
        return ValidateRequest(
            plan=run.file("PLAN"),
            lines=read_input(run, "LINES", chosen),  # with every field: any may hold the end ids
            factor=run.number_or_default("OBSERVED_FACTOR"),
            measure="volume" if run.choice("MEASURE") == 1 else "load",
            record=run_record(run),
        )


def _count_parameters() -> Iterator[Parameter]:
    lines = tr("The layer that the plan was made from. Its lines are found by their feature ids.")
    yield basic(declare.layer("LINES", tr("Rail lines"), lines, optional=False))
    forward = tr("The count of both directions together or, with a backward field, of the forward.")
    yield basic(declare.field(Role.OBSERVED.parameter, tr("Count field"), forward, "LINES"))
    backward = tr("Forward is as drawn, or from the from-node to the to-node if the run had those.")
    label = tr("Backward count field")
    yield basic(declare.field(Role.BACKWARD_OBSERVED.parameter, label, backward, "LINES"))
    factor = tr("Multiplies the counts: 365 turns trains a day into trains a year.")
    yield basic(declare.number("OBSERVED_FACTOR", tr("Count factor"), factor, 1))
    measure = tr("The load is in trains if the plan has train loads, and else in tonnes.")
    options = [tr("Load, with empties"), tr("Volume: loaded tonnes")]
    yield basic(declare.choice("MEASURE", tr("What was counted"), measure, options))
