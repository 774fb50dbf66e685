"""Benders' cuts: from one solve's prices, a lower bound on the total cost of every set of projects.

At any prices, no plan costs less than if each tonne took its cheapest priced path on the network
with every line, and all capacity were refunded at its price. Only the refund depends on what is
built, and it is linear in that.
"""

from __future__ import annotations

from contextlib import closing
from typing import NamedTuple

import numpy as np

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
        most: Floats = (
            steps[self._instance.resource_number + 1] * self._demand.sum() * self._use.max()
        )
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
        return float(
            max(problem.cost_ceiling + tolls, problem.unserved_price.max()) / self._use.min()
        )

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
