"""The three methods, each from a laid-out problem to its best plan and a certificate."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ..options import Method, Options
from ..plan import Plan, Verdict, gap_between
from ..problem import Problem
from .amendment import WarmStartAnnealer
from .certificate import Certificate
from .diagnosis import Diagnosis, diagnose
from .guided import PriceGuidedAnnealer
from .instance import Candidate, Instance
from .paper import PaperAnnealer
from .rationing import price_fixed_trees, solve_served_lp
from .warm import restore, warm_start_from
from .watch import ProgressMonitor

_REFERENCE_SHARE = 0.3  # of a time limit, for the search that only provides the bound
_SEARCH_SHARE = 0.8  # of a time limit, when amounts are still to be settled afterwards


class Task(NamedTuple):
    problem: Problem
    options: Options
    start: Plan | None
    instance: Instance
    certificate: Certificate
    monitor: ProgressMonitor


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
    diagnosis = _diagnosed(task, reference)
    if diagnosis.verdict == Verdict.NO_OVERLOAD:
        return Diagnosis(plan, Verdict.OTHER_SETTINGS)
    return diagnosis._replace(plan=plan)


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
    gap = gap_between(inherited.energy, task.certificate.bound)
    no_new_overload = not inherited.is_overloaded or start.overload > 0
    return same_search and not start.timed_out and no_new_overload and gap <= start.gap + 1e-9


def _diagnosed(task: Task, plan: Candidate) -> Diagnosis:
    with task.monitor.shortened(1, silent=True):
        return diagnose(task.instance, task.options, plan, task.certificate.price, task.monitor)


def _with_served_lp(task: Task, plan: Candidate, priced: bool) -> Diagnosis:
    routes, price = plan.routes, task.certificate.price
    if not priced:
        routes, price = price_fixed_trees(task.instance, plan, task.options.seed, task.monitor)
    plan, price = solve_served_lp(task.instance, routes, price, task.monitor)
    task.certificate.consider(price)
    return Diagnosis(plan, Verdict.NO_OVERLOAD)
