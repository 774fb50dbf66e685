"""Many assignments side by side, each saved as it comes in, so that a stopped study can go on."""

from __future__ import annotations

import math
import os
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Callable, NamedTuple

from ...errors import PlanFileError, RffaError
from ...model.legs import legs_of
from ...model.limits import check_size, check_systems
from ...model.options import Method, Options
from ...model.plan import Plan
from ...model.problem import Problem
from ...model.progress import RunProgress
from ...model.steps import expand, step_count
from ...solver.lin2018.annealer import require_papers_model
from ...solver.planfile import load_plan, save_plan
from ...solver.solve import solve
from ...text import log, tr
from ..losses.journal import SUFFIX, clear_abandoned, fingerprint
from ..runners.runner import Runner, open_runner
from ..runners.tasks import EDITION


class Assignment(NamedTuple):
    problem: Problem
    options: Options
    start: Plan | None
    follows: int | None  # the earlier one whose plan it starts from, if it has no start


@dataclass(frozen=True)
class Machines:
    """Where the work is done and kept, as ``scenarios`` describes it."""

    scheduler: str | None = None
    workers: int | None = None
    checkpoints: str | os.PathLike[str] | None = None
    on_progress: Callable[[RunProgress], None] | None = None


class Solving:
    """First those that follow no other, and then the rest.

    Attributes:
        files: A checkpoint for each assignment, named after all that its plan depends on.
    """

    def __init__(self, assignments: Sequence[Assignment], machines: Machines) -> None:
        self._assignments, self._machines = assignments, machines
        folder = Path(machines.checkpoints) if machines.checkpoints else None
        self.files = [folder / f"{key}{SUFFIX}" for key in _keys(assignments)] if folder else []
        self._plans: dict[int, Plan] = {}
        for index, file in enumerate(self.files):
            with suppress(PlanFileError):  # there is none, or it is damaged
                self._keep(index, load_plan(file))
        if folder:
            with suppress(OSError):
                clear_abandoned(folder)
        self._resumed, self._began = len(self._plans), time.perf_counter()
        self._can_save = bool(folder)

    def plans(self) -> list[Plan]:
        if self._resumed:
            text = tr("An earlier run was stopped. This one goes on from its {count} plans.")
            log.info(text.format(count=self._resumed))
        left = [at for at in range(len(self._assignments)) if at not in self._plans]
        if left:
            machines, problems = self._machines, [each.problem for each in self._assignments]
            with open_runner(machines.scheduler, problems, machines.workers) as runner:
                self._solve(runner, [at for at in left if self._assignments[at].follows is None])
                self._solve(runner, [at for at in left if at not in self._plans])
        return [self._plans[at] for at in range(len(self._assignments))]

    def _solve(self, runner: Runner[list[Problem]], indexes: list[int]) -> None:
        # Cores that would stand idle become threads, on which no plan depends.
        spare = 1 if self._machines.scheduler else runner.workers // max(len(indexes), 1)
        tasks = []
        for index in indexes:
            _, options, start, follows = self._assignments[index]
            start = start if follows is None else self._plans[follows]
            tasks.append((index, replace(options, threads=max(spare, 1)), start))
        runner.map_until(
            math.inf, solve_one, tasks, lambda at, plan: self._record(indexes[at], plan)
        )

    def _record(self, index: int, plan: Plan) -> None:
        self._keep(index, plan)
        if self._can_save:
            try:
                self.files[index].parent.mkdir(parents=True, exist_ok=True)
                save_plan(self._plans[index], self.files[index])
            except (OSError, RffaError):
                text = tr("“{file}” cannot be written, so this run cannot be resumed.")
                log.warning(text.format(file=self.files[index]))
                self._can_save = False
        if tell := self._machines.on_progress:
            done, total = len(self._plans), len(self._assignments)
            spent = time.perf_counter() - self._began
            left = spent / (done - self._resumed) * (total - done)
            tell(RunProgress(spent, done / total, left, done))

    def _keep(self, index: int, plan: Plan) -> None:
        """With our own problem in place of its copy, so that the years share one network."""
        own = self._assignments[index]
        self._plans[index] = replace(plan, problem=own.problem, options=own.options)


def check_solvable(problem: Problem, options: Options) -> None:
    """What ``solve`` would refuse, but only in this problem's turn."""
    check_systems(problem, step_count(problem), to_solve=True)
    expanded = expand(problem, None)
    check_size(problem, options, expanded, len(legs_of(problem, None).tree_node))
    if options.method == Method.PAPER:
        require_papers_model(problem, expanded.steps)


def solve_one(problems: list[Problem], task: tuple[int, Options, Plan | None]) -> Plan:
    index, options, start = task
    return solve(problems[index], options, start=start)


def _keys(assignments: Sequence[Assignment]) -> list[str]:
    keys: list[str] = []
    for problem, options, start, follows in assignments:
        before = start if follows is None else keys[follows]
        keys.append(fingerprint(EDITION, problem, replace(options, threads=None), before))
    return keys
