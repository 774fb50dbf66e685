"""One run of rounds from one plan: on one thread, or for many destinations on all of them."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...arrays import Floats
from ..common.boxed_lp import price_unit
from ..common.instance import Candidate, Instance
from ..common.parameters import Hardening
from ..common.progress import ProgressMonitor
from ..kernels.incumbent import BEST_ENERGY, BEST_SCORE, COST, OVERLOAD, TOLERANCE, Incumbent
from ..kernels.rng import new_stream
from ..kernels.shortest_paths import LANES
from ..kernels.tree import copy_of
from ..kernels.workspace import Workspace
from . import schedule
from .penalty import PenaltyState, RoundParams
from .rounds import (
    State,
    begin_round,
    block_kernels,
    new_drafts,
    new_visits,
    revise_mandated,
    run_rounds,
)

# Prices move between blocks. With fewer blocks in a round than this they overshoot.
_LEAST_BLOCKS = 40
_MOST_BATCHES = 32  # in a block
_WORTH_A_THREAD = 50_000  # units of work: a block of under 0.5 ms stays on one thread
_BETWEEN_CLOCK_CHECKS = 2_000_000  # units of work between looks at the clock


def round_work(instance: Instance, plan: Candidate) -> float:
    """What a round costs, in units of about 10 ns. Counted, not timed, so that runs repeat."""
    _, hierarchy, od, _, allowed = instance.static
    further_kinds = len(np.unique(od.kind)) - 1
    arcs, batches = instance.arc_count, instance.destination_count / LANES + further_kinds / 2
    compute_distances = (
        4 * LANES * arcs if allowed.size else len(hierarchy.upper) + len(hierarchy.node)
    )
    repricing = min(batches, 2 * _LEAST_BLOCKS + further_kinds) * (arcs + len(hierarchy.triangles))
    return 4 * plan.size + 3 * len(od.pair) + batches * compute_distances / 2 + repricing + 500


def block_size(instance: Instance, plan: Candidate) -> int:
    """How many destinations to draft at once. It must not depend on the number of threads."""
    most = min(instance.destination_count // (_LEAST_BLOCKS * LANES), _MOST_BATCHES)
    size = LANES << max(most.bit_length() - 1, 0)
    block_work = round_work(instance, plan) * size / instance.destination_count
    return size if block_work > _WORTH_A_THREAD else LANES


def unit_stiffness(instance: Instance, price: Floats, own_share: float = 0.0) -> Floats:
    """A typical arc's cost for each capacity's worth of excess; more, where prices dwarf costs."""
    # Demand sets the scale where an arc has next to no capacity.
    demand = instance.static.od.demand
    tonnes = np.maximum(instance.capacity, demand.mean() if demand.any() else 1.0)
    stiffness: Floats = (price_unit(instance, price) + own_share * price) / tonnes
    return stiffness


class Search:
    def __init__(self, instance: Instance, start: Candidate, price: Floats, *seed: int) -> None:
        graph, od = instance.static.graph, instance.static.od
        self._instance, self._work = instance, round_work(instance, start)
        self._block = block_size(instance, start)
        self.goal = 0.0  # a plan with no overload that scores as low ends the search
        count = instance.destination_count
        prices = unit_stiffness(instance, price), price.copy(), 0 * price, 0 * price
        penalties = PenaltyState(instance.capacity, *prices, instance.unserved_price)
        plan = copy_of(start.routes), start.load.copy(), start.totals.copy()
        changes = np.zeros(count, np.int32), np.zeros(count, np.bool_)
        self.state = State(
            penalties,
            instance.new_metric(),
            Incumbent(*plan, copy_of(start.routes), *changes),
            new_drafts(graph, od, self._block),
            new_visits(od, self._block),
            new_stream(*seed),
        )

    @property
    def best_score(self) -> float:
        return float(self.state.incumbent.totals[BEST_SCORE])

    @property
    def best_energy(self) -> float:
        return float(self.state.incumbent.totals[BEST_ENERGY])

    @property
    def has_met_goal(self) -> bool:
        return self.best_score == self.best_energy <= self.goal

    def run(
        self, param_rows: Floats, monitor: ProgressMonitor, workspace: Workspace | None = None
    ) -> None:
        """A round for each row, while time lasts. Given a workspace, use no other thread."""
        if workspace is None and self._block > LANES:
            for row in param_rows:
                self.run_round_on_all_threads(RoundParams(*row.tolist()), monitor)
            return
        step = max(int(_BETWEEN_CLOCK_CHECKS / self._work), 1)
        for start in range(0, len(param_rows), step):
            if monitor.is_past() or self.has_met_goal:
                return
            mine = workspace or self._instance.pool.workspaces[0]
            run_rounds(self._instance.static, self.state, param_rows[start : start + step], mine)

    def finish(
        self, could_fit: bool, monitor: ProgressMonitor, workspace: Workspace | None
    ) -> None:
        """The last rounds of an attempt, which rid it of its overload or charge that in full.

        The best plan is kept throughout, so a repair that costs too much loses nothing.
        """
        if could_fit:
            self._repair(monitor, workspace)
            self.run(schedule.exact_penalty(self._instance, strict=True), monitor, workspace)
        if self.best_score > self.best_energy or not could_fit:  # some overload is worth its price
            self.run(schedule.exact_penalty(self._instance).repeat(2, axis=0), monitor, workspace)

    def _repair(self, monitor: ProgressMonitor, workspace: Workspace | None) -> None:
        """Stiffen what is still overloaded, which pushes flows on from arc to arc till they fit."""
        instance, (_, load, totals, *_) = self._instance, self.state.incumbent
        overloads = []
        for done in range(Hardening.repair_rounds):
            overloaded = load > instance.capacity + totals[TOLERANCE]
            overloads.append(totals[OVERLOAD])
            is_stuck = done >= Hardening.rounds_to_halve and overloads[-1] > max(overloads[:-1]) / 2
            is_sliver = instance.penalty * totals[OVERLOAD] <= Hardening.sliver * totals[COST]
            if not overloaded.any() or (is_stuck and not is_sliver):
                return
            self.state.penalties.unit_stiffness[overloaded] *= Hardening.stiffening
            self.run(schedule.repairing(instance), monitor, workspace)

    def run_round_on_all_threads(self, params: RoundParams, monitor: ProgressMonitor) -> None:
        static, state = self._instance.static, self.state
        pool, visits = self._instance.pool, state.visits
        done, (between, draft) = visits.order[:0], block_kernels(static, state, pool.workspaces[0])
        begin_round(state)
        for number in visits.blocks:
            if monitor.is_past() or self.has_met_goal:
                break
            block = visits.order[visits.first_of_block[number] : visits.first_of_block[number + 1]]
            between(static, state, params, done, block)
            pool.on_each_thread(
                partial(draft, static, state, params, block, False), -(-len(block) // LANES)
            )
            done = block
        between(static, state, params, done, done[:0])
        revise_mandated(static, state, params, pool.workspaces[0])
