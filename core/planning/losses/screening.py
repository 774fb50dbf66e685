"""Proved bounds on a loss with no search: the broken routes go round by the base's prices.

Each worker builds the base's instance once. A loss only makes its steps too dear to take, and
counts again the few pairs that took them.
"""

from __future__ import annotations

import time
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...model.legs import chooses_stations
from ...model.resources import Resources
from ...solver.common.bound import lower_bound
from ...solver.common.instance import Candidate, Instance, dot
from ...solver.common.pair_columns import surplus_of
from ...solver.kernels.graph import NONE, group_by_destination, scattered
from ...solver.kernels.initial_trees import PreviousTrees, repair_trees
from ...solver.kernels.tree import Routes, copy_of, new_tree
from ...solver.price_guided.served_lp import fit_amounts
from ...solver.round_trips import astray, stations_used
from .outcomes import Base, Closure, LossOutcome, what_if

_FEW_PAIRS = 20_000  # up to so many, any pair may be cut back to make room for the detours
_STEPS = 3.0 ** np.arange(-2, 8)  # the sizes of a change in prices that are tried for the bound
_COST, _SERVED, _TONNE_KM = range(3)  # in the totals of some pairs


def screen(base: Base, closure: Closure) -> LossOutcome:
    began, plan = time.perf_counter(), base.plan
    is_shut = np.isin(base.instance.steps.arc, closure.arcs)  # by step
    instance, price = _priced_out(base, is_shut)
    broken, cut_off = _broken_and_cut_off(base, is_shut)
    routes = _repaired(base, instance.within_detour_limit(plan.options), price, is_shut, broken)
    if _needs_other_stations(base, closure, routes, cut_off):
        return what_if(base, closure)
    moving = broken | (len(broken) <= _FEW_PAIRS)
    room, before = _without(base, moving)
    part, routes = _part(base, replace(instance, capacity=room), routes, moving & ~cut_off)
    detoured = part.evaluate(routes)
    fitted = detoured
    if instance.shortage and len(routes.served):
        fitted = fit_amounts(part, routes, surplus_of(part, routes, price))
    change = _totals(base, part, fitted) - before
    bound = _free_bound(base, closure, (instance, price), cut_off, detoured.load - room)
    stranded = dot(plan.problem.unserved_price[cut_off], plan.problem.demand.volume[cut_off])
    return LossOutcome(
        total_cost=base.outcome.total_cost + change[_COST] + stranded,
        bound=base.outcome.bound + bound - plan.lower_bound + stranded,
        served=base.outcome.served + change[_SERVED],
        cut_off=float(plan.served[cut_off].sum()),
        tonne_km=base.outcome.tonne_km + change[_TONNE_KM],
        seconds=time.perf_counter() - began,
    )


def _needs_other_stations(base: Base, closure: Closure, routes: Routes, cut_off: Flags) -> bool:
    """Whether freight with empties must change its stations within a zone, which takes a solve."""
    problem, free = base.plan.problem, base.free
    if not chooses_stations(problem) or len(closure.arcs) == problem.network.arc_count:
        return False
    if free is base:
        return bool(astray(stations_used(base.instance, routes, problem.demand))[~cut_off].any())
    is_shut = np.isin(free.instance.steps.arc, closure.arcs)
    return bool((cut_off != _broken_and_cut_off(free, is_shut)[1]).any())


def _free_bound(
    base: Base, closure: Closure, priced: tuple[Instance, Floats], cut_off: Flags, excess: Floats
) -> float:
    """It holds for any choice of stations within zones, and not only for the base's."""
    if (free := base.free) is not base:
        priced = _priced_out(free, np.isin(free.instance.steps.arc, closure.arcs))
        count = Resources(base.plan.problem).count + 1
        excess = scattered(excess, base.instance.resource_number, count)
        excess = excess[free.instance.resource_number]
    return _bound(priced[0], cut_off, priced[1], excess)


def _priced_out(base: Base, is_shut: Flags) -> tuple[Instance, Floats]:
    """Each shut step costs more than all steps together, and its capacity has no price."""
    instance, price = base.instance, base.start.price.copy()
    model = instance.static.model
    price[model.resource[is_shut]] = 0
    dearest = model.factor.max() * model.line_cost + model.node_cost
    dearest += max(model.use.max(), 1) * price[model.resource]
    limit = max(base.plan.options.detour_limit or 0, 1)  # nor may a detour limit allow it
    limit *= base.plan.problem.most_parts
    model = model._replace(node_cost=model.node_cost + is_shut * (dearest.sum() + 2) * limit)
    return replace(instance, static=instance.static._replace(model=model)), price


