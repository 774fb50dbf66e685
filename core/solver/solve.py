"""One seeded ``solve`` for the three methods, each of which gives a plan and a lower bound."""

from __future__ import annotations

import math
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import Callable

import numpy as np

from ..arrays import Ints
from ..errors import InputError, require_type
from ..model.legs import chooses_stations, legs_of
from ..model.limits import check_size, check_systems
from ..model.options import Method, Options
from ..model.plan import Plan, Verdict, gap_between, require_plans
from ..model.problem import Problem
from ..model.steps import expand, step_count
from .common.bound import Certificate
from .common.context import SolveContext
from .common.instance import Candidate, build_instance
from .common.parameters import TimeShares
from .common.progress import Progress, ProgressMonitor
from .feasibility import Diagnosis, diagnose
from .lin2018.annealer import PaperAnnealer, require_papers_model
from .price_guided.annealer import PriceGuidedAnnealer
from .price_guided.served_lp import price_fixed_trees, solve_served_lp
from .result import as_plan
from .round_trips import Restriction, RoundTrips, stations_used
from .warm_start import WarmStartAnnealer, restore, warm_start_from


def solve(
    problem: Problem,
    options: Options | None = None,
    *,
    start: Plan | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Plan:
    """The best plan found, with a lower bound that no plan can beat.

    The first call after an install compiles the solver, which takes about half a minute.

    Args:
        problem: From ``read_problem``, or made from arrays.
        options: The model and the method. The defaults suit every size of problem.
        start: An earlier plan, for a warm start. Its network and demand may differ. Only the
            default method uses it.
        on_progress: Called now and then with an object that has ``seconds``, ``fraction``,
            ``objective``, ``lower_bound`` and ``gap``.
    """
    return solve_within(math.inf, problem, options, start, on_progress)


def solve_within(
    most_cycles: float,
    problem: Problem,
    options: Options | None,
    start: Plan | None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Plan:
    """``solve``, with a limit on the cycles of each price-guided search.

    Unlike a time limit, it gives the same plan on every computer.
    """
    require_type(problem, Problem, "read_problem")
    options = options or Options()
    require_type(options, Options, "Options(…)")
    if start is not None:
        require_plans(start)
    if not problem.network.arc_count or not len(problem.demand.volume):
        raise InputError("There is nothing to assign: the problem needs arcs and demand.")
    monitor = ProgressMonitor(options.time_limit or math.inf, on_progress, most_cycles=most_cycles)
    check_systems(problem, step_count(problem), to_solve=True)
    once = partial(_solve_once, problem, options, start)
    if chooses_stations(problem):
        return RoundTrips(problem, options, start, monitor, once).solve()
    return once(Restriction(), monitor)[0]


def _solve_once(
    problem: Problem,
    options: Options,
    start: Plan | None,
    restriction: Restriction,
    monitor: ProgressMonitor,
) -> tuple[Plan, Ints]:
    """The plan and, if it matters, the stations that its routes use."""
    routable, ends, bound = restriction
    expanded, legs = expand(problem, ends), legs_of(problem, ends)
    check_size(problem, options, expanded, len(legs.tree_node))
    if options.method == Method.PAPER:
        require_papers_model(problem, expanded.steps)
    instance = build_instance(problem, options, expanded, legs, routable)
    with closing(instance.pool):
        certificate = Certificate(instance)
        context = SolveContext(problem, options, start, instance, certificate, monitor, bound)
        result = _run_method(context)
        used: Ints = np.zeros(0, np.int64)
        if chooses_stations(problem):
            used = stations_used(instance, result.plan.routes, problem.demand)
        return as_plan(context, result, ends), used


def _run_method(context: SolveContext) -> Diagnosis:
    if context.options.method == Method.SHORTEST_PATHS:
        return _shortest_paths(context)
    if context.options.method == Method.PAPER or context.options.detour_limit:
        return _restricted(context)
    plan = _search(context)
    if context.options.shortage:
        return _with_served_lp(context, plan, priced=True)
    return _diagnosed(context, plan)


def _shortest_paths(context: SolveContext) -> Diagnosis:
    allowed = context.instance.within_detour_limit(context.options)
    plan = allowed.evaluate(allowed.shortest_routes())
    if context.options.shortage:
        return _with_served_lp(context, plan, priced=False)
    return Diagnosis(plan, Verdict.CAPACITY_IGNORED if plan.is_overloaded else Verdict.NO_OVERLOAD)


def _restricted(context: SolveContext) -> Diagnosis:
    """Only the default method on the whole network finds prices that bound every plan closely."""
    allowed = context._replace(instance=context.instance.within_detour_limit(context.options))
    with context.monitor.shortened(TimeShares.reference, silent=True):
        reference = PriceGuidedAnnealer(context).run()
    plan = _search(allowed)
    if context.options.shortage:
        return _with_served_lp(context, plan, priced=False)
    if not plan.is_overloaded:
        return Diagnosis(plan, Verdict.NO_OVERLOAD)
    unlimited = _diagnosed(context, reference)
    if unlimited.verdict in (Verdict.UNAVOIDABLE, Verdict.UNDECIDED):
        return unlimited._replace(plan=plan)
    if context.options.method == Method.PRICE_GUIDED:  # a higher penalty may do within the limit
        limited = _diagnosed(allowed, plan)
        if limited.verdict in (Verdict.NO_OVERLOAD, Verdict.HIGHER_PENALTY):
            return limited
    return Diagnosis(plan, Verdict.OTHER_SETTINGS, unlimited.sufficient_penalty)


def _search(context: SolveContext) -> Candidate:
    with context.monitor.shortened(TimeShares.routes if context.options.shortage else 1):
        if context.options.method == Method.PAPER:
            paper = PaperAnnealer(context.instance, context.options, context.monitor)
            return paper.run(context.certificate.bound)
        if context.start is None:
            return PriceGuidedAnnealer(context).run()
        return _what_if(context, context.start)


def _what_if(context: SolveContext, start: Plan) -> Candidate:
    inherited, price = warm_start_from(start, context.problem, context.instance)
    context.certificate.consider(price)
    if _is_as_good_as_before(context, start, inherited):
        return inherited
    plan = WarmStartAnnealer(context, inherited).run_from(price, start.gap)
    return restore(context, plan, inherited)


def _is_as_good_as_before(context: SolveContext, start: Plan, inherited: Candidate) -> bool:
    """Whether the changes have left a plan that was searched to the end as near to optimal."""
    same_search = start.options == replace(context.options, threads=start.options.threads)
    bound = context.certificate.bound if context.plan_bound is None else context.plan_bound
    gap = gap_between(inherited.energy, bound)
    no_new_overload = not inherited.is_overloaded or start.overload > 0
    return same_search and not start.timed_out and no_new_overload and gap <= start.gap + 1e-9


def _diagnosed(context: SolveContext, plan: Candidate) -> Diagnosis:
    with context.monitor.shortened(1, silent=True):
        return diagnose(context, plan)


def _with_served_lp(context: SolveContext, plan: Candidate, priced: bool) -> Diagnosis:
    if plan.has_best_amounts:
        return Diagnosis(plan, Verdict.NO_OVERLOAD)
    routes, price = plan.routes, context.certificate.price
    if not priced:
        routes, price = price_fixed_trees(context, plan)
    plan, price = solve_served_lp(context.instance, routes, price, context.monitor)
    context.certificate.consider(price)
    return Diagnosis(plan, Verdict.NO_OVERLOAD)
