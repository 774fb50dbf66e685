"""A round of price-guided annealing: each destination is visited once, in blocks.

Threads draft changes to a block's trees at once, against the loads as they stood. The drafts are
then committed in a fixed order, so one seed gives one plan on any number of threads.

A mandated pair has legs in several trees of one block, which no draft could keep in step. So those
pairs are revised one by one, after the blocks.
"""

from typing import Any, Callable, NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints
from ..kernels.costs import rates_of
from ..kernels.distances import compute_distances, labels_for, set_metric
from ..kernels.graph import BEFORE_END, BEFORE_START, LEG, DemandByDestination, Graph, pairs_for
from ..kernels.incumbent import COST, Incumbent, change_load, keep_if_best, note_change
from ..kernels.jit import for_arguments_like, inner, kernel, take_next
from ..kernels.load_delta import COST_CHANGE, LISTED, THRESHOLD, LoadDelta, clear, listed
from ..kernels.rng import next_bits, shuffle
from ..kernels.shortest_paths import LANES, Metric
from ..kernels.tracing import sum_weights
from ..kernels.tree import Routes, copy_served, copy_tree, fold, new_routes, unfold
from ..kernels.workspace import StaticData, Workspace
from .amounts import adjust_mandated, adjust_served
from .mandated import switch_parts
from .moves import MoveCosts, reroute
from .penalty import PenaltyState, RoundParams, charge_change, reprice


class Drafts(NamedTuple):
    """Finished drafts, a row each."""

    routes: Routes
    resources: Ints
    loads: Floats
    tally: Floats
    part_cost: Floats  # space, by pair


def new_drafts(graph: Graph, od: DemandByDestination, rows: int) -> Drafts:
    shape = rows, len(graph.tail)
    routes, changes = new_routes(graph, od, rows), (np.zeros(shape, np.uint32), np.zeros(shape))
    return Drafts(routes, *changes, np.zeros((rows, 3)), np.zeros(len(od.pair)))


@inner
def store_draft(delta: LoadDelta, drafts: Drafts, row: int) -> None:
    """Move the delta into a row of the drafts, leaving it empty."""
    for index, resource in enumerate(delta.resources[: listed(delta)]):
        drafts.resources[row, index], drafts.loads[row, index] = resource, delta.load[resource]
    for entry in (LISTED, THRESHOLD, COST_CHANGE):
        drafts.tally[row, entry] = delta.tally[entry]
    clear(delta)


class Visits(NamedTuple):
    """The order of a round. A block is of one kind, as it is searched under one set of weights."""

    order: Ints  # the destinations, kind by kind
    first_of_kind: Ints  # positions in that order
    first_of_block: Ints
    blocks: Ints  # as this round visits them
    batches_taken: Ints  # one number: how many of the block in hand


def new_visits(od: DemandByDestination, size: int) -> Visits:
    count = len(od.root)
    kinds = np.append(np.unique(od.kind, return_index=True)[1], count)
    blocks = np.concatenate([*(np.arange(a, b, size) for a, b in zip(kinds, kinds[1:])), [count]])
    return Visits(
        np.arange(count, dtype=np.int32),
        kinds,
        blocks,
        np.arange(len(blocks) - 1),
        np.zeros(1, np.int64),
    )


class State(NamedTuple):
    """All that a search changes."""

    penalties: PenaltyState
    metric: Metric
    incumbent: Incumbent
    drafts: Drafts
    visits: Visits
    stream: Array


@inner
def _adopt_loads(state: State, params: RoundParams, row: int) -> bool:
    """Those of a draft, unless the ones committed since it was begun have spoilt it."""
    penalties, incumbent, drafts = state.penalties, state.incumbent, state.drafts
    resources, changes = drafts.resources[row, : int(drafts.tally[row, LISTED])], drafts.loads[row]
    rise, load = drafts.tally[row, COST_CHANGE], incumbent.load
    for index, resource in enumerate(resources):
        rise += charge_change(penalties, params, resource, load[resource], changes[index])
    if len(resources) == 0 or rise > drafts.tally[row, THRESHOLD]:
        return False
    for index, resource in enumerate(resources):
        change_load(incumbent.totals, load, resource, changes[index], penalties.capacity[resource])
    incumbent.totals[COST] += drafts.tally[row, COST_CHANGE]
    return True


@inner
def _commit(
    od: DemandByDestination, state: State, params: RoundParams, row: int, destination: int
) -> None:
    incumbent = state.incumbent
    if _adopt_loads(state, params, row):
        copy_tree(od, destination, state.drafts.routes, row, incumbent.routes)
        note_change(incumbent.totals, incumbent.changed, incumbent.is_changed, destination)
        keep_if_best(od, incumbent)


