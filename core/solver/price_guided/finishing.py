"""The last rounds of an attempt, which rid it of its overload or charge that in full."""

from __future__ import annotations

from ..instance import Instance
from ..kernels.incumbent import OVERLOAD
from ..kernels.workspace import Workspace
from ..progress import ProgressMonitor
from . import schedule
from .search import Search

_MOST_REPAIR_ROUNDS = 10
_STIFFENING = 8  # each round, of the resources that are still overloaded
_ROUNDS_TO_HALVE = 4  # rounds in which the overload must at least halve


def finish_attempt(
    instance: Instance,
    search: Search,
    could_fit: bool,
    monitor: ProgressMonitor,
    workspace: Workspace | None,
) -> None:
    """The search keeps its best plan throughout, so a repair that costs too much loses nothing."""
    if search.has_met_goal:
        return
    if search.overloaded.any():
        search.run(schedule.exact_penalty(instance, fill=not could_fit), monitor, workspace)
    if could_fit:
        _repair(instance, search, monitor, workspace)
    search.run(schedule.exact_penalty(instance, strict=could_fit), monitor, workspace)


def _repair(
    instance: Instance, search: Search, monitor: ProgressMonitor, workspace: Workspace | None
) -> None:
    overloads: list[float] = []
    while search.overloaded.any() and len(overloads) < _MOST_REPAIR_ROUNDS:
        overloads.append(search.state.incumbent.totals[OVERLOAD])
        if len(overloads) > _ROUNDS_TO_HALVE and overloads[-1] > max(overloads[:-1]) / 2:
            return
        search.state.penalties.unit_stiffness[search.overloaded] *= _STIFFENING
        search.run(schedule.repairing(instance), monitor, workspace)