def _broken_and_cut_off(base: Base, is_shut: Flags) -> tuple[Flags, Flags]:
    """By pair, whether its routes must be found again, and whether it has none left."""
    counting, free = base.instance.measuring(is_shut.astype(float)), base.instance.no_prices()

    def by_pair(shut_steps: Floats) -> Flags:
        return np.bincount(counting.static.od.pair, shut_steps, len(base.plan.served)) > 0.5

    cut_off = by_pair(counting.distances(free))
    if base.plan.options.detour_limit:  # which may now rule out a route that is whole
        return base.plan.routable, cut_off
    return by_pair(counting.route_costs(base.start.plan.routes, free)), cut_off


def _repaired(
    base: Base, instance: Instance, price: Floats, is_shut: Flags, broken: Flags
) -> Routes:
    static, routes = instance.static, copy_of(base.start.plan.routes)
    previous = PreviousTrees(
        *instance.forest(base.start.plan.routes),
        new_tree(static.graph),
        np.where(is_shut, NONE, np.argsort(static.graph.start)),
        np.arange(instance.destination_count),
    )
    trees: Ints = np.unique(static.od.destination[broken[static.od.pair]]).astype(np.int32)
    workspace = instance.pool.workspaces[0]
    repair_trees(previous, static, price, instance.new_metric(), trees, workspace, routes)
    taken = instance.taken(routes)[1]
    instance.choose_parts(routes, price, taken[~broken[static.od.pair[taken]]])
    return routes


def _part(base: Base, instance: Instance, routes: Routes, pairs: Flags) -> tuple[Instance, Routes]:
    """The instance and the routes, cut down to these pairs."""
    pairs, tonnes = pairs & base.plan.routable, base.plan.problem.demand.volume
    static, legs = instance.static, pairs[instance.static.od.pair]
    od = group_by_destination(static.graph, instance.expanded, instance.legs, tonnes, pairs)
    price = instance.unserved_price[legs] if instance.shortage else instance.unserved_price
    before = np.append(np.cumsum(legs) - 1, NONE).astype(np.int32)[routes.before[legs]]
    return (
        replace(instance, static=static._replace(od=od), unserved_price=price),
        Routes(routes.turn, routes.first_turn[legs], routes.served[legs], before),
    )


def _without(base: Base, pairs: Flags) -> tuple[Floats, Floats]:
    """The room that the base's other pairs leave, and the totals of these in it."""
    part, routes = _part(base, base.instance, base.start.plan.routes, pairs)
    plan = part.evaluate(routes)
    room = part.capacity - base.start.plan.load + plan.load
    room = np.maximum(room, 0) if part.shortage else room
    return room, _totals(base, part, replace(part, capacity=room).evaluate(routes))


def _totals(base: Base, part: Instance, plan: Candidate) -> Floats:
    served = plan.routes.served * part.static.od.is_own
    km = part.measuring(base.step_km).route_costs(plan.routes, part.no_prices())
    return np.array([plan.energy, served.sum(), dot(km, served)])


def _bound(instance: Instance, cut_off: Flags, price: Floats, excess: Floats) -> float:
    """The old prices know nothing of the detours that fill up, nor of the lines that empty."""
    od = instance.static.od
    od = od._replace(demand=np.where(cut_off[od.pair], 0, od.demand))
    instance = replace(instance, static=instance.static._replace(od=od))
    rise = np.maximum(excess, 0) * instance.typical_cost / (np.abs(excess.max()) or 1)
    fall = price / _STEPS[0] * np.minimum(excess, 0) / np.maximum(instance.capacity, 1)
    best = lower_bound(instance, price), price
    for move in filter(np.any, (rise, fall)):
        best = _climb(instance, best, [best[1] + step * move for step in _STEPS])
    return best[0]


def _climb(
    instance: Instance, best: tuple[float, Floats], prices: Iterable[Floats]
) -> tuple[float, Floats]:
    """The bound and the prices of the last of these that proves more than the one before."""
    for price in prices:
        price = np.clip(price, 0, instance.penalty)
        if (bound := lower_bound(instance, price)) <= best[0]:
            break
        best = bound, price
    return best
