"""Benders' master problem: which affordable set do all the cuts so far make look best?"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from ...arrays import Array, Flags, Floats
from .benders import Cut

_ROUNDING = 1e-12  # of a budget: 0.1 and 0.2 must fit into 0.3
_LENIENT = 1.001  # HiGHS may exceed a budget by its tolerance, and must not propose that set again
_MOST_NODES = 3000  # counted, not timed, so that one seed gives one answer
_INFEASIBLE = 2
_SCALE = 1000.0  # HiGHS's tolerances are absolute


class Budget(NamedTuple):
    """Which sets may be built. Arrays are by project."""

    amount: float
    cost: Floats
    required: Flags
    excluded: Flags

    def covers(self, cost: Array | float) -> Array:
        return np.less_equal(cost, self.amount * (1 + _ROUNDING))

    def allows(self, chosen: Flags) -> bool:
        is_permitted = (chosen >= self.required).all() and not (chosen & self.excluded).any()
        return bool(is_permitted and self.covers(self.cost[chosen].sum()))

    @property
    def is_open(self) -> Flags:
        """By project, whether there is a choice to make."""
        fits = self.covers(self.cost + self.cost[self.required].sum())
        is_open: Flags = fits & ~self.required & ~self.excluded
        return is_open

    def filled(self, order: Iterable[int]) -> Flags:
        """The required projects, and each of these in turn that still fits."""
        chosen, is_open = self.required.copy(), self.is_open
        for project in order:
            if is_open[project] and self.covers(self.cost[chosen].sum() + self.cost[project]):
                chosen[project] = True
        return chosen


class Proposal(NamedTuple):
    share: Floats | None  # by project; None if no set is left
    bound: float  # on the total cost of every set that was considered


class Neighbourhood(NamedTuple):
    centre: Flags
    changes: int  # the most projects that are added or dropped


def best_shares(cuts: list[Cut], budget: Budget) -> Proposal:
    """If parts of projects could be built."""
    return _solve(cuts, budget, [], whole=False)


def best_set(
    cuts: list[Cut],
    budget: Budget,
    known: Iterable[Flags],
    near: Neighbourhood | None = None,
    seconds: float = math.inf,
) -> Proposal:
    """Among the sets that are not known yet."""
    affordable = (each for each in known if budget.cost[each].sum() <= _LENIENT * budget.amount)
    rows = [_changes_from(each, 1, np.inf) for each in affordable]
    if near:
        rows.append(_changes_from(near.centre, 0, near.changes))
    # No set costs less than the floor, so no project needs a slope that reaches below it.
    floor = max(cut.constant - cut.slope.sum() for cut in cuts)
    useful = (cut for cut in cuts if cut.constant >= floor)
    cuts = [Cut(constant, np.minimum(slope, constant - floor)) for constant, slope in useful]
    proposal = _solve([*cuts, Cut(floor, 0 * budget.cost)], budget, rows, True, seconds)
    return proposal._replace(bound=max(proposal.bound, floor))


def _changes_from(chosen: Flags, least: float, most: float) -> LinearConstraint:
    row = np.append(np.where(chosen, -1, 1), 0)
    return LinearConstraint([row], least - chosen.sum(), most - chosen.sum())


def _solve(
    cuts: list[Cut],
    budget: Budget,
    rows: list[LinearConstraint],
    whole: bool,
    seconds: float = math.inf,
) -> Proposal:
    """The variables are the projects' shares, and how far the cost lies below the highest cut."""
    constant, slope = map(np.array, zip(*cuts))
    top, count = constant.max(), len(budget.cost)
    unit, money = (abs(top) or 1.0) / _SCALE, (budget.amount or 1.0) / _SCALE
    below = np.column_stack([-slope / unit, np.ones(len(cuts))])
    spending = np.append(budget.cost / money, 0)
    result = milp(
        np.append(np.zeros(count), -1),
        integrality=np.append(np.full(count, whole), False),
        bounds=Bounds(
            np.append(budget.required, -np.inf), np.append(budget.required | budget.is_open, np.inf)
        ),
        constraints=[
            LinearConstraint(below, -np.inf, (top - constant) / unit),
            LinearConstraint([spending], -np.inf, budget.amount / money),
            *rows,
        ],
        # With presolve, the HiGHS of scipy 1.10 to 1.15 calls some wrong answers optimal.
        options={"presolve": False, "node_limit": _MOST_NODES, "time_limit": seconds},
    )
    if result.status == _INFEASIBLE:
        return Proposal(None, math.inf)
    if result.x is None:
        return Proposal(None, -math.inf)
    least = result.fun if result.mip_dual_bound is None or not whole else result.mip_dual_bound
    return Proposal(np.clip(result.x[:-1], 0, 1), top + least * unit)
