"""Price-guided annealing, the default method: what to run, and when to stop.

A cycle finds prices under a soft penalty, and then hardens the penalty in one or more attempts.
Each cycle is longer than the last. Effort is counted, not timed, so that one seed gives one plan.
"""

from __future__ import annotations

import math
from typing import Callable

import numpy as np

from ..arrays import Floats
from ..options import Options
from ..plan import gap_between
from . import schedule
from .certificate import Certificate, proves_shortage
from .desk import Desk
from .instance import Candidate, Instance
from .lanes import LANES
from .pricing import Pricing
from .search import Search, block_size, round_work
from .tree import copy_of
from .watch import Watch

_FIRST_ROUNDS, _WARM_ROUNDS, _GROWTH, _MOST_ROUNDS = 14, 5, 3, 2000
_WARM_AGE = 8  # inherited prices move as if they had been through this many rounds
_MOST_PRICING_ROUNDS = 300
_STALLED = 5e-5  # of the bound, gained in a third of a cycle's rounds
_REPAIR_ROUNDS = 4

_FREE_WORK = 4e8  # in round_work's units: the few seconds that nobody minds waiting
_FINE_GAP = 3e-5  # ends the run when no target is given
_FAIR_GAP, _PATIENCE = 1e-3, 60  # once the free work is spent; it widens after so many rounds
_FRUITLESS_CYCLES = 3  # so many in a row with no better plan end even free work
_WORTHWHILE = 0.85  # a cycle that leaves more of the gap than this has stopped closing it


class Guided:
    def __init__(
        self,
        instance: Instance,
        options: Options,
        start: Candidate,
        certificate: Certificate,
        watch: Watch,
    ) -> None:
        self._instance, self._options, self._watch = instance, options, watch
        self.certificate, self.best = certificate, start
        # Threads share the destinations of one attempt if there are enough, and else take one each.
        self._attempts = 1 if block_size(instance, start) > LANES else len(schedule.RECIPES)
        self._round_work, self._round_seconds = round_work(instance, start), 0.0
        self._rounds_run = self._cycle = 0
        self._is_answered: Callable[[], bool] = lambda: False

    @property
    def gap(self) -> float:
        return gap_between(self.best.energy, self.certificate.bound)

    def run(self, price: Floats, warm: bool = False) -> Candidate:
        """The best plan found from these prices. Warm ones need fewer and smaller steps."""
        rounds, before, scores = _WARM_ROUNDS if warm else _FIRST_ROUNDS, math.inf, []
        pricing = Pricing(self._instance, self.best, price, self._options.seed, _WARM_AGE * warm)
        while not self._is_done():
            self._find_prices(pricing, rounds)
            self._harden(pricing, rounds)
            self._cycle, rounds = self._cycle + 1, min(rounds * _GROWTH, _MOST_ROUNDS)
            scores.append(self.best.score)
            if scores.count(self.best.score) > _FRUITLESS_CYCLES:
                break
            if not self._is_free(rounds) and (self.gap > _WORTHWHILE * before or self._is_fair()):
                break
            before = self.gap
        return self.best

    def seek_feasibility(self, price: Floats) -> Candidate:
        """Search only until a plan has no overload, or the prices prove that none can."""
        self._is_answered = lambda: (
            not self.best.is_overloaded or proves_shortage(self._instance, self.certificate.price)
        )
        return self.run(price)

    def _is_done(self) -> bool:
        target = _FINE_GAP if self._options.target_gap is None else self._options.target_gap
        # However near to optimal, an overloaded start gets one cycle to be rid of its overload.
        has_had_a_try = self._cycle > 0 or not self.best.is_overloaded
        is_near = self.gap <= target + 1e-12 and has_had_a_try
        return is_near or self._is_answered() or self._watch.is_past()

    def _is_fair(self) -> bool:
        fair = _FAIR_GAP * max(self._rounds_run / _PATIENCE, 1)
        return self._options.target_gap is None and self.gap <= fair

    def _is_free(self, rounds: int) -> bool:
        """Whether another cycle of this length fits into the free work."""
        return (self._rounds_run + self._attempts * rounds) * self._round_work <= _FREE_WORK

    def _report(self, rounds: int, search: Search) -> None:
        self._rounds_run += rounds
        usual = max(_FREE_WORK / self._round_work / 2, 1.5 * _FIRST_ROUNDS)
        objective = min(self.best.energy, search.best_score)
        self._watch.report(
            1 - math.exp(-self._rounds_run / usual), objective, self.certificate.bound
        )

    def _find_prices(self, pricing: Pricing, least_rounds: int) -> None:
        """Advance until the bound stalls, leaving half of any time limit for hardening."""
        bounds, window = [self.certificate.bound], max(least_rounds // 3, 2)
        while pricing.age < _MOST_PRICING_ROUNDS and not self._watch.is_past(0.5):
            began = self._watch.seconds
            self.certificate.consider(pricing.advance(self._watch))
            self._round_seconds = self._watch.seconds - began
            self._report(1, pricing.search)
            bounds.append(self.certificate.bound)
            long_enough = len(bounds) > least_rounds
            if self._is_answered() or (
                long_enough and bounds[-1 - window] >= (1 - _STALLED) * bounds[-1]
            ):
                break
        self._keep_best_of(pricing.search)

    def _harden(self, pricing: Pricing, rounds: int) -> None:
        instance, price, rounds = self._instance, pricing.price, self._rounds_in_time(rounds)
        start = instance.appraise(pricing.search.state.ledger.routes)
        could_fit = not instance.shortage and not proves_shortage(instance, self.certificate.price)
        priced_arcs = max(int((price > 1e-3 * instance.typical_cost).sum()), 1)
        heat_unit = (self.best.energy - self.certificate.bound) / priced_arcs

        def attempt(number: int, desk: Desk | None) -> Search:
            # Until one attempt has ended, the gap says nothing of how much heat is needed.
            recipe = schedule.RECIPES[number if self._cycle else 0]
            search = Search(instance, start, price, self._options.seed, self._cycle + 1, number)
            self._anneal(search, schedule.annealing(instance, recipe, rounds, heat_unit), desk)
            self._settle(search, could_fit, desk)
            return search

        if self._attempts == 1:
            self._keep_best_of(attempt(0, None))
            return
        for search in instance.crew.map(attempt, range(self._attempts)):
            self._keep_best_of(search)
            self._report(rounds, search)

    def _anneal(self, search: Search, climates: Floats, desk: Desk | None) -> None:
        if desk is not None:
            search.run(climates, self._watch, desk)
            return
        for climate in np.split(climates, len(climates)):
            search.run(climate, self._watch)
            self._report(1, search)

    def _settle(self, search: Search, could_fit: bool, desk: Desk | None) -> None:
        climate = schedule.settling(self._instance, strict=could_fit)
        search.run(climate, self._watch, desk)
        for _ in range(_REPAIR_ROUNDS if could_fit else 1):
            if search.is_overloaded:
                search.run(climate, self._watch, desk)

    def _rounds_in_time(self, rounds: int) -> int:
        """A hurried hardening that ends is far better than a careful one that is cut off."""
        turns = -(-self._attempts // len(self._instance.crew.desks))
        left = (self._watch.limit - self._watch.seconds) / max(self._round_seconds * turns, 1e-9)
        if left >= rounds + 2:
            return rounds
        self._watch.timed_out = True
        return max(int(left) - 2, _WARM_ROUNDS)

    def _keep_best_of(self, search: Search) -> None:
        if search.best_score < self.best.score:
            best = self._instance.appraise(copy_of(search.state.ledger.best))
            self.best = min(self.best, best, key=lambda plan: plan.score)
