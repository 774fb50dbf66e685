"""The three methods, each from a laid-out problem to its best plan and a certificate."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..options import Method, Options
from ..plan import Plan, Verdict, gap_between
from ..problem import Problem
from .certificate import Certificate
from .diagnosis import Diagnosis, diagnose
from .guided import Guided
from .instance import Candidate, Instance
from .paper import PaperAnnealing
from .rationing import price_fixed_trees, ration
from .warm import inherit_from, restore
from .watch import Watch

_REFERENCE_SHARE = 0.3  # of a time limit, for the search that only provides the bound
_SEARCH_SHARE = 0.8  # of a time limit, when amounts are still to be settled afterwards


class Task(NamedTuple):
    problem: Problem
    options: Options
    start: Plan | None
    instance: Instance
    certificate: Certificate
    watch: Watch


def run_method(task: Task) -> Diagnosis:
    options, instance, watch = task.options, task.instance, task.watch
    allowed = instance.within_detour_limit(options)
    if options.method == Method.SHORTEST_PATHS:
        plan = allowed.appraise(allowed.shortest_routes())
        if options.shortage:
            return _rationed(task, plan, priced=False)
        verdict = Verdict.CAPACITY_IGNORED if plan.is_overloaded else Verdict.NO_OVERLOAD
        return Diagnosis(plan, verdict)
    reference = None if allowed is instance and options.method != Method.PAPER else _reference(task)
    with watch.shortened(_SEARCH_SHARE if options.shortage else 1):
        if options.method == Method.PAPER:
            plan = PaperAnnealing(allowed, options, watch).run(task.certificate.bound)
        else:
            plan = _price_guided(task, allowed)
    if options.shortage:
        return _rationed(task, plan, priced=reference is None)
    if reference is None:
        return _diagnosed(task, plan)
    if not plan.is_overloaded:
        return Diagnosis(plan, Verdict.NO_OVERLOAD)
    reference = _diagnosed(task, reference.plan)
    if reference.verdict == Verdict.NO_OVERLOAD:
        return Diagnosis(plan, Verdict.OTHER_SETTINGS)
    return reference._replace(plan=plan)


def _reference(task: Task) -> Diagnosis:
    """The default method on the whole network. Only its prices bound every plan closely."""
    instance = task.instance
    shortest = instance.appraise(instance.shortest_routes())
    with task.watch.shortened(_REFERENCE_SHARE, silent=True):
        search = Guided(instance, task.options, shortest, task.certificate, task.watch)
        return Diagnosis(search.run(np.zeros(len(instance.cost))), Verdict.UNDECIDED)


def _price_guided(task: Task, allowed: Instance) -> Candidate:
    options, certificate, watch = task.options, task.certificate, task.watch
    if task.start is None:
        shortest = allowed.appraise(allowed.shortest_routes())
        return Guided(allowed, options, shortest, certificate, watch).run(
            np.zeros(len(allowed.cost))
        )
    inherited, price = inherit_from(task.start, task.problem, allowed)
    certificate.consider(price)
    if _is_as_good_as_before(task, task.start, inherited):
        return inherited
    plan = Guided(allowed, options, inherited, certificate, watch).amend(price, task.start.gap)
    return restore(allowed, plan, inherited, watch)


def _is_as_good_as_before(task: Task, start: Plan, inherited: Candidate) -> bool:
    """Whether the changes have left a plan that was searched to the end as near to optimal."""
    same_search = start.options == replace(task.options, threads=start.options.threads)
    gap = gap_between(inherited.energy, task.certificate.bound)
    no_new_overload = not inherited.is_overloaded or start.overload > 0
    return same_search and not start.timed_out and no_new_overload and gap <= start.gap + 1e-9


def _diagnosed(task: Task, plan: Candidate) -> Diagnosis:
    with task.watch.shortened(1, silent=True):
        return diagnose(task.instance, task.options, plan, task.certificate.price, task.watch)


def _rationed(task: Task, plan: Candidate, priced: bool) -> Diagnosis:
    routes, price = plan.routes, task.certificate.price
    if not priced:
        routes, price = price_fixed_trees(task.instance, plan, task.options.seed, task.watch)
    plan, price = ration(task.instance, routes, price, task.watch)
    task.certificate.consider(price)
    return Diagnosis(plan, Verdict.NO_OVERLOAD)
