"""Price-guided annealing, the default method: what to run, and when to stop.

A cycle finds prices under a soft penalty, and then hardens the penalty in one or more attempts.
Each cycle is longer than the last. Effort is counted, not timed, so that one seed gives one plan.
"""

from __future__ import annotations

import math

from ...arrays import Floats
from ...model.options import Options
from ...model.plan import gap_between
from ..common.bound import Certificate, proves_shortage
from ..common.instance import Candidate, Instance
from ..common.progress import ProgressMonitor
from ..kernels.shortest_paths import LANES
from ..kernels.tree import Routes, copy_of
from ..kernels.workspace import Workspace
from . import schedule
from .finishing import finish_attempt
from .pricing import Pricing
from .search import Search, block_size, round_work
from .served_lp import solve_served_lp

FEWEST_ROUNDS = 6  # of a hardening, however hurried
_FIRST_ROUNDS, _GROWTH, _MOST_ROUNDS = 12, 3, 2000
_HARDENING_SHARE = 0.8  # of the rounds that pricing took: hard problems need more of both
_MOST_PRICING_ROUNDS = 300
_WINDOW, _SLOW = 3, 2e-3  # so many rounds that gain less than this share of the bound are slow
_STALLED = 1e-4  # of the bound, gained by two corrections
_MOST_CORRECTIONS, _ROUNDS_A_CORRECTION = 8, 2

