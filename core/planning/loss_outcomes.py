"""The two ways to value a loss: a quick screening, and a what-if. They run on the workers."""

from __future__ import annotations

import time
from contextlib import closing
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..columns import UNSET
from ..plan import Plan
from ..problem import Problem
from ..solver.bound import lower_bound
from ..solver.instance import Candidate, Instance, build_instance, dot
from ..solver.legs import legs_of
from ..solver.progress import ProgressMonitor
from ..solver.served_lp import solve_served_lp
from ..solver.solve import solve
from ..solver.steps import expand
from ..solver.warm_start import warm_start_from
from .closure import without_arcs

_PRICE_RISES = 2.0 ** np.arange(-4, 12)  # in typical costs of an arc
_WORTH_A_TARGET = 1e-3  # the solver's own rule for stopping serves any gap that is finer


class Closure(NamedTuple):
    arcs: Ints
    target_gap: float = 0.0  # that is close enough for its what-if


class Outcome(NamedTuple):
    """Of a plan for the network that is left. Both costs count the tonnes with no path."""

    total_cost: float
    bound: float  # no plan costs less
    served: float
    cut_off: float  # the tonnes that the base carries, and that now have no path
    tonne_km: float
    seconds: float = 0.0


def for_workers(plan: Plan) -> Plan:
    """Without names and geometry, which would only be copied and matched for every loss."""
    problem, options = plan.problem, plan.options
    numbers = np.arange(problem.network.node_count).astype(np.str_)
    network = replace(problem.network, node_id=numbers, node_name=UNSET, shapes=None)
    demand = replace(problem.demand, price=problem.unserved_price, origin_id=UNSET, dest_id=UNSET)
    # A limit that the base did not reach would only make the results depend on the machine.
    options = replace(options, threads=1, time_limit=options.time_limit if plan.timed_out else None)
    bare = replace(problem, network=network, demand=demand)
    return replace(plan, problem=bare, options=options, history=plan.history[:0], seconds=0.0)


def outcome_of(plan: Plan, base: Plan) -> Outcome:
    stranded = _stranded_cost(plan.problem, plan.routable)
    return Outcome(
        plan.total_cost,
        plan.lower_bound + stranded,
        float(plan.served.sum()),
        float(base.served[~plan.routable].sum()),
        dot(plan.problem.network.length_km, plan.volume),
    )


def what_if(base: Plan, closure: Closure) -> Outcome:
    began, options = time.perf_counter(), base.options
    if closure.target_gap > max(options.target_gap or 0, _WORTH_A_TARGET):
        options = replace(options, target_gap=closure.target_gap)
    plan = solve(without_arcs(base.problem, closure.arcs), options, start=base)
    return outcome_of(plan, base)._replace(seconds=time.perf_counter() - began)


def screen(base: Plan, closure: Closure) -> Outcome:
    """With no search: the broken routes go round by the base's prices, which also give a bound."""
    began = time.perf_counter()
    if len(closure.arcs) == base.problem.network.arc_count:
        cost = dot(base.problem.unserved_price, base.problem.demand.volume)
        return Outcome(cost, cost, 0.0, float(base.served.sum()), 0.0)
    problem = without_arcs(base.problem, closure.arcs)
    instance = build_instance(problem, base.options, expand(problem), legs_of(problem))
    with closing(instance.pool):
        plan, price = warm_start_from(base, problem, instance.within_detour_limit(base.options))
        bound = _raised_bound(instance, price, np.maximum(plan.load - instance.capacity, 0))
        if instance.shortage and plan.is_overloaded:  # with no time, it only sheds and refills
            plan, _ = solve_served_lp(instance, plan.routes, price, ProgressMonitor(0))
        outcome = _measured(base, problem, instance, plan, bound)
    return outcome._replace(seconds=time.perf_counter() - began)


def _raised_bound(instance: Instance, price: Floats, overload: Floats) -> float:
    """The old prices know nothing of the detours that fill up, so raise theirs while that helps."""
    best = lower_bound(instance, price)
    if overload.any():
        for rise in _PRICE_RISES * instance.typical_cost / overload.max():
            bound = lower_bound(instance, np.minimum(price + rise * overload, instance.penalty))
            if bound <= best:
                break
            best = bound
    return best


def _measured(
    base: Plan, problem: Problem, instance: Instance, plan: Candidate, bound: float
) -> Outcome:
    od = instance.static.od
    routable = np.bincount(od.pair, minlength=len(base.served)) > 0
    stranded, served = _stranded_cost(problem, routable), plan.routes.served * od.is_loaded
    in_km = instance.measuring(instance.steps.on_runs(problem.network.length_km))
    return Outcome(
        plan.energy + stranded,
        bound + stranded,
        float(served.sum()),
        float(base.served[~routable].sum()),
        dot(in_km.route_costs(plan.routes, instance.no_prices()), served),
    )


def _stranded_cost(problem: Problem, routable: Flags) -> float:
    return dot(problem.unserved_price[~routable], problem.demand.volume[~routable])