@kernel
def revise_mandated(
    static: StaticData, state: State, params: RoundParams, workspace: Workspace
) -> None:
    """Draft and commit each mandated pair's choice of parts, and then its amount."""
    od, incumbent, draft = static.od, state.incumbent, state.drafts.routes
    forest = static.graph, od, incumbent.routes
    workspace.stream[0] = ~state.stream[0]
    for number in range(len(od.first_part) - 1):
        parts = od.parts[od.first_part[number] : od.first_part[number + 1]]
        pair, has_choice = parts[-1, LEG], False
        for part in parts:
            has_choice |= part[BEFORE_END] - part[BEFORE_START] > 1
        rates = rates_of(static.model, od.kind[od.destination[pair]])
        costs = MoveCosts(state.penalties, params, incumbent.load, static.model, rates)
        for is_amount in range(2):
            for leg in parts[:, LEG]:
                copy_served(od, leg, incumbent.routes, draft)
            if not is_amount and has_choice and params.min_gain < np.inf:
                switch_parts(forest, number, costs, workspace, draft, state.drafts.part_cost)
            elif is_amount and len(state.penalties.unserved_price):
                adjust_mandated(forest, pair, costs, workspace, draft.served)
            store_draft(workspace.delta, state.drafts, 0)
            if _adopt_loads(state, params, 0):
                _adopt_parts(od, incumbent, draft, parts[:, LEG])


@inner
def _adopt_parts(od: DemandByDestination, incumbent: Incumbent, draft: Routes, legs: Ints) -> None:
    for leg in legs:
        copy_served(od, leg, draft, incumbent.routes)
        note_change(incumbent.totals, incumbent.changed, incumbent.is_changed, od.destination[leg])
    keep_if_best(od, incumbent)


@kernel
def begin_round(state: State) -> None:
    order, first_of_kind, _, blocks, _ = state.visits
    for kind in range(len(first_of_kind) - 1):
        shuffle(state.stream, order[first_of_kind[kind] : first_of_kind[kind + 1]])
    if len(first_of_kind) > 2:  # the blocks of a single kind are in a random order already
        shuffle(state.stream, blocks)
    for resource in range(len(state.penalties.mean_charge)):
        state.penalties.mean_charge[resource] = 0.0


@kernel
def between_blocks(
    static: StaticData, state: State, params: RoundParams, done: Ints, block: Ints
) -> None:
    """Commit one block's drafts, and move the prices on for the next. Either may be empty."""
    for row, destination in enumerate(done):
        _commit(static.od, state, params, row, destination)
    if len(block):
        next_bits(state.stream)
        reprice(state.penalties, params, state.incumbent.load, len(block) / len(static.od.root))
        set_metric(static, static.od.kind[block[0]], state.penalties.charge, state.metric, True)
    state.visits.batches_taken[0] = 0


@kernel
def draft_block(
    static: StaticData,
    state: State,
    params: RoundParams,
    block: Ints,
    at_once: bool,
    workspace: Workspace,
) -> None:
    """Draft the batches that no other thread has taken. A thread on its own may commit at once."""
    first = LANES * take_next(state.visits.batches_taken)
    while first < len(block):
        batch = block[first : first + LANES]
        compute_distances(static, state.metric, batch, workspace)
        for lane, destination in enumerate(batch):
            _draft(static, state, params, workspace, batch, lane, first + lane)
            if at_once:
                _commit(static.od, state, params, first + lane, destination)
        first = LANES * take_next(state.visits.batches_taken)


def block_kernels(
    static: StaticData, state: State, workspace: Workspace
) -> tuple[Callable[..., None], Callable[..., None]]:
    """``between_blocks`` and ``draft_block``, ready for Python to call thousands of times."""
    params, block = RoundParams(*[0.0] * len(RoundParams._fields)), state.visits.order[:0]
    return (
        for_arguments_like(between_blocks, static, state, params, block, block),
        for_arguments_like(draft_block, static, state, params, block, False, workspace),
    )


@kernel
def run_rounds(static: StaticData, state: State, param_rows: Floats, workspace: Workspace) -> None:
    """Whole rounds on one thread, a row of parameters each."""
    at_once: Any = np.bool_(True)  # a literal would make numba compile draft_block again
    visits = state.visits
    for row in param_rows:
        params = RoundParams(row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7])
        begin_round(state)
        for number in visits.blocks:
            block = visits.order[visits.first_of_block[number] : visits.first_of_block[number + 1]]
            between_blocks(static, state, params, block[:0], block)
            draft_block(static, state, params, block, at_once, workspace)
        revise_mandated(static, state, params, workspace)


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
    rates = rates_of(static.model, od.kind[destination])
    costs = MoveCosts(state.penalties, params, state.incumbent.load, static.model, rates)
    workspace.stream[0] = state.stream[0] ^ (np.uint64(destination) << np.uint64(32))
    unfold(graph, od, routes, destination, workspace.tree)
    labels = labels_for(static, state.metric, workspace, batch, lane)
    sum_weights(workspace.tree, labels.weight, workspace.along)
    for pair in pairs_for(od, destination):
        copy_served(od, pair, routes, draft)
    reroute(graph, labels, costs, workspace)
    if len(state.penalties.unserved_price) and od.kind[destination] % 2 == 0:
        adjust_served((graph, od, routes), destination, costs, workspace, draft.served)
    if workspace.delta.tally[LISTED]:
        fold(graph, od, workspace.tree, destination, draft, row)
    store_draft(workspace.delta, state.drafts, row)
