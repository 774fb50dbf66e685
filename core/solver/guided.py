"""Price-guided annealing, the default method: what to run, and when to stop.

A cycle finds prices under a soft penalty, and then hardens the penalty in one or more attempts.
Each cycle is longer than the last.
"""

from __future__ import annotations

import math
from itertools import count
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

_FREE_WORK = 5e8  # in round_work's units: the few seconds that nobody minds waiting
_FINE_GAP = 2e-5  # ends the run when no target is given
_FAIR_GAP = 1e-3  # the same, once the free work is spent
_WORTHWHILE = 0.85  # a cycle that leaves more of the gap than this has stopped closing it
_FIRST_ROUNDS, _MOST_ROUNDS, _GROWTH = 12, 2000, 3
_MOST_PRICING_ROUNDS = 300
_STALLED = 5e-5  # of the bound, gained in a third of a cycle's rounds
_WARM_ROUNDS, _WARM_AGE = 6, 6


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
        self._round_work, self._spent = round_work(instance, start), 0.0
        self._attempts = 1 if block_size(instance, start) > LANES else len(schedule.RECIPES)
        self._round_seconds = 0.0
        self._is_answered: Callable[[], bool] = lambda: False
        self.certificate, self.best = certificate, start

    @property
    def gap(self) -> float:
        return gap_between(self.best.energy, self.certificate.bound)

    def run(self, price: Floats, warm: bool = False) -> Candidate:
        """The best plan found from these prices. Warm ones need fewer and smaller steps."""
        seed, rounds = self._options.seed, _WARM_ROUNDS if warm else _FIRST_ROUNDS
        pricing = Pricing(self._instance, self.best, price, seed, _WARM_AGE * warm)
        before = math.inf
        for cycle in count():
            if self._is_done():
                break
            self._find_prices(pricing, rounds)
            self._harden(pricing, rounds, cycle)
            rounds, stalled = min(rounds * _GROWTH, _MOST_ROUNDS), self.gap > _WORTHWHILE * before
            if not self._is_free(rounds) and (stalled or self._is_fair()):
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
        # While the handicap spans the gap, a plan without overload could still win.
        return self._has_reached(target) or self._is_answered() or self._watch.is_past()

    def _has_reached(self, target: float) -> bool:
        if self.gap > target + 1e-12:
            return False
        return not self.best.is_overloaded or self._spent > 0 or self._instance.penalty == 0

    def _is_fair(self) -> bool:
        return self._options.target_gap is None and self.gap <= _FAIR_GAP

    def _is_free(self, rounds: int) -> bool:
        """Whether another cycle of this length fits into the free work."""
        return self._spent + (self._attempts + 1) * rounds * self._round_work <= _FREE_WORK

    def _report(self, rounds: float, score: float = math.inf) -> None:
        self._spent += rounds * self._round_work
        expected = max(_FREE_WORK / 2, 1.5 * _FIRST_ROUNDS * self._round_work)
        fraction = 1 - math.exp(-self._spent / expected)
        self._watch.report(fraction, min(self.best.energy, score), self.certificate.bound)

    def _find_prices(self, pricing: Pricing, least_rounds: int) -> None:
        """Advance until the bound stalls, leaving half of any time limit for hardening."""
        bounds, window = [self.certificate.bound], max(least_rounds // 3, 2)
        while pricing.age < _MOST_PRICING_ROUNDS and not self._watch.is_past(0.5):
            began = self._watch.seconds
            self.certificate.consider(pricing.advance(self._watch))
            self._round_seconds = self._watch.seconds - began
            self._report(1, pricing.search.best_score)
            bounds.append(self.certificate.bound)
            if self._is_answered() or (
                len(bounds) > least_rounds and self._has_stalled(pricing, bounds, window)
            ):
                break
        self._keep_best_of(pricing.search)

    def _has_stalled(self, pricing: Pricing, bounds: list[float], window: int) -> bool:
        gap = gap_between(pricing.search.best_score, bounds[-1])
        return bounds[-1] - bounds[-1 - window] <= max(_STALLED, 0 * gap) * bounds[-1]

    def _harden(self, pricing: Pricing, rounds: int, cycle: int) -> None:
        instance, price = self._instance, pricing.price
        start = instance.appraise(pricing.search.state.ledger.routes)
        strict = not instance.shortage and not proves_shortage(instance, self.certificate.price)
        priced_arcs = max(int((price > 1e-3 * instance.typical_cost).sum()), 1)
        heat_unit = (self.best.energy - self.certificate.bound) / priced_arcs
        rounds = self._rounds_in_time(rounds)

        def attempt(number: int, desk: Desk | None) -> Search:
            # Until one attempt has ended, the gap says nothing of how much heat is needed.
            recipe = schedule.RECIPES[number if cycle else 0]
            search = Search(instance, start, price, self._options.seed, cycle, number, 1)
            climates = schedule.annealing(instance, recipe, rounds, heat_unit)
            for part in np.array_split(climates, min(rounds, 12)):
                search.run(part, self._watch, desk)
                if self._attempts == 1:
                    self._report(0, search.best_score)
            search.run(schedule.settling(instance, 2, strict), self._watch, desk)
            for _ in range(4 * strict):
                if search.is_overloaded:
                    search.run(schedule.settling(instance, 1, strict), self._watch, desk)
            return search

        alone = self._attempts == 1
        for search in (
            [attempt(0, None)] if alone else instance.crew.map(attempt, range(self._attempts))
        ):
            self._keep_best_of(search)
        self._report(self._attempts * rounds)

    def _rounds_in_time(self, rounds: int) -> int:
        """A hurried hardening that ends is far better than a careful one that is cut off."""
        turns = -(-self._attempts // len(self._instance.crew.desks))
        left = (self._watch.limit - self._watch.seconds) / max(self._round_seconds * turns, 1e-9)
        if left >= rounds + 2:
            return rounds
        self._watch.timed_out = True
        return max(int(left) - 2, 5)

    def _keep_best_of(self, search: Search) -> None:
        if search.best_score < self.best.score:
            best = self._instance.appraise(copy_of(search.state.ledger.best))
            self.best = min(self.best, best, key=lambda plan: plan.score)
