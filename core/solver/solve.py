"""One seeded ``solve`` for the three methods, each of which gives a plan and a lower bound."""

from __future__ import annotations

import math
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import Callable, NamedTuple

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
from .common.instance import Candidate, Instance, build_instance
from .common.progress import Progress, ProgressMonitor
from .feasibility import Diagnosis, diagnose
from .lin2018.annealer import PaperAnnealer, require_papers_model
from .price_guided.annealer import PriceGuidedAnnealer
from .price_guided.served_lp import price_fixed_trees, solve_served_lp
from .result import as_plan
from .round_trips import Restriction, RoundTrips, stations_used
from .warm_start import WarmStartAnnealer, restore, warm_start_from

_REFERENCE_SHARE = 0.3  # of a time limit, for the search that only provides the bound
_SEARCH_SHARE = 0.8  # of a time limit, when amounts are still to be settled afterwards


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
    require_type(problem, Problem, "read_problem")
    options = options or Options()
    require_type(options, Options, "Options(…)")
    if start is not None:
        require_plans(start)
    if not problem.network.arc_count or not len(problem.demand.volume):
        raise InputError("There is nothing to assign: the problem needs arcs and demand.")
    monitor = ProgressMonitor(options.time_limit or math.inf, on_progress)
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
        task = Task(problem, options, start, instance, Certificate(instance), monitor, bound)
        result = run_method(task)
        used: Ints = np.zeros(0, np.int64)
        if chooses_stations(problem):
            used = stations_used(instance, result.plan.routes, problem.demand)
        return as_plan(problem, options, result, instance, task.certificate, monitor, ends), used


class Task(NamedTuple):
    problem: Problem
    options: Options
    start: Plan | None
    instance: Instance
    certificate: Certificate
    monitor: ProgressMonitor
    plan_bound: float | None  # that the plan will state, if that is not the certificate's


def run_method(task: Task) -> Diagnosis:
    allowed = task.instance.within_detour_limit(task.options)
    if task.options.method == Method.SHORTEST_PATHS:
        return _shortest_paths(task, allowed)
    if task.options.method == Method.PAPER or task.options.detour_limit:
        return _restricted(task, allowed)
    plan = _search(task, allowed)
    return (
        _with_served_lp(task, plan, priced=True)
        if task.options.shortage
        else _diagnosed(task, plan)
    )


def _shortest_paths(task: Task, allowed: Instance) -> Diagnosis:
    plan = allowed.evaluate(allowed.shortest_routes())
    if task.options.shortage:
        return _with_served_lp(task, plan, priced=False)
    return Diagnosis(plan, Verdict.CAPACITY_IGNORED if plan.is_overloaded else Verdict.NO_OVERLOAD)


def _restricted(task: Task, allowed: Instance) -> Diagnosis:
    """Only the default method on the whole network finds prices that bound every plan closely."""
    with task.monitor.shortened(_REFERENCE_SHARE, silent=True):
        reference = _from_scratch(task, task.instance)
    plan = _search(task, allowed)
    if task.options.shortage:
        return _with_served_lp(task, plan, priced=False)
    if not plan.is_overloaded:
        return Diagnosis(plan, Verdict.NO_OVERLOAD)
    unlimited = _diagnosed(task, reference)
    if unlimited.verdict in (Verdict.UNAVOIDABLE, Verdict.UNDECIDED):
        return unlimited._replace(plan=plan)
    if task.options.method == Method.PRICE_GUIDED:  # a higher penalty may do within the limit
        limited = _diagnosed(task._replace(instance=allowed), plan)
        if limited.verdict in (Verdict.NO_OVERLOAD, Verdict.HIGHER_PENALTY):
            return limited
    return Diagnosis(plan, Verdict.OTHER_SETTINGS, unlimited.sufficient_penalty)


def _search(task: Task, allowed: Instance) -> Candidate:
    with task.monitor.shortened(_SEARCH_SHARE if task.options.shortage else 1):
        if task.options.method == Method.PAPER:
            return PaperAnnealer(allowed, task.options, task.monitor).run(task.certificate.bound)
        if task.start is None:
            return _from_scratch(task, allowed)
        return _what_if(task, allowed, task.start)


def _from_scratch(task: Task, instance: Instance) -> Candidate:
    shortest = instance.evaluate(instance.shortest_routes())
    return PriceGuidedAnnealer(
        instance, task.options, shortest, task.certificate, task.monitor
    ).run()


def _what_if(task: Task, allowed: Instance, start: Plan) -> Candidate:
    inherited, price = warm_start_from(start, task.problem, allowed)
    task.certificate.consider(price)
    if _is_as_good_as_before(task, start, inherited):
        return inherited
    search = WarmStartAnnealer(allowed, task.options, inherited, task.certificate, task.monitor)
    return restore(allowed, search.run_from(price, start.gap), inherited, task.monitor)


def _is_as_good_as_before(task: Task, start: Plan, inherited: Candidate) -> bool:
    """Whether the changes have left a plan that was searched to the end as near to optimal."""
    same_search = start.options == replace(task.options, threads=start.options.threads)
    bound = task.certificate.bound if task.plan_bound is None else task.plan_bound
    gap = gap_between(inherited.energy, bound)
    no_new_overload = not inherited.is_overloaded or start.overload > 0
    return same_search and not start.timed_out and no_new_overload and gap <= start.gap + 1e-9


def _diagnosed(task: Task, plan: Candidate) -> Diagnosis:
    with task.monitor.shortened(1, silent=True):
        price, is_fresh = task.certificate.price, task.start is None  # what-ifs come in thousands
        return diagnose(task.instance, task.options, plan, price, task.monitor, is_fresh)


def _with_served_lp(task: Task, plan: Candidate, priced: bool) -> Diagnosis:
    if plan.has_best_amounts:
        return Diagnosis(plan, Verdict.NO_OVERLOAD)
    routes, price = plan.routes, task.certificate.price
    if not priced:
        routes, price = price_fixed_trees(task.instance, plan, task.options.seed, task.monitor)
    plan, price = solve_served_lp(task.instance, routes, price, task.monitor)
    task.certificate.consider(price)
    return Diagnosis(plan, Verdict.NO_OVERLOAD)
