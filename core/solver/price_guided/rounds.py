"""A round of price-guided annealing: each destination is visited once, in blocks.

Threads draft changes to a block's trees at once, against the volumes as they stood. The drafts are
then committed in a fixed order, so one seed gives one plan on any number of threads.
"""

from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints
from ..kernels.graph import NONE, DemandByDestination, Graph, pairs_for
from ..kernels.incumbent import COST, Incumbent, add_volume, keep_if_best, note_change
from ..kernels.jit import inner, kernel
from ..kernels.rng import next_bits, shuffle
from ..kernels.shortest_paths import Metric, customise, forbid_free_arcs
from ..kernels.tracing import sum_weights
from ..kernels.tree import Routes, copy_tree, fold, new_routes, unfold
from ..kernels.workspace import (
    LISTED,
    THRESHOLD,
    UNSERVED_COST,
    StaticData,
    VolumeDelta,
    Workspace,
    compute_distances,
    labels_for,
)
from .moves import MoveCosts, adjust_served, reroute
from .penalty import PenaltyState, RoundParams, energy_change, reprice


class Drafts(NamedTuple):
    """Finished drafts, a row each."""

    routes: Routes
    arcs: Ints
    tonnes: Floats
    tally: Floats


def new_drafts(graph: Graph, od: DemandByDestination, rows: int) -> Drafts:
    shape = rows, len(graph.tail)
    routes = new_routes(graph, od, rows)
    return Drafts(routes, np.zeros(shape, np.int32), np.zeros(shape), np.zeros((rows, 3)))


@inner
def store_draft(delta: VolumeDelta, drafts: Drafts, row: int) -> None:
    """Move the delta into a row of the drafts, leaving it empty."""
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


class State(NamedTuple):
    """All that a search changes."""

    penalties: PenaltyState
    metric: Metric
    incumbent: Incumbent
    drafts: Drafts
    order: Ints  # the destinations, as this round visits them
    stream: Array


@kernel
def begin_round(state: State) -> None:
    shuffle(state.stream, state.order)
    for arc in range(len(state.penalties.mean_charge)):
        state.penalties.mean_charge[arc] = 0.0


@kernel
def begin_block(static: StaticData, state: State, params: RoundParams, size: int) -> None:
    """Move the prices on, and search under them from now."""
    next_bits(state.stream)
    reprice(
        state.penalties, params, state.incumbent.volume, size / len(state.order), state.metric.arc
    )
    forbid_free_arcs(state.metric.arc)
    customise(static.hierarchy, state.metric)


@kernel
def draft_batch(
    static: StaticData,
    state: State,
    params: RoundParams,
    batch: Ints,
    first_row: int,
    workspace: Workspace,
) -> None:
    """Draft new trees for some destinations. With no row to store them in, commit each at once."""
    compute_distances(static, state.metric, batch, workspace)
    for lane, destination in enumerate(batch):
        row = 0 if first_row == NONE else first_row + lane
        _draft(static, state, params, workspace, batch, lane, row)
        if first_row == NONE:
            commit(
                static.od, state.penalties, params, state.incumbent, state.drafts, 0, destination
            )


@kernel
def commit_block(static: StaticData, state: State, params: RoundParams, block: Ints) -> None:
    for row, destination in enumerate(block):
        commit(static.od, state.penalties, params, state.incumbent, state.drafts, row, destination)


@kernel
def run_rounds(
    static: StaticData, state: State, param_rows: Floats, size: int, workspace: Workspace
) -> None:
    """Whole rounds on one thread, a row of parameters each, in blocks of one batch."""
    at_once: Any = np.int64(NONE)  # a literal would make numba compile draft_batch again
    for row in param_rows:
        params = RoundParams(row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7])
        begin_round(state)
        for start in range(0, len(state.order), size):
            batch = state.order[start : start + size]
            begin_block(static, state, params, len(batch))
            draft_batch(static, state, params, batch, at_once, workspace)


@inner
def _draft(
    static: StaticData,
    state: State,
    params: RoundParams,
    workspace: Workspace,
    batch: Ints,
    lane: int,
    row: int,
) -> None:
    graph, od, destination = static.graph, static.od, batch[lane]
    routes, draft = state.incumbent.routes, state.drafts.routes
    costs = MoveCosts(state.penalties, params, state.incumbent.volume)
    labels = labels_for(static, state.metric, workspace, batch, lane)
    workspace.stream[0] = state.stream[0] ^ (np.uint64(destination) << np.uint64(32))
    unfold(graph, od, routes, destination, workspace.tree)
    sum_weights(graph, workspace.tree, labels.weight, workspace.along)
    for pair in pairs_for(od, destination):
        draft.served[pair] = routes.served[pair]
    reroute(graph, od, destination, labels, costs, workspace)
    if len(state.penalties.unserved_price):
        adjust_served(graph, od, destination, costs, workspace, draft.served)
    if workspace.delta.tally[LISTED]:
        fold(graph, od, workspace.tree, destination, draft, row)
    store_draft(workspace.delta, state.drafts, row)
