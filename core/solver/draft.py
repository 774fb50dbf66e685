"""Changes to a tree, drafted against the volumes as they stood and committed later.

Threads draft at once, and the drafts are committed in a fixed order. So one seed gives one plan
on any number of threads.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints
from .graph import DemandByDestination, Graph
from .jit import inner
from .ledger import COST, Incumbent, add_volume, keep_if_best, note_change
from .market import PenaltyState, RoundParams, energy_change
from .tree import Routes, copy_tree, new_routes


class VolumeDelta(NamedTuple):
    """What the draft in hand does to the volumes."""

    tonnes: Floats  # by arc
    is_listed: Flags
    arcs: Ints
    tally: Floats


LISTED, THRESHOLD, UNSERVED_COST = range(
    3
)  # in a tally: arcs listed, energy granted by heat, unserved cost


class Drafts(NamedTuple):
    """Finished drafts, a row each."""

    routes: Routes
    arcs: Ints
    tonnes: Floats
    tally: Floats


def new_delta(graph: Graph) -> VolumeDelta:
    arcs = len(graph.tail)
    return VolumeDelta(
        np.zeros(arcs), np.zeros(arcs, np.bool_), np.zeros(arcs, np.int32), np.zeros(16)
    )


def new_drafts(graph: Graph, od: DemandByDestination, rows: int) -> Drafts:
    shape = rows, len(graph.tail)
    routes = new_routes(graph, od, rows)
    return Drafts(routes, np.zeros(shape, np.int32), np.zeros(shape), np.zeros((rows, 3)))


@inner
def add_to_delta(delta: VolumeDelta, arc: int, tonnes: float) -> None:
    delta.tonnes[arc] += tonnes
    if not delta.is_listed[arc]:
        delta.is_listed[arc] = True
        delta.arcs[int(delta.tally[LISTED])] = arc
        delta.tally[LISTED] += 1


@inner
def store_draft(delta: VolumeDelta, drafts: Drafts, row: int) -> None:
    """Move the shift into a row of the drafts, leaving it empty."""
    for index in range(int(delta.tally[LISTED])):
        arc = delta.arcs[index]
        drafts.arcs[row, index], drafts.tonnes[row, index] = arc, delta.tonnes[arc]
        delta.tonnes[arc], delta.is_listed[arc] = 0.0, False
    for entry in (LISTED, THRESHOLD, UNSERVED_COST):
        drafts.tally[row, entry], delta.tally[entry] = delta.tally[entry], 0.0


@inner
def commit(
    od: DemandByDestination,
    penalties: PenaltyState,
    params: RoundParams,
    incumbent: Incumbent,
    drafts: Drafts,
    row: int,
    destination: int,
) -> None:
    """Adopt a draft, unless the ones committed since it was begun have spoilt it."""
    count, volume = int(drafts.tally[row, LISTED]), incumbent.volume
    arcs, tonnes = drafts.arcs[row], drafts.tonnes[row]
    change = drafts.tally[row, UNSERVED_COST]
    for index in range(count):
        change += energy_change(penalties, params, arcs[index], volume[arcs[index]], tonnes[index])
    if count == 0 or change > drafts.tally[row, THRESHOLD]:
        return
    for index in range(count):
        arc = arcs[index]
        add_volume(
            incumbent.totals,
            volume,
            arc,
            tonnes[index],
            penalties.cost[arc],
            penalties.capacity[arc],
        )
    incumbent.totals[COST] += drafts.tally[row, UNSERVED_COST]
    copy_tree(od, destination, drafts.routes, row, incumbent.routes)
    note_change(incumbent.totals, incumbent.changed, incumbent.is_changed, destination)
    keep_if_best(od, incumbent)
