"""The end of an attempt: getting rid of the last overload, and using the capacity left."""

from __future__ import annotations

from . import schedule
from .desk import Workspace
from .instance import Instance
from .ledger import OVERLOAD
from .search import Search
from .watch import ProgressMonitor

_MOST_REPAIR_ROUNDS = 10
_STIFFENING = 8  # each round, of the arcs that are still overloaded
_PATIENCE = 4  # rounds in which the overload must at least halve


def finish_attempt(
    instance: Instance,
    search: Search,
    could_fit: bool,
    monitor: ProgressMonitor,
    workspace: Workspace | None,
) -> None:
    """The search keeps its best plan throughout, so a repair that costs too much loses nothing."""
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
        if len(overloads) > _PATIENCE and overloads[-1] > max(overloads[:-1]) / 2:
            return
        search.state.penalties.unit_stiffness[search.overloaded] *= _STIFFENING
        search.run(schedule.repairing(instance), monitor, workspace)
