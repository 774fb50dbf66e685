"""With the trees fixed, how much of each pair to serve is a linear programme.

Near the optimum nearly every pair is plainly served in full or not at all. So HiGHS gets only the
doubtful ones, again and again, until its prices leave none in doubt or ten programmes are solved.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Flags, Floats, Ints
from ..common.boxed_lp import BoxedProgramme, price_unit
from ..common.context import SolveContext
from ..common.instance import Candidate, Instance, dot
from ..common.pair_columns import doubtful_columns, surplus_of
from ..common.parameters import Amounts
from ..common.progress import ProgressMonitor
from ..kernels.tree import Routes, copy_of
from .amounts import fit_in_turn
from .pricing import Pricing


def price_fixed_trees(context: SolveContext, plan: Candidate) -> tuple[Routes, Floats]:
    """Rough amounts and prices for trees that came without any, for the LP to start from."""
    price = context.instance.no_prices()
    if len(plan.routes.served) <= Amounts.batch:
        return plan.routes, price
    pricing = Pricing(context.instance, plan, price, context.options.seed)
    for _ in range(Amounts.pricing_rounds):
        pricing.advance(context.monitor, reroute=False)
    return pricing.search.state.incumbent.routes, pricing.price


def solve_served_lp(
    instance: Instance, routes: Routes, price: Floats, monitor: ProgressMonitor
) -> tuple[Candidate, Floats]:
    """The best amounts on these trees that exceed no capacity, and the programme's prices."""
    routes, is_small = copy_of(routes), len(routes.served) <= Amounts.batch
    programme = BoxedProgramme(instance, np.inf if is_small else Amounts.box)
    programme.has_row[:] = is_small
    load, surplus = instance.evaluate(routes).load, surplus_of(instance, routes, price)
    before, swing = fit_amounts(instance, routes, surplus), price_unit(instance, price)
    for _ in range(Amounts.most_programmes):
        rows = programme.add_rows(load, price)
        count = Amounts.batch + Amounts.pairs_a_row * len(rows)
        pairs, loads, columns = doubtful_columns(instance, routes, surplus, swing, count, rows)
        if not (len(rows) and len(pairs)) or monitor.is_past():
            break
        if (solution := programme.solve([columns], load, price, monitor)) is None:
            break
        tonnes, new_price = solution
        load = load + loads @ _serve(instance, routes, pairs, tonnes)
        rise, gain = new_price - price, surplus_of(instance, routes, new_price) - surplus
        share = 1.0 if is_small else _best_share(instance, surplus, gain, rise)
        price, surplus = price + share * rise, surplus + share * gain
        swing = max(swing / 2, share * np.average(np.abs(gain), weights=instance.static.od.demand))
        regret = _regret(instance, routes, load, price, surplus)
        if is_small or regret <= Amounts.close_enough * before.score:
            break
    # Programmes that stop before they agree may leave worse amounts than they began with.
    best = min(fit_amounts(instance, routes, surplus), before, key=lambda plan: plan.score)
    return best._replace(has_best_amounts=True), price


def _best_share(instance: Instance, surplus: Floats, gain: Floats, rise: Floats) -> float:
    """Of a rise in prices and its gain in surplus: the one with the best bound on these trees."""

    def bound(share: float) -> float:
        kept = dot(instance.static.od.demand, np.maximum(surplus + share * gain, 0))
        return -kept - share * dot(rise, instance.capacity)

    return max(Amounts.shares, key=bound)


def _serve(instance: Instance, routes: Routes, pairs: Ints, more: Floats) -> Floats:
    """The change that was made: a pair within rounding of all or nothing gets just that."""
    before, demand = routes.served[pairs], instance.static.od.demand[pairs]
    after = np.where(before + more < 1e-9 * demand, 0, before + more)
    routes.served[pairs] = np.where(after > (1 - 1e-9) * demand, demand, after)
    instance.match_amounts(routes)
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
    instance.match_amounts(routes)
    room, tolerance = instance.capacity - instance.evaluate(routes).load, 1e-13 * instance.capacity
    free, model = instance.measuring(np.zeros(instance.arc_count)), instance.static.model
    trip = instance.pool.workspaces[0].round_trip

    def uses(resources: Flags) -> Flags:
        return instance.with_empties(free.route_costs(routes, resources.astype(float))) > 0

    def fit(chosen: Flags, sign: float) -> None:
        pairs = np.flatnonzero(chosen)
        pairs = pairs[np.argsort(-sign * surplus[pairs], kind="stable")]
        fit_in_turn(instance.forest(routes), model, pairs, sign, trip, room, tolerance)

    fit((routes.served > 0) & uses(room < -tolerance), -1.0)
    fit((profit > 0) & (routes.served < od.demand) & ~uses(room <= tolerance), 1.0)
    return instance.evaluate(routes)
