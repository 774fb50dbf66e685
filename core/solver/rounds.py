"""A round of price-guided annealing: each destination is visited once, in blocks."""

from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array, Floats, Ints
from .desk import StaticData, Workspace, compute_distances, labels_for
from .distances import Metric, customise, forbid_free_arcs
from .draft import LISTED, Drafts, commit, store_draft
from .graph import NONE, pairs_for
from .jit import inner, kernel
from .ledger import Incumbent
from .market import PenaltyState, RoundParams, reprice
from .reroute import MoveCosts, reroute
from .rng import next_bits, shuffle
from .shedding import adjust_served
from .tracing import sum_weights
from .tree import fold, unfold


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
    """Draft new trees for some destinations. With no row to file them in, commit each at once."""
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
    """Whole rounds on one thread, a row of climates each, in blocks of one batch."""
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
