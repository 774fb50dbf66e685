"""Benders' decomposition: the cuts, and the master problem that picks a set of projects by them.

A cut is a lower bound on the total cost of every set, from one solve's prices. At any prices, no
plan costs less than if each tonne took its cheapest priced path on the network with every line, and
all capacity were refunded at its price. Only the refund depends on what is built, and it is linear
in that. The master problem finds the affordable set that all the cuts so far make look best.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from contextlib import closing
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from ...arrays import Array, Flags, Floats
from ...model.legs import legs_of
from ...model.options import Options
from ...model.plan import Plan
from ...model.resources import Resources
from ...model.steps import expand
from ...solver.common.instance import Instance, build_instance, dot
from .candidates import Projects

_NUDGE = 1e-3  # of the typical cost: a price too small to change many routes
_WANTED_SHARE = 0.5  # of a new line's capacity
_ROUNDING = 1e-12  # of a budget: 0.1 and 0.2 must fit into 0.3
_LENIENT = 1.001  # HiGHS may exceed a budget by its tolerance, and must not propose that set again
_MOST_NODES = 3000  # counted, not timed, so that one seed gives one answer
_INFEASIBLE = 2
_SCALE = 1000.0  # HiGHS's tolerances are absolute


class Cut(NamedTuple):
    """No plan has a total cost below ``constant``, less the ``slope`` of each project built."""

    constant: float
    slope: Floats

    def at(self, share: Array) -> float:
        return self.constant - dot(self.slope, share)


def cuts_from(projects: Projects, share: Array, plan: Plan, has_path: Flags) -> list[Cut]:
    """From the plan for these shares of the projects. ``has_path`` is by pair, and of today."""
    whole, threads = projects.scenario(np.ones(len(projects))), plan.options.threads
    options = Options(shortage=plan.options.shortage, penalty=plan.options.penalty, threads=threads)
    instance = build_instance(whole, options, expand(whole), legs_of(whole))
    with closing(instance.pool):
        bound = _Bound(projects, instance, has_path)
        unbuilt = projects.unbuilt_arcs(share)
        prices = bound.completed(bound.prices_of(plan, unbuilt), unbuilt)
        return [bound.cut(price) for price in prices]


class _Bound:
    """Values by resource are in the solver's order and in tonnes; those by leg in its order too."""

    def __init__(self, projects: Projects, instance: Instance, has_path: Flags) -> None:
        problem, od = projects.problem, instance.static.od
        self._projects, self._instance, self._resources = projects, instance, Resources(problem)
        unit, at_nodes = self._resources.tonnes_a_unit, np.zeros(0)
        self._today = np.minimum(
            self._own(self._resources.capacity * unit, np.inf), instance.capacity
        )
        numbers = self._resources.joined(projects.of_arc + 1.0, at_nodes)  # 0 for no project
        self._project = self._own(numbers).astype(int)
        self._demand, price = od.demand, problem.unserved_price
        # A pair that only a project connects is stranded at its price, if that is not built.
        may_stay = instance.shortage | ~has_path
        self._most_paid = np.where(may_stay, price, np.inf)[od.pair]
        has_no_path = np.bincount(od.pair, minlength=len(price)) == 0
        self._stranded = dot(problem.demand.volume[has_no_path], price[has_no_path])
        self._use = (
            problem.mean_train / problem.freight.train_t if problem.in_trains else np.ones(1)
        )

    def _own(self, by_resource: Floats, unlimited: float = 0.0) -> Floats:
        return np.append(by_resource, unlimited)[self._instance.resource_number]

    def _distances(self, price: Floats) -> Floats:
        return self._instance.with_empties(self._instance.distances(price))

    def prices_of(self, plan: Plan, unbuilt: Flags) -> Floats:
        by_arc = np.zeros(len(unbuilt))
        by_arc[~unbuilt] = plan.price
        price = self._resources.joined(by_arc, plan.resource_price[len(plan.price) :])
        return self._own(price / self._resources.tonnes_a_unit)

    def cut(self, price: Floats) -> Cut:
        instance = self._instance
        paid = dot(self._demand, np.minimum(self._distances(price), self._most_paid))
        refund = price * (instance.capacity - self._today)
        if not instance.shortage:  # once a line is built, its overload pays only the penalty
            refund += np.maximum(price - instance.penalty, 0) * self._most_load()
        slope = np.bincount(self._project, refund, len(self._projects) + 1).astype(float)
        return Cut(self._stranded + paid - dot(price, self._today) - slope[0], slope[1:])

    def _most_load(self) -> Floats:
        """By resource: every tonne on each of its steps."""
        steps = np.bincount(self._instance.expanded.steps.resource + 1)
        steps = steps[self._instance.resource_number + 1] * self._projects.problem.most_parts
        most: Floats = steps * self._demand.sum() * self._use.max()
        return most

    def completed(self, price: Floats, unbuilt: Flags) -> list[Floats]:
        """With prices for the lines that the solve lacked, in two ways.

        The least prices at which nobody would use them keep the cut tight where they stay unbuilt.
        Those at which they would be partly full say more about building them.
        """
        is_missing = self._own(self._resources.joined(1.0 * unbuilt, np.zeros(0))) > 0
        if not is_missing.any():
            return [price]
        deterring = np.where(is_missing, self._prohibitive(price), price)
        paid, clearing = np.minimum(self._distances(deterring), self._most_paid), price.copy()
        for project in np.unique(self._project[is_missing]):
            own = is_missing & (self._project == project)
            deterring[own], clearing[own] = self._tolls(deterring, own, paid)
        return [deterring, np.minimum(clearing, self._instance.penalty)]

    def _prohibitive(self, price: Floats) -> float:
        problem = self._projects.problem
        if self._instance.shortage:
            return self._instance.penalty
        tolls = price.sum() * max(self._use.max(), 1) * (1 + problem.freight.empty.max())
        dearest = (problem.cost_ceiling + tolls) * problem.most_parts
        return float(max(dearest, problem.unserved_price.max()) / self._use.min())

    def _tolls(self, price: Floats, own: Flags, paid: Floats) -> tuple[float, float]:
        """The price on each of a new line's arcs that deters all, and that which fills it."""
        nudge = _NUDGE * self._instance.typical_cost
        free = self._distances(np.where(own, 0, price))
        use = (self._distances(np.where(own, nudge, price)) - free) / nudge
        users = np.flatnonzero((use > _NUDGE) & (free < paid))
        toll = (paid - free)[users] / use[users]
        order = np.argsort(-toll, kind="stable")
        load, tolls = np.cumsum((use * self._demand)[users][order]), np.append(toll[order], 0)
        filled = np.searchsorted(load, _WANTED_SHARE * self._instance.capacity[own].sum())
        return float(tolls[0]), float(tolls[filled])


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
