"""A round of price-guided annealing: each destination is visited once, in blocks."""

from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array, Floats, Ints
from .desk import Desk, Layout, guide_for, survey
from .distances import Metric, customise, forbid_free_arcs
from .draft import LISTED, Drafts, commit, file_draft
from .graph import NONE, pairs_for
from .jit import inner, kernel
from .ledger import Ledger
from .market import Climate, Market, reprice
from .reroute import Terms, reroute
from .rng import next_bits, shuffle
from .shedding import shed
from .tracing import weigh
from .tree import fold, unfold


class State(NamedTuple):
    """All that a search changes."""

    market: Market
    metric: Metric
    ledger: Ledger
    drafts: Drafts
    order: Ints  # the destinations, as this round visits them
    stream: Array


@kernel
def begin_round(state: State) -> None:
    shuffle(state.stream, state.order)
    for arc in range(len(state.market.mean_charge)):
        state.market.mean_charge[arc] = 0.0


@kernel
def begin_block(layout: Layout, state: State, climate: Climate, size: int) -> None:
    """Move the prices on, and search under them from now."""
    next_bits(state.stream)
    reprice(state.market, climate, state.ledger.volume, size / len(state.order), state.metric.arc)
    forbid_free_arcs(state.metric.arc)
    customise(layout.hierarchy, state.metric)


@kernel
def draft_batch(
    layout: Layout, state: State, climate: Climate, batch: Ints, first_row: int, desk: Desk
) -> None:
    """Draft new trees for some destinations. With no row to file them in, commit each at once."""
    survey(layout, state.metric, batch, desk)
    for lane, destination in enumerate(batch):
        row = 0 if first_row == NONE else first_row + lane
        _draft(layout, state, climate, desk, batch, lane, row)
        if first_row == NONE:
            commit(
                layout.inbound, state.market, climate, state.ledger, state.drafts, 0, destination
            )


@kernel
def commit_block(layout: Layout, state: State, climate: Climate, block: Ints) -> None:
    for row, destination in enumerate(block):
        commit(layout.inbound, state.market, climate, state.ledger, state.drafts, row, destination)


@kernel
def run_rounds(layout: Layout, state: State, climates: Floats, size: int, desk: Desk) -> None:
    """Whole rounds on one thread, a row of climates each, in blocks of one batch."""
    at_once: Any = np.int64(NONE)  # a literal would make numba compile draft_batch again
    for row in climates:
        climate = Climate(row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7])
        begin_round(state)
        for start in range(0, len(state.order), size):
            batch = state.order[start : start + size]
            begin_block(layout, state, climate, len(batch))
            draft_batch(layout, state, climate, batch, at_once, desk)


@inner
def _draft(
    layout: Layout, state: State, climate: Climate, desk: Desk, batch: Ints, lane: int, row: int
) -> None:
    graph, inbound, destination = layout.graph, layout.inbound, batch[lane]
    routes, draft = state.ledger.routes, state.drafts.routes
    terms = Terms(state.market, climate, state.ledger.volume)
    guide = guide_for(layout, state.metric, desk, batch, lane)
    desk.stream[0] = state.stream[0] ^ (np.uint64(destination) << np.uint64(32))
    unfold(graph, inbound, routes, destination, desk.tree)
    weigh(graph, desk.tree, guide.weight, desk.along)
    for pair in pairs_for(inbound, destination):
        draft.served[pair] = routes.served[pair]
    reroute(graph, inbound, destination, guide, terms, desk)
    if len(state.market.loss):
        shed(graph, inbound, destination, terms, desk, draft.served)
    if desk.shift.tally[LISTED]:
        fold(graph, inbound, desk.tree, destination, draft, row)
    file_draft(desk.shift, state.drafts, row)
