"""A saved plan, and the counts of real traffic on its lines."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.errors import InputError
from ...core.schema import COUNT_ROLES, Role
from ...core.text import tr
from ...core.worker.requests import ValidateRequest
from ..common import compat
from ..common.run import Run
from ..io.sources import read_input
from . import declare
from .declare import Parameter, basic
from .network import decimal_mark_parameter
from .saved_plan import plan_parameter


def count_parameters() -> Iterator[Parameter]:
    yield plan_parameter()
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
    group = tr("Such as the owner or the region. The fit is also given for each of its values.")
    yield basic(declare.field(Role.GROUP.parameter, tr("Group field"), group, "LINES"))
    yield decimal_mark_parameter()


def groups_output() -> Parameter:
    rows = tr("A row for each value of the group field, with its counts, r² and ratio.")
    return declare.layer_output(
        "GROUPS", tr("Fit by group"), rows, compat.ANY_TABLE, by_default=False
    )


def counts_request(run: Run) -> ValidateRequest:
    from .recording import run_record

    chosen = {role: run.text(role.parameter) for role in (*COUNT_ROLES, Role.GROUP)}
    if not chosen[Role.OBSERVED]:
        label = run.label(Role.OBSERVED.parameter)
        raise InputError(tr("Choose {parameter}.").format(parameter=label))
    return ValidateRequest(
        plan=run.file("PLAN"),
        lines=read_input(run, "LINES", chosen),  # with every field: any may hold the end ids
        factor=run.number_or_default("OBSERVED_FACTOR"),
        measure="volume" if run.choice("MEASURE") == 1 else "load",
        record=run_record(run),
        wanted=run.wanted_outputs(),
    )
