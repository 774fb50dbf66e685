"""With the trees fixed, how much of each pair to serve is a linear programme. HiGHS solves it.

Near the optimum nearly every pair is plainly served in full or not at all. So HiGHS gets only the
doubtful ones, and more are added until its prices leave none in doubt (sifting).
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csc_matrix

from ..arrays import Flags, Floats, Ints
from .instance import Candidate, Instance, dot
from .kernels.costs import CostModel
from .kernels.graph import NONE
from .kernels.jit import inner, kernel
from .kernels.load_delta import LoadDelta, clear, listed
from .kernels.tracing import Forest, add_empties, add_route, route_arcs, set_served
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
    price = instance.no_prices()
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
    profit, surplus = (_surplus(instance, routes, at) for at in (instance.no_prices(), price))
    plan = _fitted(instance, routes, surplus, profit)
    chosen = np.zeros(len(demand), bool)
    for _ in range(_MOST_PROGRAMMES):
        regret = np.where(surplus > 0, surplus * (demand - routes.served), -surplus * routes.served)
        idle = dot(price, instance.capacity - plan.load)
        if regret.sum() + idle <= _CLOSE_ENOUGH * plan.score or monitor.is_past():
            break
        chosen[_doubtful(instance.static.od.is_loaded & ~chosen, regret, surplus)] = True
        solved = _solve_for(instance, plan, np.flatnonzero(chosen), profit, monitor)
        if solved is None:
            break
        routes.served[chosen], price = solved
        surplus = _surplus(instance, routes, price)
        plan = _fitted(instance, routes, surplus, profit)
    return plan, price


def _surplus(instance: Instance, routes: Routes, price: Floats) -> Floats:
    """What serving a tonne saves at these prices; 0 for the legs of empties."""
    return instance.unserved_price - instance.with_empties(instance.route_costs(routes, price))


def _uses(instance: Instance, routes: Routes, pairs: Ints) -> csc_matrix:
    """[resource, pair]: the load of one tonne, with its empties."""
    od, model = instance.static.od, instance.static.model
    returning = np.flatnonzero(od.back[pairs] != NONE)
    legs, column = np.append(pairs, od.back[pairs[returning]]), np.arange(len(pairs))
    kind = od.kind[od.destination[legs]]
    share = np.append(np.ones(len(pairs)), model.empty_share[kind[returning]])
    arcs, first = route_arcs(instance.forest(routes), legs)
    leg, resource = np.repeat(np.arange(len(legs)), np.diff(first)), model.resource[arcs]
    use = np.where(
        resource < model.first_terminal, (model.use[kind] * share)[leg], leg < len(pairs)
    )
    where = resource, np.append(column, returning)[leg]
    return csc_matrix((use, where), (len(instance.capacity), len(pairs)))


def _doubtful(free: Flags, regret: Floats, surplus: Floats) -> Ints:
    """The pairs that the prices most disagree with, and those that they barely decide."""
    pairs = np.flatnonzero(free)
    wrong = pairs[regret[pairs] > 0]
    worst = wrong[np.argsort(-regret[wrong], kind="stable")[:_BATCH]]
    return np.append(worst, pairs[np.argsort(np.abs(surplus[pairs]), kind="stable")[:_BATCH]])


def _solve_for(
    instance: Instance, plan: Candidate, pairs: Ints, profit: Floats, monitor: ProgressMonitor
) -> tuple[Floats, Floats] | None:
    """These pairs' best amounts while the others keep theirs, and the resources' prices."""
    from scipy.optimize import linprog  # slow to import, and most runs never get here

    demand = instance.static.od.demand[pairs]
    uses = _uses(instance, plan.routes, pairs)
    room = np.maximum(instance.capacity - plan.load, 0) + uses @ plan.routes.served[pairs]
    tight = np.flatnonzero(uses @ demand > room)
    tonnes, money = demand.mean() or 1.0, instance.typical_cost  # units that keep numbers near 1
    result = linprog(
        -profit[pairs] / money,
        A_ub=uses.tocsr()[tight],
        b_ub=room[tight] / tonnes,
        bounds=np.column_stack([np.zeros(len(pairs)), demand / tonnes]),
        method="highs",
        options={"time_limit": max(monitor.limit - monitor.seconds, 0)},
    )
    if not result.success:
        return None
    price = np.zeros(len(room))
    price[tight] = np.maximum(-result.ineqlin.marginals * money, 0)
    amounts = np.where(result.x * tonnes < 1e-9 * demand, 0, result.x * tonnes)
    return np.where(amounts > (1 - 1e-9) * demand, demand, amounts), price


def _fitted(instance: Instance, routes: Routes, surplus: Floats, profit: Floats) -> Candidate:
    """Change the amounts in place: cut what is over capacity, then fill what is left."""
    routes.served[profit < 0] = 0
    instance.send_empties_back(routes)
    room, od = instance.capacity - instance.evaluate(routes).load, instance.static.od
    worst_first = np.argsort(surplus, kind="stable")
    worst_first = worst_first[od.is_loaded[worst_first]]
    forest, model, tolerance = (
        instance.forest(routes),
        instance.static.model,
        1e-13 * instance.capacity,
    )
    trip = instance.pool.workspaces[0].round_trip
    _fit(forest, model, worst_first, -1.0, trip, room, tolerance)
    short = (profit > 0) & (routes.served < od.demand)
    _fit(forest, model, worst_first[short[worst_first]][::-1].copy(), 1.0, trip, room, tolerance)
    return instance.evaluate(routes)


@kernel
def _fit(
    forest: Forest,
    model: CostModel,
    pairs: Ints,
    sign: float,
    trip: LoadDelta,
    room: Floats,
    tolerance: Floats,
) -> None:
    """Change each pair in turn until its route is just full: only down, or only up."""
    od, served = forest[1], forest[2].served
    for pair in pairs:
        add_route(forest, model, pair, 1.0, trip)
        add_empties(forest, model, pair, trip)
        spare = _spare_tonnes(trip, room, tolerance)
        if spare * sign > 0:
            tonnes = min(max(served[pair] + spare, 0.0), od.demand[pair])
            for resource in trip.resources[: listed(trip)]:
                room[resource] -= (tonnes - served[pair]) * trip.load[resource]
            set_served(od, model, served, pair, tonnes)
        clear(trip)


@inner
def _spare_tonnes(trip: LoadDelta, room: Floats, tolerance: Floats) -> float:
    spare = np.inf
    for resource in trip.resources[: listed(trip)]:
        if trip.load[resource] > 0:
            left = room[resource] if abs(room[resource]) > tolerance[resource] else 0.0
            spare = min(spare, left / trip.load[resource])
    return spare
