"""Each way to solve a problem, timed from the arrays in memory to the volumes."""

from __future__ import annotations

from time import perf_counter

import numpy as np

from ..core import Options, Plan, Problem
from .milp import solve_milp
from .outcome import Outcome, Quality


def run_rffa(problem: Problem, options: Options, start: Plan | None = None) -> Outcome:
    from ..core.solver.precompile import precompile  # here, or numba would count in a peer's memory
    from ..core.solver.solve import solve

    precompile(options, warm=start is not None)
    began = perf_counter()
    plan = solve(problem, options, start=start)
    seconds = perf_counter() - began
    outcome = Outcome(
        plan.volume, plan.pair_unserved, seconds, plan.lower_bound, plan.timed_out, plan.history
    )
    own = Quality(plan.objective, plan.overload, plan.unserved / problem.demand.volume.sum())
    return outcome if problem.is_plain else outcome._replace(own_quality=own)


def run_highs(problem: Problem, time_limit: float) -> Outcome:
    began = perf_counter()
    best = solve_milp(problem, Options(), time_limit, presolve=True)
    return Outcome(best.volume, best.unserved, perf_counter() - began, best.bound, not best.proved)


def run_aequilibrae(problem: Problem) -> Outcome:
    from .all_or_nothing import load_shortest_paths  # here, so that no other process loads it

    began = perf_counter()
    volume = load_shortest_paths(problem)
    return Outcome(volume, np.zeros_like(problem.demand.volume), perf_counter() - began)
