"""What a tonne of each kind pays on each step, and how much of which resource it uses.

Loads and capacities are in tonnes. Where they are given in trains, a train is the demand's mean
one, so one penalty and one scale of prices suit every resource.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...model.problem import Problem
from ...model.resources import Resources
from ...model.steps import Steps
from .jit import inner, kernel

_OUTLIER = 300  # times the median cost


class CostModel(NamedTuple):
    line_cost: Floats  # by position; a kind's factor multiplies it
    node_cost: Floats
    resource: Ints  # by position. Resources are numbered as steps first use them, terminals last
    first_terminal: int
    factor: Floats  # by kind
    use: Floats  # by kind: the load that a tonne puts on a line or a yard
    empty_share: Floats  # by kind: the tonnes of empties that come back for each
    barred: Flags  # [commodity, position]; no columns if no line is barred
    prohibitive: float  # a cost of one step that is far beyond any ordinary route or price

    def measuring(self, weight: Floats) -> CostModel:
        """With this cost of each step for every kind."""
        ones = np.ones(len(self.factor))
        return self._replace(line_cost=weight, node_cost=np.zeros(len(weight)), factor=ones)


class Rates(NamedTuple):
    """Of one kind."""

    factor: float
    use: float
    terminal_use: float


def typical_cost(problem: Problem) -> float:
    """Of a tonne on an arc: the scale of prices. A mean, in which an outlier counts for little."""
    cost, freight, demand = problem.network.cost, problem.freight, problem.demand
    tonnes = np.bincount(demand.commodity, demand.volume, len(freight.name))
    factor = np.average(freight.cost_factor, weights=tonnes if tonnes.any() else None)
    return float(cost[~_is_outlier(cost)].mean() * factor) or 1.0


def _is_outlier(cost: Floats) -> Flags:
    is_outlier: Flags = cost > _OUTLIER * (np.median(cost[cost > 0]) if cost.any() else 0)
    return is_outlier


def sorts_of(problem: Problem, steps: Steps) -> Ints:
    """Sums along a chain would be spoilt by a step that is barred, or an outlier, among others."""
    barred = problem.freight.barred
    pattern = np.zeros(problem.network.arc_count, np.int64)
    if barred.any():
        pattern = np.unique(np.packbits(barred, axis=0), axis=1, return_inverse=True)[1].ravel()
    is_apart = steps.on_runs(_is_outlier(problem.network.cost)) | (
        steps.node_cost > _OUTLIER * typical_cost(problem)
    )
    return np.where(is_apart, -1 - np.arange(len(is_apart)), steps.on_runs(pattern))


def build_cost_model(problem: Problem, steps: Steps, prohibitive: float) -> tuple[CostModel, Ints]:
    """For steps in the graph's order. Also each resource's number in ``Resources``, or -1."""
    freight = problem.freight
    numbers, first_use, resource = np.unique(steps.resource, return_index=True, return_inverse=True)
    is_terminal = numbers >= Resources(problem).first_terminal
    order = np.lexsort((first_use, is_terminal))
    use = problem.mean_train / freight.train_t if freight.in_trains else np.ones(len(freight.name))
    model = CostModel(
        line_cost=steps.on_runs(problem.network.cost),
        node_cost=steps.node_cost,
        resource=np.argsort(order)[resource].astype(np.uint32),
        prohibitive=prohibitive,
        first_terminal=int((~is_terminal).sum()),
        factor=np.column_stack([freight.cost_factor, freight.empty_cost]).ravel(),
        use=np.repeat(use, 2),
        empty_share=np.column_stack([freight.empty, 0 * freight.empty]).ravel(),
        barred=(
            steps.on_runs(freight.barred) if freight.barred.any() else freight.barred[:, :0]
        ).copy(),
    )
    return model, numbers[order]


@inner
def rates_of(model: CostModel, kind: int) -> Rates:
    return Rates(model.factor[kind], model.use[kind], 1.0 - kind % 2)


@inner
def cost_of(model: CostModel, rates: Rates, position: int) -> float:
    return float(rates.factor * model.line_cost[position] + model.node_cost[position])


@inner
def use_of(model: CostModel, rates: Rates, resource: int) -> float:
    return rates.use if np.int64(resource) < model.first_terminal else rates.terminal_use


@inner
def priced_cost(model: CostModel, rates: Rates, price: Floats, position: int) -> float:
    resource = model.resource[position]
    return float(cost_of(model, rates, position) + use_of(model, rates, resource) * price[resource])


@kernel
def weigh(model: CostModel, kind: int, price: Floats, weight: Floats) -> None:
    """What a tonne of this kind pays on each step at these prices; infinite where it is barred."""
    rates = rates_of(model, kind)
    for position in range(len(weight)):
        weight[position] = priced_cost(model, rates, price, position)
    if kind % 2 == 0:
        for position, is_barred in enumerate(model.barred[kind // 2]):
            if is_barred:
                weight[position] = np.inf
