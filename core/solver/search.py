"""One run of rounds from one plan: on one thread, or for many destinations on all of them."""

from __future__ import annotations

import numpy as np

from ..arrays import Flags, Floats, Ints
from .desk import Desk
from .distances import new_metric
from .draft import new_drafts
from .instance import Candidate, Instance
from .lanes import LANES
from .ledger import BEST_ENERGY, BEST_SCORE, DUST, Ledger
from .market import Climate, Market
from .rng import new_stream
from .rounds import State, begin_block, begin_round, commit_block, draft_batch, run_rounds
from .tree import copy_of
from .watch import Watch

# Prices move between blocks. With fewer blocks in a round than this they overshoot.
_LEAST_BLOCKS = 40
_MOST_BATCHES = 32
_WORTH_A_THREAD = 50_000  # units of work
_BETWEEN_GLANCES = 2_000_000  # units of work between looks at the clock


def round_work(instance: Instance, plan: Candidate) -> float:
    """What a round costs, in units of about 10 ns. Counted, not timed, so that runs repeat."""
    _, hierarchy, inbound, allowed = instance.layout
    arcs, batches = len(instance.cost), instance.destination_count / LANES
    survey = 4 * LANES * arcs if allowed.size else len(hierarchy.upper) + len(hierarchy.node)
    repricing = min(batches, 2 * _LEAST_BLOCKS) * (arcs + len(hierarchy.triangles))
    return 2 * plan.size + 2 * len(inbound.pair) + batches * survey / 2 + repricing + 500


def block_size(instance: Instance, plan: Candidate) -> int:
    """How many destinations to draft at once. It must not depend on the number of threads."""
    most = min(instance.destination_count // (_LEAST_BLOCKS * LANES), _MOST_BATCHES)
    size = LANES << max(most.bit_length() - 1, 0)
    block_work = round_work(instance, plan) * size / instance.destination_count
    return size if block_work > _WORTH_A_THREAD else LANES


def unit_stiffness(instance: Instance, price: Floats, own_share: float = 0.0) -> Floats:
    """A typical arc's cost for each capacity's worth of excess; more, where prices dwarf costs."""
    # Demand sets the scale where an arc has next to no capacity.
    demand = instance.layout.inbound.demand
    tonnes = np.maximum(instance.capacity, demand.mean() if demand.any() else 1.0)
    stiffness: Floats = (instance.typical_cost + 3 * price.mean() + own_share * price) / tonnes
    return stiffness


class Search:
    def __init__(self, instance: Instance, start: Candidate, price: Floats, *seed: int) -> None:
        graph, hierarchy, inbound, _ = instance.layout
        self._instance, self._work = instance, round_work(instance, start)
        self._block = block_size(instance, start)
        count = instance.destination_count
        prices = unit_stiffness(instance, price), price.copy(), np.zeros(len(price))
        market = Market(instance.cost, instance.capacity, *prices, instance.loss)
        plan = copy_of(start.routes), start.volume.copy(), start.totals.copy()
        changes = np.zeros(count, np.int32), np.zeros(count, np.bool_)
        self.state = State(
            market,
            new_metric(graph, hierarchy),
            Ledger(*plan, copy_of(start.routes), *changes),
            new_drafts(graph, inbound, self._block),
            np.arange(count, dtype=np.int32),
            new_stream(*seed),
        )

    @property
    def best_score(self) -> float:
        return float(self.state.ledger.totals[BEST_SCORE])

    @property
    def best_energy(self) -> float:
        return float(self.state.ledger.totals[BEST_ENERGY])

    @property
    def overloaded(self) -> Flags:
        """By arc, in the plan that the search is at."""
        ledger = self.state.ledger
        overloaded: Flags = ledger.volume > self._instance.capacity + ledger.totals[DUST]
        return overloaded

    def run(self, climates: Floats, watch: Watch, desk: Desk | None = None) -> None:
        """A round for each row of climates, while time lasts. Given a desk, use no other thread."""
        if desk is None and self._block > LANES:
            for row in climates:
                self.run_round_on_all_threads(Climate(*row.tolist()), watch)
            return
        step = max(int(_BETWEEN_GLANCES / self._work), 1)
        for start in range(0, len(climates), step):
            if watch.is_past():
                return
            rows, mine = climates[start : start + step], desk or self._instance.crew.desks[0]
            run_rounds(self._instance.layout, self.state, rows, LANES, mine)

    def run_round_on_all_threads(self, climate: Climate, watch: Watch) -> None:
        layout, state = self._instance.layout, self.state
        begin_round(state)
        for start in range(0, len(state.order), self._block):
            if watch.is_past():
                return
            block = state.order[start : start + self._block]
            begin_block(layout, state, climate, len(block))
            self._draft(climate, block)
            commit_block(layout, state, climate, block)

    def _draft(self, climate: Climate, block: Ints) -> None:
        def draft(row: int, desk: Desk) -> None:
            batch = block[row : row + LANES]
            draft_batch(self._instance.layout, self.state, climate, batch, row, desk)

        self._instance.crew.map(draft, range(0, len(block), LANES))
