"""Values sets of projects, and keeps what it learns: their costs, the cuts and the best plan."""

from __future__ import annotations

import math
import time
from collections.abc import Iterable
from dataclasses import replace
from typing import Callable

import numpy as np

from ...arrays import Array, Flags, Floats
from ...model.options import Method, Options
from ...model.plan import Plan
from ...solver.solve import solve
from ..runners.runner import Runner
from .benders import Budget, Cut
from .candidates import Projects
from .valuation import PackedPlan, Task, Valuation, answer, solve_quickly, valuation_of

_TIE = 1e-7  # of a total cost: of two sets this close, the one that spends less is better
_SHARE_OF_TIME = 0.3  # the most that one solve may take of the time that is left
_LEAST_SECONDS = 0.01
# A quick solve's gap: the larger of twice today's gap and 0.6% of the saving, but at most 1%.
_OF_FULL_GAP, _OF_SAVING, _WIDEST_GAP = 2.0, 0.006, 0.01
_ROUGHER = 5  # the gap of a rough solve, over that of a quick one


class SetValuer:
    """Solves sets of projects for a search, in three degrees of care.

    A rough solve gives a good cut, a quick one tells good sets apart, and a close one is as exact
    as an assignment of its own. Where sets save 10%, a quick solve may stop at a gap of 0.07% and
    a rough one at 0.3%. ``chosen`` says by project whether it is built, and ``share`` how much.
    """

    today: tuple[Valuation, Plan]  # with nothing built

    def __init__(
        self,
        projects: Projects,
        options: Options,
        budget: Budget,
        runner: Runner[Projects],
        on_solved: Callable[[SetValuer], None],
    ) -> None:
        self.projects, self._options, self._budget = projects, options, budget
        self._runner, self._on_solved = runner, on_solved
        self.began = time.perf_counter()
        self._deadline = self.began + (options.time_limit or math.inf)
        self.cuts: list[Cut] = []
        self.solves, self.timed_out = 0, False
        self.task_seconds: list[list[float]] = []
        self.runner_seconds = 0.0
        self._has_path = np.zeros(len(projects.problem.demand.volume), bool)  # by pair, today
        self._today_gap = self._today_cost = self._least_cost = 0.0
        self._roughly_valued: set[bytes] = set()
        self._closely_valued: set[bytes] = set()
        self._known: dict[bytes, Valuation] = {}
        self._best: tuple[Valuation, Plan] | None = None

    @property
    def seconds_left(self) -> float:
        return max(self._deadline - time.perf_counter(), _LEAST_SECONDS)

    def is_past(self, share: float = 1.0) -> bool:
        """Whether this share of the time limit is spent. Callers then stop what they are doing."""
        is_past = time.perf_counter() >= self.began + share * (self._deadline - self.began)
        self.timed_out |= is_past
        return is_past

    @property
    def valuations(self) -> list[Valuation]:
        """Of the sets valued so far, without the solves for parts of projects."""
        return list(self._known.values())

    def known(self, chosen: Flags) -> Valuation | None:
        return self._known.get(chosen.tobytes())

    @property
    def best(self) -> tuple[Valuation, Plan]:
        """For the whole budget. It is today's until a set with the required projects is valued."""
        return self._best or self.today

    def best_for(self, budget: Budget) -> Valuation:
        if self._best and budget.allows(self._best[0].share):
            return self._best[0]
        best = None
        for each in self._known.values():
            if budget.allows(each.share) and (best is None or self._is_better(each, best)):
                best = each
        return best or self.today[0]

    @property
    def quick_gap(self) -> float:
        """Most solves stop at this gap, which is small beside the saving."""
        if self._options.target_gap is not None:
            return self._options.target_gap
        share_saved = self._today_cost / (self._least_cost or math.inf) - 1
        return min(max(_OF_FULL_GAP * self._today_gap, _OF_SAVING * share_saved), _WIDEST_GAP)

    @property
    def _rough_gap(self) -> float:
        """Enough for a good cut, as a solve finds its prices before it perfects its routes."""
        return max(min(_ROUGHER * self.quick_gap, _WIDEST_GAP), self.quick_gap)

    def value_today(self, start: Plan | None) -> Plan:
        """Solve with nothing built. It must come first, as savings and gaps are set by it."""
        nothing = np.zeros(len(self.projects), bool)
        plan = solve(self.projects.scenario(nothing), self._timed(self._options), start=start)
        self._has_path, self._today_gap = plan.routable, plan.gap
        self._today_cost = self._least_cost = plan.total_cost
        self._closely_valued.add(nothing.tobytes())
        self.today = valuation_of(self.projects, nothing, plan, self._has_path), plan
        self._record(*self.today)
        self._count()
        return plan

    def screen(self, chosen: Flags, to_beat: float) -> None:
        """Value a set roughly, and then quickly too if its cost may be below ``to_beat``.

        It starts from nothing, as a warm start is slower after many changes.
        """
        options = self._within(self._rough_gap, self._options)
        plan = solve_quickly(self.projects.scenario(chosen), options)
        self._record(valuation := self._valuation(chosen, plan), plan)
        if options.method == Method.PRICE_GUIDED and plan.gap > self.quick_gap:
            self._roughly_valued.add(chosen.tobytes())
            if valuation.bound < to_beat and not self.is_past():
                self.value(chosen, plan)

    def value(self, chosen: Flags, start: Plan) -> None:
        """Value a set quickly, on all threads of this computer, and even if time is up."""
        options = self._within(self.quick_gap, self._options)
        plan = solve_quickly(self.projects.scenario(chosen), options, start)
        self._record(self._valuation(chosen, plan), plan)

    def value_closely(self, chosen: Flags, start: Plan) -> None:
        """Value a set as an assignment of its own would, unless that has been done."""
        is_quick = self._options.method == Method.PRICE_GUIDED
        if is_quick and chosen.tobytes() not in self._closely_valued and not self.is_past():
            self._closely_valued.add(chosen.tobytes())
            plan = solve(self.projects.scenario(chosen), self._timed(self._options), start=start)
            self._record(self._valuation(chosen, plan), plan)

    def price(self, share: Floats) -> None:
        """Parts of projects are solved only for their cuts, which the default method finds best."""
        options = replace(self._options, method=Method.PRICE_GUIDED, detour_ratio=0)
        plan = solve_quickly(self.projects.scenario(share), self._within(self._rough_gap, options))
        self.cuts += self._valuation(share, plan).cuts

    def value_all(self, sets: Iterable[Flags], share: Array, start: Plan) -> None:
        """Value quickly, side by side, those of the sets that are known roughly or not at all.

        Each starts from the plan ``start``, in which ``share`` is built.
        """
        done = self._known.keys() - self._roughly_valued
        new = {chosen.tobytes(): chosen for chosen in sets if chosen.tobytes() not in done}
        if not new or self.is_past():
            return
        options = replace(self._within(self.quick_gap, self._options), threads=1)
        packed = PackedPlan.as_start(share, start)
        tasks = [
            Task(chosen, options, packed, self._has_path, self._to_beat(chosen))
            for chosen in new.values()
        ]
        began = time.perf_counter()
        answers = self._runner.map_until(self._deadline, answer, tasks, lambda *_: self._count())
        self.runner_seconds += time.perf_counter() - began
        self.task_seconds.append([each.seconds for each in answers.values()])
        self.timed_out |= len(answers) < len(tasks)
        for _, (valuation, plan, _) in sorted(answers.items()):  # not in the order of arrival
            self._record(valuation, plan and plan.unpacked(self.projects))

    def _within(self, gap: float, options: Options) -> Options:
        if options.method == Method.PRICE_GUIDED:
            options = replace(options, target_gap=gap)
        return self._timed(options)

    def _timed(self, options: Options) -> Options:
        if options.time_limit is None:
            return options
        return replace(options, time_limit=_SHARE_OF_TIME * self.seconds_left)

    def _to_beat(self, chosen: Flags) -> float:
        if not self._budget.allows(chosen):
            return -math.inf
        return self._best[0].cost * (1 + _TIE) if self._best else math.inf

    def _valuation(self, share: Array, plan: Plan) -> Valuation:
        self._least_cost = min(self._least_cost, plan.total_cost)
        self._count()
        return valuation_of(self.projects, share, plan, self._has_path)

    def _count(self) -> None:
        self.solves += 1
        self._on_solved(self)

    def _record(self, valuation: Valuation, plan: Plan | None) -> None:
        self.cuts += valuation.cuts
        chosen = valuation.share
        self._roughly_valued.discard(chosen.tobytes())
        if (earlier := self.known(chosen)) and earlier.cost <= valuation.cost:
            return
        self._known[chosen.tobytes()] = valuation
        if plan and not chosen.any():
            self.today = valuation, plan
        is_best = self._best is None or self._is_better(valuation, self._best[0])
        if plan and is_best and self._budget.allows(chosen):
            self._best = valuation, plan
            self.timed_out |= plan.timed_out

    def _is_better(self, one: Valuation, other: Valuation) -> bool:
        if abs(one.cost - other.cost) > _TIE * other.cost:
            return one.cost < other.cost
        mine, theirs = (
            (self.projects.cost[e.share].sum(), e.share.sum(), e.cost) for e in (one, other)
        )
        return bool(mine < theirs)
