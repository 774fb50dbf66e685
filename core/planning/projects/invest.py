"""Which projects should a budget buy?"""

from __future__ import annotations

import math
import time
from collections.abc import Iterable
from dataclasses import replace
from typing import Callable

import numpy as np

from ...analysis.filters import listed_texts
from ...arrays import Floats
from ...errors import InputError, require_type
from ...model.options import Options, as_given, is_finite_number, with_shortage_by_default
from ...model.plan import Plan
from ...model.progress import RunProgress
from ...text import format_list, format_number, log, tr
from ..runners.runner import open_runner
from .benders import Budget
from .candidates import Projects
from .investment import CurvePoint, Investment, investment_warnings
from .search import BRIEF, THOROUGH, Effort, ProjectSearch, changes_of
from .valuation import Valuation
from .valuer import SetValuer

MOST_STEPS = 100
_QUICK_SHARE = 0.5  # of the first solve's time, for each of the others


def invest(
    projects: Projects,
    budget: float,
    options: Options | None = None,
    *,
    required: str | Iterable[str] = (),
    excluded: str | Iterable[str] = (),
    budget_steps: int = 1,
    scheduler: str | None = None,
    start: Plan | None = None,
    on_progress: Callable[[RunProgress], None] | None = None,
    money_per_cost: float | None = None,
    currency: str = "",
) -> Investment:
    """The best set of projects found for a budget, as ``rffa:invest`` gives it.

    It solves the assignment about twice for each project, and up to a hundred times more.

    Args:
        projects: From ``read_projects``, or made from arrays.
        budget: In the unit of the projects' costs.
        options: For every assignment. Demand is left unserved unless they set
            ``shortage=False`` or a ``penalty`` for overload. Their ``time_limit`` covers the whole
            search, and their ``threads`` limits the cores that are used.
        required: The names of projects that must be built, as a list or as one text with
            semicolons.
        excluded: Those that must not be.
        budget_steps: Above 1, also solves for so many equal steps up to the budget.
        scheduler: The address of a Dask scheduler. None for this computer's cores.
        start: An earlier plan, for a warm start of the first assignment.
        on_progress: Called after each assignment with an object that has ``solves``, ``seconds``,
            ``fraction``, ``seconds_left`` and the best ``saving`` so far.
        money_per_cost: What one unit of cost is worth, such as 0.03 for a tonne-km. The report
            then gives savings in money too. The choice stays the same.
        currency: That money's label.
    """
    require_type(projects, Projects, "read_projects")
    require_type(options := options or Options(), Options, "Options(…)")
    if money_per_cost is not None and not (is_finite_number(money_per_cost) and money_per_cost > 0):
        text = tr("The money for a unit of cost is {value}; it must be a number above 0.")
        raise InputError(text.format(value=as_given(money_per_cost)))
    options = with_shortage_by_default(options)
    whole = _budget(projects, budget, required, excluded)
    smaller = _smaller_budgets(whole, budget_steps)
    meter = _Meter(len(projects), len(smaller), options.time_limit, on_progress)
    with open_runner(scheduler, projects, options.threads) as runner:
        valuer = SetValuer(projects, options, whole, runner, meter.report)
        base = valuer.value_today(start)
        searches = _search(valuer, [*smaller, whole], base, meter)
    result = _result(valuer, searches, options)
    result = replace(result, money_per_cost=money_per_cost, currency=currency)
    for sentence in investment_warnings(result):
        log.warning(sentence)
    return result


def _budget(
    projects: Projects, amount: float, required: str | Iterable[str], excluded: str | Iterable[str]
) -> Budget:
    if not (is_finite_number(amount) and amount >= 0):
        text = tr("The budget is {value}; it must be a number, 0 or more.")
        raise InputError(text.format(value=as_given(amount)))
    if projects.is_new.all():
        raise InputError(tr("No line is open today, so there is nothing to compare projects with."))
    musts, must_nots = (
        projects.named(listed_texts(names, projects.name) or []) for names in (required, excluded)
    )
    if (both := musts & must_nots).any():
        text = tr("Projects are both required and excluded: {names}. Take them off one list.")
        raise InputError(text.format(names=format_list(projects.name[both])))
    budget = Budget(float(amount), projects.cost, musts, must_nots)
    if not budget.allows(musts):
        text = tr(
            "The required projects cost {cost}, but the budget is {budget}: {names}. Raise the"
            " budget, or require fewer."
        )
        cost, names = format_number(projects.cost[musts].sum()), format_list(projects.name[musts])
        raise InputError(text.format(cost=cost, budget=format_number(amount), names=names))
    return budget


