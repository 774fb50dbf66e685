"""One seeded ``solve`` for all methods."""

from __future__ import annotations

import math
from contextlib import closing
from typing import Callable

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..limits import check_size
from ..options import Options
from ..plan import Plan
from ..problem import Problem
from .certificate import Certificate
from .crew import ThreadPool
from .diagnosis import Diagnosis
from .graph import build_graph, scattered
from .instance import build_instance
from .methods import Task, run_method
from .watch import Progress, ProgressMonitor


def solve(
    problem: Problem,
    options: Options | None = None,
    *,
    start: Plan | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Plan:
    """The best plan found, with a lower bound that no plan can beat.

    The price-guided method begins from the trees and prices of ``start``, if one is given.
    """
    options = options or Options()
    if not problem.network.arc_count or not len(problem.demand.volume):
        raise InputError("There is nothing to assign: the problem needs arcs and demand.")
    check_size(problem, options)
    monitor = ProgressMonitor(options.time_limit or math.inf, on_progress)
    graph = build_graph(problem.network)
    with closing(ThreadPool(graph, options.threads)) as pool:
        instance = build_instance(problem, options, graph, pool)
        task = Task(problem, options, start, instance, Certificate(instance), monitor)
        return _as_plan(task, run_method(task))


def _as_plan(task: Task, result: Diagnosis) -> Plan:
    """The result, back in the problem's own order of arcs and pairs."""
    problem, instance, monitor, routes = (
        task.problem,
        task.instance,
        task.monitor,
        result.plan.routes,
    )
    arc, length = instance.static.graph.arc, problem.network.length_km[instance.static.graph.arc]

    def by_pair(values: Array, fill: float = 0) -> Array:
        return scattered(values, instance.static.od.pair, len(problem.demand.volume), fill)

    length_km, short_km = instance.route_lengths(routes, length), instance.distances(length)
    monitor.report(1, result.plan.energy, task.certificate.bound)
    return Plan(
        problem=problem,
        options=task.options,
        turn=routes.turn,
        first_turn=by_pair(routes.first_turn),
        volume=scattered(result.plan.volume, arc),
        price=scattered(task.certificate.price, arc),
        served=by_pair(routes.served),
        length_km=by_pair(length_km, np.nan),
        short_km=by_pair(np.minimum(short_km, length_km), np.nan),  # equal but for rounding
        lower_bound=task.certificate.bound,
        history=np.array([(p.seconds, p.objective, p.lower_bound) for p in monitor.history]),
        seconds=monitor.seconds,
        timed_out=monitor.timed_out,
        verdict=result.verdict,
        sufficient_penalty=result.sufficient_penalty,
    )
