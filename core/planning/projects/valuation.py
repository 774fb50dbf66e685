"""What one set of projects is worth: a solve and its cuts, here or on another machine."""

from __future__ import annotations

import time
import zlib
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array, Flags
from ...model.options import Method, Options
from ...model.plan import Plan
from ...model.problem import Problem
from ...solver.solve import solve, solve_within
from .benders import Cut, cuts_from
from .candidates import Projects

_FULL = 1 + 1e-9  # of a capacity, with rounding
_MOST_CYCLES = 3  # of a quick solve; a fourth would take twice as long as those together


def solve_quickly(problem: Problem, options: Options, start: Plan | None = None) -> Plan:
    """To the target gap or, where large flows put that out of reach, for a limited effort."""
    if options.method != Method.PRICE_GUIDED:
        return solve(problem, options)
    return solve_within(_MOST_CYCLES, problem, options, start)


class Valuation(NamedTuple):
    share: Array  # by project, how much of it is built
    cost: float  # the plan's total cost
    bound: float  # no plan for the same set has less
    stranded: float  # tonnes with no path
    is_used: Flags  # by project, whether the plan needs any of its capacity
    cuts: list[Cut]


def valuation_of(projects: Projects, share: Array, plan: Plan, has_path: Flags) -> Valuation:
    load = np.zeros(len(projects.of_arc))
    load[~projects.unbuilt_arcs(share)] = plan.load
    is_used = (share > 0) & (projects.total(load > projects.problem.network.capacity * _FULL) > 0)
    bound = plan.lower_bound + plan.total_cost - plan.objective
    cuts = cuts_from(projects, share, plan, has_path)
    return Valuation(share, plan.total_cost, bound, plan.unroutable, is_used, cuts)


class _Compressed(NamedTuple):
    content: bytes
    dtype: str
    shape: tuple[int, ...]

    @classmethod
    def of(cls, array: Array) -> _Compressed:
        return cls(zlib.compress(array.tobytes(), 1), array.dtype.str, array.shape)

    def array(self) -> Array:
        content = bytearray(zlib.decompress(self.content))  # writable, as the kernels expect
        return np.frombuffer(content, self.dtype).reshape(self.shape)


class PackedPlan(NamedTuple):
    """A plan without its problem, which every worker can make for itself."""

    share: Array
    arrays: dict[str, _Compressed]
    others: dict[str, Any]

    @classmethod
    def of(cls, share: Array, plan: Plan) -> PackedPlan:
        fields = {name: value for name, value in vars(plan).items() if name != "problem"}
        names = [name for name, value in fields.items() if isinstance(value, np.ndarray)]
        return cls(share, {name: _Compressed.of(fields.pop(name)) for name in names}, fields)

    @classmethod
    def as_start(cls, share: Array, plan: Plan) -> PackedPlan:
        """Without the figures of each pair, which are large and no use to a warm start."""
        blank = np.zeros(len(plan.served))
        railway = plan.railway and replace(plan.railway, cost=blank)
        return cls.of(share, replace(plan, length_km=blank, short_km=blank, railway=railway))

    def unpacked(self, projects: Projects) -> Plan:
        arrays = {name: each.array() for name, each in self.arrays.items()}
        return Plan(projects.scenario(self.share), **{**self.others, **arrays})


class Task(NamedTuple):
    chosen: Flags
    options: Options
    start: PackedPlan
    has_path: Flags  # by pair, today
    to_beat: float  # the plan is sent back only if it costs no more


class Answer(NamedTuple):
    valuation: Valuation
    plan: PackedPlan | None
    seconds: float


def answer(projects: Projects, task: Task) -> Answer:
    began = time.perf_counter()
    plan = solve_quickly(
        projects.scenario(task.chosen), task.options, task.start.unpacked(projects)
    )
    packed = PackedPlan.of(task.chosen, plan) if plan.total_cost <= task.to_beat else None
    valuation = valuation_of(projects, task.chosen, plan, task.has_path)
    return Answer(valuation, packed, time.perf_counter() - began)