def _smaller_budgets(whole: Budget, steps: int) -> list[Budget]:
    if steps not in range(MOST_STEPS + 1):
        text = tr("The number of budget steps is {value}; it must be a whole number up to {most}.")
        raise InputError(text.format(value=as_given(steps), most=MOST_STEPS))
    every = [whole._replace(amount=whole.amount * step / steps) for step in range(1, int(steps))]
    enough = [budget for budget in every if budget.allows(budget.required)]
    if len(enough) < len(every):
        text = tr("Steps of the budget that are too small for the required projects: {count}.")
        log.info(text.format(count=len(every) - len(enough)))
    return enough


def _search(
    valuer: SetValuer, budgets: list[Budget], base: Plan, meter: _Meter
) -> list[ProjectSearch]:
    """The whole budget comes first, so that a time limit cuts the less important short."""
    whole = ProjectSearch(valuer, budgets[-1], base, THOROUGH)
    nothing = np.zeros(len(valuer.projects), bool)
    whole.run()
    meter.finish_stage(valuer)
    whole.check_each_change()
    meter.finish_stage(valuer)
    valuer.value_all(changes_of(nothing), nothing, base)
    meter.finish_stage(valuer)
    searches = [whole]
    for budget in reversed(budgets[:-1]):
        if valuer.is_past():
            break
        searches.insert(0, ProjectSearch(valuer, budget, base, BRIEF))
        searches[0].run()
        meter.finish_stage(valuer)
    whole.settle()
    return searches


def _result(valuer: SetValuer, searches: list[ProjectSearch], options: Options) -> Investment:
    projects, (best, plan) = valuer.projects, valuer.best
    today, base = valuer.today
    curve = [
        CurvePoint(
            each.budget.amount,
            each.best.share,
            today.cost - each.best.cost,
            today.cost - each.bound(),
        )
        for each in searches
    ]
    return Investment(
        projects=projects,
        base=base,
        plan=replace(plan, options=options),
        alone=_worths(valuer, today),
        within=_worths(valuer, best),
        points=curve,
        precision=max(valuer.quick_gap, base.gap),
        solves=valuer.solves,
        seconds=time.perf_counter() - valuer.began,
        timed_out=valuer.timed_out,
        task_seconds=valuer.task_seconds,
        runner_seconds=valuer.runner_seconds,
    )


def _worths(valuer: SetValuer, beside: Valuation) -> Floats:
    """By project, what it saves where the others are as in this set; NaN if time ran out."""
    worths = np.full(len(beside.share), np.nan)
    for project, other in enumerate(map(valuer.known, changes_of(beside.share))):
        if other is not None:
            built, unbuilt = (beside, other) if beside.share[project] else (other, beside)
            saving = unbuilt.cost - built.cost if built.is_used[project] else 0.0
            # Capacity never does harm, so a loss is the solver's gap, unless stranding is a gain.
            worths[project] = saving if unbuilt.stranded > built.stranded else max(saving, 0.0)
    return worths


class _Meter:
    """Progress, from the number of solves that each stage usually takes."""

    def __init__(
        self,
        projects: int,
        steps: int,
        limit: float | None,
        listener: Callable[[RunProgress], None] | None,
    ) -> None:
        self._stages = [_usual(THOROUGH, projects), projects + THOROUGH.neighbours, projects]
        self._stages += [_usual(BRIEF, projects)] * steps
        self._limit, self._listener = limit or math.inf, listener
        self._solves_before, self._fraction, self._first_seconds = 0, 0.0, 0.0

    def finish_stage(self, valuer: SetValuer) -> None:
        self._solves_before = valuer.solves
        del self._stages[0]

    def report(self, valuer: SetValuer) -> None:
        if self._listener is None:
            return
        solves, seconds = valuer.solves, time.perf_counter() - valuer.began
        if solves == 1:
            self._first_seconds = seconds
        # The first solve runs to its end, so it is slower than the rest will be.
        each = (seconds - (1 - _QUICK_SHARE) * self._first_seconds) / solves
        in_stage = sum(self._stages[:1]) - (solves - self._solves_before)
        left = each * (max(in_stage, 1) + sum(self._stages[1:]))
        left = min(left, max(self._limit - seconds, 0))
        self._fraction = max(self._fraction, seconds / (seconds + left))
        saving = valuer.today[0].cost - valuer.best[0].cost
        self._listener(RunProgress(seconds, self._fraction, left, solves, saving=saving))


def _usual(effort: Effort, projects: int) -> int:
    return min(effort.parts + effort.sets + 2 * effort.neighbours, 2 * projects)
