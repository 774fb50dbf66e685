"""A search's result as a ``Plan``: back in the problem's own order and units."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Floats, Ints
from ..model.plan import Plan, RailwayResult
from ..model.problem import Problem
from ..model.resources import Resources
from .common.context import SolveContext
from .common.instance import Candidate, Instance
from .feasibility import Diagnosis
from .kernels.graph import scattered
from .kernels.tree import Routes


def as_plan(context: SolveContext, result: Diagnosis, ends: Ints | None) -> Plan:
    problem, options, _, instance, certificate, monitor, _ = context
    best, resources, routes = result.plan, Resources(problem), result.plan.routes
    in_km = instance.measuring(instance.steps.on_runs(problem.network.length_km))
    length_km = in_km.route_costs(routes, instance.no_prices())
    short_km = np.minimum(in_km.distances(instance.no_prices()), length_km)  # but for rounding
    price = _by_resource(problem, instance, certificate.price) * resources.tonnes_a_unit
    if problem.is_plain:
        volume, railway = resources.by_arc(_by_resource(problem, instance, best.load)), None
    else:
        volume = _by_arc(problem, instance, best, instance.static.od.is_loaded)
        railway = _railway_result(problem, instance, best, price, ends)
    monitor.report(1, best.energy, certificate.bound)
    return Plan(
        problem=problem,
        options=options,
        turn=routes.turn,
        first_turn=_by_pair(problem, instance, routes.first_turn),
        volume=volume,
        price=resources.by_arc(price),
        served=_by_pair(problem, instance, routes.served),
        length_km=_by_pair(problem, instance, length_km, np.nan),
        short_km=_by_pair(problem, instance, short_km, np.nan),
        lower_bound=certificate.bound,
        history=monitor.rows(),
        seconds=monitor.seconds,
        timed_out=monitor.timed_out,
        verdict=result.verdict,
        sufficient_penalty=result.sufficient_penalty,
        railway=railway,
    )


def _railway_result(
    problem: Problem, instance: Instance, best: Candidate, price: Floats, ends: Ints | None
) -> RailwayResult:
    od, resources, routes = instance.static.od, Resources(problem), best.routes
    use = instance.static.model.use[od.kind[od.destination]] / problem.mean_train
    cost = instance.with_empties(instance.route_costs(routes, instance.no_prices()))
    load = _by_resource(problem, instance, best.load) / resources.tonnes_a_unit
    empties, pairs = ~od.is_loaded, len(problem.demand.volume)
    return RailwayResult(
        empty_turn=scattered(routes.first_turn[empties], od.pair[empties], pairs),
        own_load=_by_arc(problem, instance, best, use),
        cost=_by_pair(problem, instance, cost, np.nan),
        node_load=resources.at_nodes(load),
        node_price=resources.at_nodes(price),
        ends=np.zeros((2, 0), np.int64) if ends is None else ends,
        part_turn=_part_turns(instance, routes),
    )


def _part_turns(instance: Instance, routes: Routes) -> Ints:
    od, legs, taken = instance.static.od, instance.legs, instance.taken(routes)[1]
    by_leg = scattered(routes.first_turn[taken], od.leg[taken], len(legs.pair))
    return by_leg.compress(legs.share == 0)


def _by_pair(problem: Problem, instance: Instance, by_leg: Array, fill: float = 0) -> Array:
    """The values of the pairs' own legs."""
    od = instance.static.od
    own = od.is_own
    return scattered(by_leg[own], od.pair[own], len(problem.demand.volume), fill)


def _by_resource(problem: Problem, instance: Instance, values: Floats) -> Floats:
    return scattered(values, instance.resource_number, Resources(problem).count + 1)[:-1]


def _by_arc(problem: Problem, instance: Instance, best: Candidate, factor: Array) -> Floats:
    """The tonnes on each arc, those of each leg multiplied by its factor."""
    volume = instance.volumes(best.routes._replace(served=best.routes.served * factor))
    return instance.steps.by_arc(volume, problem.network.arc_count)
