"""With the trees fixed, how much of each pair to serve is a linear programme.

Near the optimum nearly every pair is plainly served in full or not at all. So HiGHS gets only the
doubtful ones, again and again, until its prices leave none in doubt.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Flags, Floats, Ints
from ..common.boxed_lp import BoxedProgramme, price_unit
from ..common.instance import Candidate, Instance, dot
from ..common.pair_columns import doubtful_pairs, pair_columns, surplus_of
from ..common.progress import ProgressMonitor
from ..kernels.costs import CostModel
from ..kernels.jit import inner, kernel
from ..kernels.load_delta import LoadDelta, clear, listed
from ..kernels.tracing import Forest, add_empties, add_route, set_served
from ..kernels.tree import Routes, copy_of
from .pricing import Pricing

_BATCH, _PAIRS_A_ROW = 3000, 3  # the pairs in a programme
_BOX = 2
_SHARES = 1.0, 0.7, 0.5, 0.3, 0.15  # of a programme's step, which may overshoot
_MOST_PROGRAMMES = 10
_CLOSE_ENOUGH = 1e-6  # of the objective, where the programme cannot hold all pairs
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
    routes, is_small = copy_of(routes), len(routes.served) <= _BATCH
    programme = BoxedProgramme(instance, np.inf if is_small else _BOX)
    programme.has_row[:] = is_small
    load, surplus = instance.evaluate(routes).load, surplus_of(instance, routes, price)
    best, swing = fit_amounts(instance, routes, surplus), price_unit(instance, price)
    for _ in range(_MOST_PROGRAMMES):
        rows = programme.add_rows(load, price)
        pairs = doubtful_pairs(instance, routes, surplus, swing, _BATCH + _PAIRS_A_ROW * len(rows))
        columns = pair_columns(instance, routes, surplus, pairs)
        if not (len(rows) and len(pairs)) or monitor.is_past():
            break
        solution = programme.solve(
            [columns._replace(load=columns.load[rows])], load, price, monitor
        )
        if solution is None:
            break
        load = load + columns.load @ _serve(instance, routes, pairs, solution.tonnes)
        rise, gain = solution.price - price, surplus_of(instance, routes, solution.price) - surplus
        share = 1.0 if is_small else _best_share(instance, surplus, gain, rise)
        price, surplus = price + share * rise, surplus + share * gain
        swing = max(swing / 2, share * np.average(np.abs(gain), weights=instance.static.od.demand))
        regret = _regret(instance, routes, load, price, surplus)
        if is_small or regret <= _CLOSE_ENOUGH * best.score:
            break
    # Programmes that stop before they agree may leave worse amounts than they began with.
    best = min(fit_amounts(instance, routes, surplus), best, key=lambda plan: plan.score)
    return best._replace(has_best_amounts=True), price


def _best_share(instance: Instance, surplus: Floats, gain: Floats, rise: Floats) -> float:
    """Of a rise in prices and its gain in surplus: the one with the best bound on these trees."""

    def bound(share: float) -> float:
        kept = dot(instance.static.od.demand, np.maximum(surplus + share * gain, 0))
        return -kept - share * dot(rise, instance.capacity)

    return max(_SHARES, key=bound)


def _serve(instance: Instance, routes: Routes, pairs: Ints, more: Floats) -> Floats:
    """The change that was made: a pair within rounding of all or nothing gets just that."""
    before, demand = routes.served[pairs], instance.static.od.demand[pairs]
    after = np.where(before + more < 1e-9 * demand, 0, before + more)
    routes.served[pairs] = np.where(after > (1 - 1e-9) * demand, demand, after)
    instance.send_empties_back(routes)
    return routes.served[pairs] - before


def _regret(
    instance: Instance, routes: Routes, load: Floats, price: Floats, surplus: Floats
) -> float:
    """The most that better amounts could save, and that shedding the overload could cost."""
    unserved, excess = instance.static.od.demand - routes.served, load - instance.capacity
    of_pairs = np.where(surplus > 0, surplus * unserved, -surplus * routes.served).sum()
    return float(of_pairs) + dot(np.where(excess > 0, instance.penalty - price, -price), excess)


def fit_amounts(instance: Instance, routes: Routes, surplus: Floats) -> Candidate:
    """Cut what is over capacity, least surplus first, then fill what is left."""
    routes = copy_of(routes)
    od, profit = instance.static.od, surplus_of(instance, routes, instance.no_prices())
    routes.served[profit < 0] = 0
    instance.send_empties_back(routes)
    room, tolerance = instance.capacity - instance.evaluate(routes).load, 1e-13 * instance.capacity
    free, trip = (
        instance.measuring(np.zeros(instance.arc_count)),
        instance.pool.workspaces[0].round_trip,
    )

    def uses(resources: Flags) -> Flags:
        return instance.with_empties(free.route_costs(routes, resources.astype(float))) > 0

    def fit(chosen: Flags, sign: float) -> None:
        pairs = np.flatnonzero(chosen)
        pairs = pairs[np.argsort(-sign * surplus[pairs], kind="stable")]
        _fit(instance.forest(routes), instance.static.model, pairs, sign, trip, room, tolerance)

    fit((routes.served > 0) & uses(room < -tolerance), -1.0)
    fit((profit > 0) & (routes.served < od.demand) & ~uses(room <= tolerance), 1.0)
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
