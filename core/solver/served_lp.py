"""With the trees fixed, how much of each pair to serve is a linear programme. HiGHS solves it.

Near the optimum nearly every pair is plainly served in full or not at all. So HiGHS gets only the
doubtful ones, and more are added until its prices leave none in doubt (sifting).
"""

from __future__ import annotations

import numpy as np

from ..arrays import Flags, Floats, Ints
from .instance import Candidate, Instance, dot
from .kernels.graph import NONE
from .kernels.jit import inner, kernel
from .kernels.tracing import Forest, arc_after, first_arc, route_matrix
from .kernels.tree import Routes, copy_of
from .price_guided.pricing import Pricing
from .progress import ProgressMonitor

_BATCH = 3000  # pairs added to the programme at a time
_MOST_PROGRAMMES = 12
_CLOSE_ENOUGH = 1e-7  # of the objective
_PRICING_ROUNDS = 60


def price_fixed_trees(
    instance: Instance, plan: Candidate, seed: int, monitor: ProgressMonitor
) -> tuple[Routes, Floats]:
    """Rough amounts and prices for trees that came without any, for the LP to start from."""
    price = np.zeros(len(instance.cost))
    if len(plan.routes.served) <= _BATCH:
        return plan.routes, price
    pricing = Pricing(instance, plan, price, seed)
    for _ in range(_PRICING_ROUNDS):
        pricing.advance(monitor, reroute=False)
    return pricing.search.state.incumbent.routes, pricing.price


def solve_served_lp(
    instance: Instance, routes: Routes, price: Floats, monitor: ProgressMonitor
) -> tuple[Candidate, Floats]:
    """The best amounts on these trees that exceed no capacity, and the programme's prices."""
    routes, demand = copy_of(routes), instance.static.od.demand
    profit = instance.unserved_price - instance.route_lengths(routes, instance.cost)
    surplus = profit - instance.route_lengths(routes, price)
    plan = _fitted(instance, routes, surplus, profit)
    chosen = np.zeros(len(demand), bool)
    for _ in range(_MOST_PROGRAMMES):
        regret = np.where(surplus > 0, surplus * (demand - routes.served), -surplus * routes.served)
        idle = dot(price, instance.capacity - plan.volume)
        if regret.sum() + idle <= _CLOSE_ENOUGH * plan.score or monitor.is_past():
            break
        chosen[_doubtful(~chosen, regret, surplus)] = True
        solved = _solve_for(instance, plan, np.flatnonzero(chosen), profit, monitor)
        if solved is None:
            break
        routes.served[chosen], price = solved
        surplus = profit - instance.route_lengths(routes, price)
        plan = _fitted(instance, routes, surplus, profit)
    return plan, price


def _doubtful(free: Flags, regret: Floats, surplus: Floats) -> Ints:
    """The pairs that the prices most disagree with, and those that they barely decide."""
    pairs = np.flatnonzero(free)
    wrong = pairs[regret[pairs] > 0]
    worst = wrong[np.argsort(-regret[wrong], kind="stable")[:_BATCH]]
    return np.append(worst, pairs[np.argsort(np.abs(surplus[pairs]), kind="stable")[:_BATCH]])


def _solve_for(
    instance: Instance, plan: Candidate, pairs: Ints, profit: Floats, monitor: ProgressMonitor
) -> tuple[Floats, Floats] | None:
    """These pairs' best amounts while the others keep theirs, and the arcs' prices."""
    from scipy.optimize import linprog  # slow to import, and most runs never get here

    demand = instance.static.od.demand[pairs]
    uses = route_matrix(instance.forest(plan.routes), pairs)
    room = np.maximum(instance.capacity - plan.volume, 0) + uses @ plan.routes.served[pairs]
    arcs = np.flatnonzero(uses @ demand > room)
    tonnes, money = demand.mean() or 1.0, instance.typical_cost  # units that keep numbers near 1
    result = linprog(
        -profit[pairs] / money,
        A_ub=uses.tocsr()[arcs],
        b_ub=room[arcs] / tonnes,
        bounds=np.column_stack([np.zeros(len(pairs)), demand / tonnes]),
        method="highs",
        options={"time_limit": max(monitor.limit - monitor.seconds, 0)},
    )
    if not result.success:
        return None
    price = np.zeros(len(room))
    price[arcs] = np.maximum(-result.ineqlin.marginals * money, 0)
    amounts = np.where(result.x * tonnes < 1e-9 * demand, 0, result.x * tonnes)
    return np.where(amounts > (1 - 1e-9) * demand, demand, amounts), price


def _fitted(instance: Instance, routes: Routes, surplus: Floats, profit: Floats) -> Candidate:
    """Change the amounts in place: cut what is over capacity, then fill what is left."""
    routes.served[profit < 0] = 0
    room = instance.capacity - instance.evaluate(routes).volume
    worst_first, forest = np.argsort(surplus, kind="stable"), instance.forest(routes)
    tolerance = 1e-12 * instance.capacity
    _cut(forest, worst_first, room, tolerance)
    short = (profit > 0) & (routes.served < instance.static.od.demand)
    _fill(forest, worst_first[short[worst_first]][::-1].copy(), room, tolerance)
    return instance.evaluate(routes)


@kernel
def _cut(forest: Forest, pairs: Ints, room: Floats, tolerance: Floats) -> None:
    for pair in pairs:
        spare = _spare_on_route(forest, pair, room, tolerance)
        if spare < 0:
            _serve(forest, pair, max(forest[2].served[pair] + spare, 0.0), room)


@kernel
def _fill(forest: Forest, pairs: Ints, room: Floats, tolerance: Floats) -> None:
    for pair in pairs:
        spare = _spare_on_route(forest, pair, room, tolerance)
        if spare > 0:
            _serve(forest, pair, min(forest[2].served[pair] + spare, forest[1].demand[pair]), room)


@inner
def _spare_on_route(forest: Forest, pair: int, room: Floats, tolerance: Floats) -> float:
    spare, arc = np.inf, first_arc(forest, pair)
    while arc != NONE:
        spare = min(spare, room[arc] if abs(room[arc]) > tolerance[arc] else 0.0)
        arc = arc_after(forest, pair, arc)
    return spare


@inner
def _serve(forest: Forest, pair: int, tonnes: float, room: Floats) -> None:
    served, arc = forest[2].served, first_arc(forest, pair)
    while arc != NONE:
        room[arc] -= tonnes - served[pair]
        arc = arc_after(forest, pair, arc)
    served[pair] = tonnes