WORK_BUDGET = 5e8  # in round_work's units: the few seconds that nobody minds waiting
_FINE_GAP = 3e-5  # ends the run when no target is given
_GOOD_GAP = 2e-4  # a wider one is worth some more corrections of the prices
ACCEPTED_GAP = 1e-3  # is not worth a cycle that would use up the budget
_PATIENCE = 50  # rounds, after which the accepted gap widens if the budget is spent too
_FRUITLESS_CYCLES = 4  # so many in a row with no better plan end a run within its budget
_WORTHWHILE = 0.85  # a cycle that leaves more of the gap than this has stopped closing it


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

    @property
    def _target(self) -> float:
        return self._fine_gap if self._options.target_gap is None else self._options.target_gap

    def run(self) -> Candidate:
        """The best plan found, starting from prices of 0."""
        price = self._instance.no_prices()
        return self._cycles(Pricing(self._instance, self.best, price, self._options.seed))

    def _cycles(self, pricing: Pricing) -> Candidate:
        rounds, before, scores = 0, math.inf, []
        while not self._is_done():
            age = pricing.age
            self._find_prices(pricing, rounds // _GROWTH)
            if self._is_answered():
                break
            rounds = rounds or max(_FIRST_ROUNDS, round(_HARDENING_SHARE * (pricing.age - age)))
            self._harden(pricing, rounds)
            self._improve_bound(pricing)
            rounds = min(rounds * _GROWTH, _MOST_ROUNDS)
            scores.append(self.best.score)
            has_stalled = self.gap > _WORTHWHILE * before and not self._fits_budget(rounds)
            if (
                has_stalled
                or self._is_near_enough(rounds)
                or scores.count(self.best.score) > _FRUITLESS_CYCLES
            ):
                break
            before = self.gap
        return self.best

    def _is_done(self) -> bool:
        # However near to optimal, an overloaded start gets one cycle to be rid of its overload.
        has_had_a_try = self._cycle > 0 or not self.best.is_overloaded
        is_near = self.gap <= self._target + 1e-12 and has_had_a_try
        is_spent = self._cycle >= self._monitor.most_cycles
        return is_near or is_spent or self._is_answered() or self._monitor.is_past()

    def _is_answered(self) -> bool:
        """Whether a search that only asks a question may stop early. This one asks none."""
        return False

    def _is_near_enough(self, rounds: int) -> bool:
        """The more work another cycle of this length would be, the wider a gap is accepted."""
        share = self._work_after(rounds) / WORK_BUDGET
        spent = min(self._rounds_run / _PATIENCE, self._work_after(0) / WORK_BUDGET)
        accepted = ACCEPTED_GAP * (share if share < 1 else max(spent, 1))
        return self._options.target_gap is None and self.gap <= accepted

    def _fits_budget(self, rounds: int) -> bool:
        return self._work_after(rounds) <= WORK_BUDGET

    def _work_after(self, rounds: int) -> float:
        return (self._rounds_run + self._attempts * rounds) * self._round_work

    def _report(self, rounds: int, search: Search) -> None:
        self._rounds_run += rounds
        usual = max(WORK_BUDGET / self._round_work / 2, 2 * _FIRST_ROUNDS)
        objective = min(self.best.energy, search.best_energy)
        self._monitor.report(
            1 - math.exp(-self._rounds_run / usual), objective, self.certificate.bound
        )

    def _find_prices(self, pricing: Pricing, least_rounds: int) -> None:
        """Rounds while they raise the bound fast, and then corrections, until those stall too."""
        bounds, price = [self.certificate.bound], pricing.price
        while self._may_price(pricing) and (
            len(bounds) <= least_rounds or not _has_stalled(bounds, _WINDOW, _SLOW)
        ):
            began = self._monitor.seconds
            self.certificate.consider(price := pricing.advance(self._monitor).copy())
            self._round_seconds = self._monitor.seconds - began
            self._report(1, pricing.search)
            bounds.append(self.certificate.bound)
        bounds = []
        while self._may_price(pricing) and _is_gaining(bounds):
            bounds.append(self.certificate.consider(pricing.correct(price, self._monitor)))
            price = pricing.settle(self._monitor)
            self._report(1 + _ROUNDS_A_CORRECTION, pricing.search)
        self._keep_best_of(pricing.search)

    def _improve_bound(self, pricing: Pricing) -> None:
        """Corrections around the best plan, which need no rounds between them."""
        bounds, price = [self.certificate.bound], self.certificate.price
        while self.gap > _GOOD_GAP and _is_gaining(bounds) and not self._is_done():
            price = pricing.programme.better_prices(
                self.best.routes, self.best.load, price, self._monitor
            )
            bounds.append(self.certificate.consider(price))
            self._report(_ROUNDS_A_CORRECTION, pricing.search)

    def _may_price(self, pricing: Pricing) -> bool:
        """Half of any time limit is left for hardening."""
        is_out_of_time = pricing.age >= self._oldest_prices or self._monitor.is_past(0.5)
        return not (is_out_of_time or self._is_answered())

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
            search.goal = self.certificate.bound * (1 + self._target)
            self._anneal(search, schedules[number], workspace)
            if workspace is not None or not instance.shortage:  # or the amounts' programme will do
                finish_attempt(instance, search, could_fit, self._monitor, workspace)
            return search

        if len(schedules) == 1:
            searches = [attempt(0, None)]
        else:
            searches = instance.pool.map(attempt, range(len(schedules)))
            self._report(len(schedules) * len(schedules[0]), searches[0])
        best = min(searches, key=lambda search: search.best_score)
        self._keep_best_of(best)
        if instance.shortage:
            self._settle_amounts(best.state.incumbent.best)

    def _settle_amounts(self, routes: Routes) -> None:
        plan, price = solve_served_lp(self._instance, routes, self.certificate.price, self._monitor)
        self.certificate.consider(price)
        if plan.score <= self.best.score * (1 + 1e-12):
            self.best = plan

    def _anneal(self, search: Search, param_rows: Floats, workspace: Workspace | None) -> None:
        if workspace is not None:
            search.run(param_rows, self._monitor, workspace)
            return
        for params in param_rows[:, None]:
            search.run(params, self._monitor)
            self._report(1, search)
            if search.has_met_goal:
                return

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


def _has_stalled(bounds: list[float], window: int, share: float) -> bool:
    """Whether the last few steps have gained less than this share."""
    return len(bounds) > window and bounds[-1 - window] >= (1 - share) * bounds[-1]


def _is_gaining(bounds: list[float]) -> bool:
    """Of corrections, each of which has given one of these bounds."""
    return len(bounds) < _MOST_CORRECTIONS and not _has_stalled(bounds, 2, _STALLED)
