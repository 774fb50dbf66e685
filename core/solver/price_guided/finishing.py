"""The last rounds of an attempt, which rid it of its overload or charge that in full."""

from __future__ import annotations

from ..common.instance import Instance
from ..common.progress import ProgressMonitor
from ..kernels.incumbent import COST, OVERLOAD
from ..kernels.workspace import Workspace
from . import schedule
from .search import Search

_MOST_REPAIR_ROUNDS = 12
_STIFFENING = 4  # each round, of the resources that are still overloaded
_ROUNDS_TO_HALVE = 4  # rounds in which an overload that is no sliver must at least halve
_SLIVER = 1e-3  # its penalty, as a share of the cost


def finish_attempt(
    instance: Instance,
    search: Search,
    could_fit: bool,
    monitor: ProgressMonitor,
    workspace: Workspace | None,
) -> None:
    """The search keeps its best plan throughout, so a repair that costs too much loses nothing."""
    if could_fit:
        _repair(instance, search, monitor, workspace)
        search.run(schedule.exact_penalty(instance, strict=True), monitor, workspace)
    if search.best_score > search.best_energy or not could_fit:  # some overload is worth its price
        search.run(schedule.exact_penalty(instance).repeat(2, axis=0), monitor, workspace)


def _repair(
    instance: Instance, search: Search, monitor: ProgressMonitor, workspace: Workspace | None
) -> None:
    totals = search.state.incumbent.totals
    overloads: list[float] = []
    while search.overloaded.any() and len(overloads) < _MOST_REPAIR_ROUNDS:
        overloads.append(totals[OVERLOAD])
        is_stuck = len(overloads) > _ROUNDS_TO_HALVE and overloads[-1] > max(overloads[:-1]) / 2
        if is_stuck and instance.penalty * totals[OVERLOAD] > _SLIVER * totals[COST]:
            return
        search.state.penalties.unit_stiffness[search.overloaded] *= _STIFFENING
        search.run(schedule.repairing(instance), monitor, workspace)
