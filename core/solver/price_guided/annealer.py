"""Price-guided annealing, the default method: what to run, and when to stop.

A cycle finds prices under a soft penalty, and then hardens the penalty in one or more attempts.
Each cycle is longer than the last. Effort is counted, not timed, so that one seed gives one plan.
"""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Floats
from ...options import Options
from ...plan import gap_between
from ..bound import Certificate, proves_shortage
from ..instance import Candidate, Instance
from ..kernels.incumbent import OVERLOAD
from ..kernels.shortest_paths import LANES
from ..kernels.tree import copy_of
from ..kernels.workspace import Workspace
from ..progress import ProgressMonitor
from . import schedule
from .pricing import Pricing
from .search import Search, block_size, round_work

FIRST_ROUNDS, GROWTH, _MOST_ROUNDS = 14, 3, 2000
FEWEST_ROUNDS = 8  # of a hardening, however hurried
_MOST_PRICING_ROUNDS = 300
_STALLED = 5e-5  # of the bound, gained in a third of a cycle's rounds

WORK_BUDGET = 4e8  # in round_work's units: the few seconds that nobody minds waiting
_FINE_GAP = 3e-5  # ends the run when no target is given
ACCEPTED_GAP, _PATIENCE = 1e-3, 60  # past the budget; it widens after so many rounds
_FRUITLESS_CYCLES = 4  # so many in a row with no better plan end a run within its budget
_WORTHWHILE = 0.85  # a cycle that leaves more of the gap than this has stopped closing it


_MOST_REPAIR_ROUNDS = 10
_STIFFENING = 8  # each round, of the arcs that are still overloaded
_ROUNDS_TO_HALVE = 4  # rounds in which the overload must at least halve


