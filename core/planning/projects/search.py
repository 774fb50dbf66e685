"""The search for the best set of projects within one budget.

It first lets parts of projects be built, which gathers good cuts in few solves. It then values
whole sets: roundings of that answer, the sets that the cuts make look best, and those near the
best so far. Effort is counted in solves, not timed, so that one seed gives one answer.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats
from ...model.plan import Plan
from .benders import Budget, Neighbourhood, best_set, best_shares
from .valuation import Valuation
from .valuer import SetValuer

_STEP = 1 / 3  # of the way to the parts that look best: going all the way would make them swing
_LEAST_SHARE = 0.01  # a line with less has too little capacity to be priced well
_PARTS_A_PROJECT = 2  # the most solves with parts, for each project: few projects need few cuts
_PRICED = 0.003  # solves with parts end once their bound is within this share of the saving
_PROVED = 0.0005  # no whole set is tried that could add less than this share to the saving
_NEAR = (2, 4)  # how many projects a neighbour may differ in
_ROUNDS_OF_CHANGES = 2  # how often single changes, and then neighbours, are tried at the end
_FINALISTS = 4  # the most sets that are solved closely at a time


class Effort(NamedTuple):
    """The most solves of each phase, and the share of a time limit by which it must end."""

    parts: int
    sets: int
    neighbours: int  # in a row that are no better
    parts_until: float
    sets_until: float


THOROUGH, BRIEF = Effort(50, 12, 8, 0.4, 0.75), Effort(10, 5, 3, 1, 1)


class ProjectSearch:
    def __init__(self, valuer: SetValuer, budget: Budget, base: Plan, effort: Effort) -> None:
        self._valuer, self.budget, self._effort = valuer, budget, effort
        self._base_cost = base.total_cost

    @property
    def best(self) -> Valuation:
        return self._valuer.best_for(self.budget)

    def run(self) -> None:
        share = self._first_shares()
        if self.budget.is_open.any() and not self.budget.allows(share > 0):
            share = self._price_parts(share)
        rounded = self.budget.filled(np.argsort(-share, kind="stable"))
        if self._valuer.known(rounded) is None:
            self._screen(rounded)
        for _ in range(self._effort.sets):
            if not self._try_next(None):
                break
        self._try_neighbours()
        self._drop_idle()

    def bound(self) -> float:
        """No affordable set has a smaller total cost."""
        valuer, budget = self._valuer, self.budget
        known = [each for each in valuer.valuations if budget.allows(each.share)]
        others = best_set(
            valuer.cuts, budget, [e.share for e in known], None, valuer.seconds_left
        ).bound
        own = (max(e.bound, *(cut.at(e.share) for cut in valuer.cuts)) for e in known)
        return min(max(others, best_shares(valuer.cuts, budget).bound), self.best.cost, *own)

    def check_each_change(self) -> None:
        """Value the best set with each project added or dropped, and follow up what that shows."""
        for _ in range(_ROUNDS_OF_CHANGES):
            self.settle()
            best = self.best
            self._try_neighbours()
            if self.best is best:
                return

    def settle(self) -> None:
        """Add or drop single projects until none improves the best set, so that all are valued."""
        before = None
        while self.best is not before:
            self._value_finalists()
            self._drop_idle()
            before, plan = self._valuer.best
            self._valuer.value_all(changes_of(before.share), before.share, plan)

    def _first_shares(self) -> Floats:
        """The same part of every project."""
        amount, cost, required, _ = budget = self.budget
        part = (amount - cost[required].sum()) / (cost[budget.is_open].sum() or math.inf)
        return np.where(budget.is_open, np.where(cost > 0, min(part, 1), 1), required)

    def _price_parts(self, share: Floats) -> Floats:
        valuer, least = self._valuer, math.inf
        for _ in range(min(self._effort.parts, _PARTS_A_PROJECT * self.budget.is_open.sum())):
            if valuer.is_past(self._effort.parts_until):
                break
            trial = np.where(share > 0, np.maximum(share, _LEAST_SHARE), 0)
            valuer.price(trial)
            target, bound = best_shares(valuer.cuts, self.budget)
            least = min(least, max(cut.at(share) for cut in valuer.cuts))
            if target is None or least - bound <= _PRICED * (self._base_cost - bound):
                break
            share = share + _STEP * (target - share)
        return share

    def _try_next(self, near: Neighbourhood | None) -> bool:
        """Value the set that looks best, unless none that is left can be better than the best."""
        valuer, budget = self._valuer, self.budget
        if valuer.is_past(self._effort.sets_until):
            return False
        known = [each.share for each in valuer.valuations]
        share, bound = best_set(valuer.cuts, budget, known, near, valuer.seconds_left)
        if share is None or self.best.cost - bound <= _PROVED * (self._base_cost - self.best.cost):
            return False
        self._screen(share > 0.5)
        return True

    def _screen(self, chosen: Flags) -> None:
        self._valuer.screen(chosen, self.best.cost)

    def _try_neighbours(self) -> None:
        """Cuts are most exact near the sets that they come from, so they guide swaps well."""
        for changes in _NEAR:
            fruitless = 0
            while fruitless < self._effort.neighbours:
                before = self.best
                if not self._try_next(Neighbourhood(before.share, changes)):
                    break
                fruitless = fruitless + 1 if self.best is before else 0

    def _value_finalists(self) -> None:
        """Solve in full the sets that quick solves cannot tell from the best."""
        valuer = self._valuer
        allowed = (each for each in valuer.valuations if self.budget.allows(each.share))
        for each in sorted(allowed, key=lambda each: each.cost)[:_FINALISTS]:
            if (each.cost + each.bound) / 2 < self.best.cost:
                valuer.value_closely(each.share, valuer.best[1])

    def _drop_idle(self) -> None:
        """Money that is left over must not buy what no freight uses."""
        needed = self.best.is_used | self.budget.required
        if (needed != self.best.share).any():
            self._valuer.value(needed, self._valuer.best[1])


def changes_of(chosen: Flags) -> list[Flags]:
    """For each project, the set with that one added or dropped."""
    return list(chosen ^ np.eye(len(chosen), dtype=bool))
