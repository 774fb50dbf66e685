"""Changes to a tree, drafted against the volumes as they stood and committed later.

Threads draft at once, and the drafts are committed in a fixed order. So one seed gives one plan
on any number of threads.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints
from .graph import Graph, Inbound
from .jit import inner
from .ledger import COST, Ledger, add_volume, keep_if_best, note_change
from .market import Climate, Market, energy_change
from .tree import Routes, copy_tree, new_routes


class Shift(NamedTuple):
    """What the draft in hand does to the volumes."""

    tonnes: Floats  # by arc
    is_listed: Flags
    arcs: Ints
    tally: Floats


LISTED, BUDGET, LOSS = range(3)  # in a tally: arcs listed, energy granted by heat, unserved cost


class Drafts(NamedTuple):
    """Finished drafts, a row each."""

    routes: Routes
    arcs: Ints
    tonnes: Floats
    tally: Floats


def new_shift(graph: Graph) -> Shift:
    arcs = len(graph.tail)
    return Shift(np.zeros(arcs), np.zeros(arcs, np.bool_), np.zeros(arcs, np.int32), np.zeros(16))


def new_drafts(graph: Graph, inbound: Inbound, rows: int) -> Drafts:
    shape = rows, len(graph.tail)
    routes = new_routes(graph, inbound, rows)
    return Drafts(routes, np.zeros(shape, np.int32), np.zeros(shape), np.zeros((rows, 3)))


@inner
def shift_by(shift: Shift, arc: int, tonnes: float) -> None:
    shift.tonnes[arc] += tonnes
    if not shift.is_listed[arc]:
        shift.is_listed[arc] = True
        shift.arcs[int(shift.tally[LISTED])] = arc
        shift.tally[LISTED] += 1


@inner
def file_draft(shift: Shift, drafts: Drafts, row: int) -> None:
    """Move the shift into a row of the drafts, leaving it empty."""
    for index in range(int(shift.tally[LISTED])):
        arc = shift.arcs[index]
        drafts.arcs[row, index], drafts.tonnes[row, index] = arc, shift.tonnes[arc]
        shift.tonnes[arc], shift.is_listed[arc] = 0.0, False
    for entry in (LISTED, BUDGET, LOSS):
        drafts.tally[row, entry], shift.tally[entry] = shift.tally[entry], 0.0


@inner
def commit(
    inbound: Inbound,
    market: Market,
    climate: Climate,
    ledger: Ledger,
    drafts: Drafts,
    row: int,
    destination: int,
) -> None:
    """Adopt a draft, unless the ones committed since it was begun have spoilt it."""
    count, volume = int(drafts.tally[row, LISTED]), ledger.volume
    arcs, tonnes = drafts.arcs[row], drafts.tonnes[row]
    change = drafts.tally[row, LOSS]
    for index in range(count):
        change += energy_change(market, climate, arcs[index], volume[arcs[index]], tonnes[index])
    if count == 0 or change > drafts.tally[row, BUDGET]:
        return
    for index in range(count):
        arc = arcs[index]
        add_volume(
            ledger.totals, volume, arc, tonnes[index], market.cost[arc], market.capacity[arc]
        )
    ledger.totals[COST] += drafts.tally[row, LOSS]
    copy_tree(inbound, destination, drafts.routes, row, ledger.routes)
    note_change(ledger.totals, ledger.changed, ledger.is_changed, destination)
    keep_if_best(inbound, ledger)