class PriceGuidedAnnealer:
    """A fresh run. The warm start and the feasibility search reuse its cycles."""

    def __init__(
        self,
        instance: Instance,
        options: Options,
        start: Candidate,
        certificate: Certificate,
        monitor: ProgressMonitor,
    ) -> None:
        self._instance, self._options, self._monitor = instance, options, monitor
        self.certificate, self.best = certificate, start
        # Threads share the destinations of one attempt if there are enough, and else take one each.
        self._attempts = 1 if block_size(instance, start) > LANES else len(schedule.RESTARTS)
        self._round_work, self._round_seconds = round_work(instance, start), 0.0
        self._rounds_run = self._cycle = 0
        self._fine_gap, self._oldest_prices = _FINE_GAP, _MOST_PRICING_ROUNDS

    @property
    def gap(self) -> float:
        return gap_between(self.best.energy, self.certificate.bound)

    def run(self) -> Candidate:
        """The best plan found, starting from prices of 0."""
        price = self._instance.no_prices()
        return self._cycles(Pricing(self._instance, self.best, price, self._options.seed))

    def _cycles(self, pricing: Pricing) -> Candidate:
        rounds, before, scores = FIRST_ROUNDS, math.inf, []
        while not self._is_done():
            self._find_prices(pricing, rounds, _STALLED)
            if self._is_answered():
                break
            self._harden(pricing, rounds)
            rounds = min(rounds * GROWTH, _MOST_ROUNDS)
            scores.append(self.best.score)
            if scores.count(self.best.score) > _FRUITLESS_CYCLES:
                break
            if not self._fits_budget(rounds) and (
                self.gap > _WORTHWHILE * before or self._is_near_enough()
            ):
                break
            before = self.gap
        return self.best

    def _is_done(self) -> bool:
        target = self._fine_gap if self._options.target_gap is None else self._options.target_gap
        # However near to optimal, an overloaded start gets one cycle to be rid of its overload.
        has_had_a_try = self._cycle > 0 or not self.best.is_overloaded
        is_near = self.gap <= target + 1e-12 and has_had_a_try
        return is_near or self._is_answered() or self._monitor.is_past()

    def _is_answered(self) -> bool:
        """Whether a search that only asks a question may stop early. This one asks none."""
        return False

    def _is_near_enough(self) -> bool:
        accepted = ACCEPTED_GAP * max(self._rounds_run / _PATIENCE, 1)
        return self._options.target_gap is None and self.gap <= accepted

    def _fits_budget(self, rounds: int) -> bool:
        """Whether another cycle of this length fits into the work budget."""
        return (self._rounds_run + self._attempts * rounds) * self._round_work <= WORK_BUDGET

    def _report(self, rounds: int, search: Search) -> None:
        self._rounds_run += rounds
        usual = max(WORK_BUDGET / self._round_work / 2, 1.5 * FIRST_ROUNDS)
        objective = min(self.best.energy, search.best_energy)
        self._monitor.report(
            1 - math.exp(-self._rounds_run / usual), objective, self.certificate.bound
        )

    def _find_prices(self, pricing: Pricing, least_rounds: int, stalled: float) -> None:
        """Advance until the bound stalls, leaving half of any time limit for hardening."""
        bounds, window = [self.certificate.bound], max(least_rounds // 3, 3)
        while pricing.age < self._oldest_prices and not self._monitor.is_past(0.5):
            began = self._monitor.seconds
            self.certificate.consider(pricing.advance(self._monitor))
            self._round_seconds = self._monitor.seconds - began
            self._report(1, pricing.search)
            bounds.append(self.certificate.bound)
            if len(bounds) > least_rounds and bounds[-1 - window] >= (1 - stalled) * bounds[-1]:
                break
            if self._is_answered():
                break
        self._keep_best_of(pricing.search)

    def _harden(self, pricing: Pricing, rounds: int) -> None:
        instance, price, rounds = self._instance, pricing.price, self._rounds_in_time(rounds)
        priced_arcs = max(int((price > 1e-3 * instance.typical_cost).sum()), 1)
        temperature_unit = (self.best.energy - self.certificate.bound) / priced_arcs
        # Until one attempt has ended, the gap says nothing of the temperature that is needed.
        restarts = schedule.RESTARTS if self._cycle else (schedule.HARDENING,) * self._attempts
        schedules = [
            schedule.annealing(instance, ramps, rounds, temperature_unit)
            for ramps in restarts[: self._attempts]
        ]
        self._attempt_all(
            instance.evaluate(pricing.search.state.incumbent.routes), price, schedules
        )

    def _attempt_all(self, start: Candidate, price: Floats, schedules: list[Floats]) -> None:
        instance, self._cycle = self._instance, self._cycle + 1
        could_fit = not instance.shortage and not proves_shortage(instance, self.certificate.price)

        def attempt(number: int, workspace: Workspace | None) -> Search:
            search = Search(instance, start, price, self._options.seed, self._cycle, number)
            self._anneal(search, schedules[number], workspace)
            finish_attempt(instance, search, could_fit, self._monitor, workspace)
            return search

        if len(schedules) == 1:
            self._keep_best_of(attempt(0, None))
            return
        for search in instance.pool.map(attempt, range(len(schedules))):
            self._keep_best_of(search)
            self._report(len(schedules[0]), search)

    def _anneal(self, search: Search, param_rows: Floats, workspace: Workspace | None) -> None:
        if workspace is not None:
            search.run(param_rows, self._monitor, workspace)
            return
        for params in np.split(param_rows, len(param_rows)):
            search.run(params, self._monitor)
            self._report(1, search)

    def _rounds_in_time(self, rounds: int) -> int:
        """A hurried hardening that ends is far better than a careful one that is cut off."""
        turns = -(-self._attempts // len(self._instance.pool.workspaces))
        left = (self._monitor.limit - self._monitor.seconds) / max(
            self._round_seconds * turns, 1e-9
        )
        if left >= rounds + 2:
            return rounds
        self._monitor.timed_out = True
        return max(int(left) - 2, FEWEST_ROUNDS)

    def _keep_best_of(self, search: Search) -> None:
        if search.best_score < self.best.score:
            best = self._instance.evaluate(copy_of(search.state.incumbent.best))
            self.best = min(self.best, best, key=lambda plan: plan.score)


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
        if len(overloads) > _ROUNDS_TO_HALVE and overloads[-1] > max(overloads[:-1]) / 2:
            return
        search.state.penalties.unit_stiffness[search.overloaded] *= _STIFFENING
        search.run(schedule.repairing(instance), monitor, workspace)
