"""The simulated annealing of Lin (2018), section 4."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Floats, Ints
from ...errors import InputError
from ...model.options import Options, PaperSettings
from ...model.problem import Problem
from ...model.resources import Resources
from ...model.steps import NONE, Steps
from ...text import tr
from ..common.instance import Candidate, Instance
from ..common.parameters import Cooling
from ..common.progress import ProgressMonitor
from ..kernels import incumbent
from ..kernels.rng import new_stream
from . import chain


def require_papers_model(problem: Problem, steps: Steps) -> None:
    """Its chain knows one cost for each arc, and a capacity that is that arc's alone."""
    freight, used = problem.freight, np.unique(problem.demand.commodity)
    if len(used) > 1 or freight.empty[used].any() or freight.barred[used].any():
        text = tr(
            "The paper's annealing knows one kind of freight, with no empties and no barred lines."
            " Choose price-guided annealing as the method."
        )
        raise InputError(text)
    if problem.routes:
        text = tr(
            "The paper's annealing knows no mandated routes. Choose price-guided annealing as the"
            " method."
        )
        raise InputError(text)
    resources, taken = Resources(problem), steps.resource[steps.resource != NONE]
    limited = taken[np.isfinite(resources.capacity[taken])]
    if (limited >= resources.first_yard).any() or len(np.unique(limited)) < len(limited):
        text = tr(
            "The paper's annealing cannot limit single track, lines of several systems, yards or"
            " terminals. Choose price-guided annealing as the method."
        )
        raise InputError(text)


def next_temperature(settings: PaperSettings, step: int, now: float, deviation: float) -> float:
    """Eq. 37, its first case as Aarts and van Laarhoven give it: as printed, it would heat."""
    if step <= settings.statistical_steps and deviation > 0:
        return now / (1 + now * math.log(1 + settings.cooling_delta) / (3 * deviation))
    return settings.cooling_factor * now


class PaperAnnealer:
    def __init__(self, instance: Instance, options: Options, monitor: ProgressMonitor) -> None:
        self._instance, self._settings, self._monitor = instance, options.paper, monitor
        self._workspace = instance.pool.workspaces[0]
        self._workspace.stream[:1] = new_stream(options.seed)
        self.solution, others = self._random_start()
        cell, amounts = np.flatnonzero(others), len(instance.unserved_price)
        self.neighbours = int(others.sum()) + amounts  # |Ω|
        best = self.solution.next_arc.ravel()[cell], self.solution.served.copy()
        changes = np.zeros(len(cell) + amounts, np.int64), np.zeros(len(cell) + amounts, np.bool_)
        self._choices = chain.Choices(cell, *best, *changes)

    def run(self, bound: float) -> Candidate:
        """Cool until frozen, and return the best plan passed. The bound is only for reports."""
        settings, totals = self._settings, self.solution.totals
        first = temperature = settings.initial_temperature or self._hot_enough()
        step = unchanged = 0
        while unchanged < Cooling.frozen_chains and temperature > settings.final_temperature:
            deviation = _deviation(self.run_chain(temperature))
            cooled = math.log(temperature / first) / math.log(Cooling.usual_range)
            self._monitor.report(min(cooled, 0.99), totals[incumbent.BEST_ENERGY], bound)
            if self._monitor.is_past():
                break
            step += 1
            has_moved = deviation > Cooling.unchanged * totals[incumbent.BEST_ENERGY]
            unchanged = 0 if has_moved else unchanged + 1
            temperature = next_temperature(settings, step, temperature, deviation)
        return self._best()

    def run_chain(self, temperature: float) -> Floats:
        """Run one Markov chain of the flexible length, and return its statistics."""
        generated = self._settings.chain_generated * self.neighbours
        accepted = self._settings.chain_accepted * self.neighbours
        statistics = np.zeros(chain.UPHILL_SUM + 1)
        state = self._instance.static, self.solution, self._choices, float(temperature)
        while statistics[chain.GENERATED] < generated and statistics[chain.ACCEPTED] < accepted:
            if self._monitor.is_past():
                break
            next_check = min(statistics[chain.GENERATED] + Cooling.clock_interval, generated)
            limits = float(next_check), float(accepted)
            chain.run_chain(*state, limits, self._workspace, statistics)
        return statistics

    def _random_start(self) -> tuple[chain.Solution, Ints]:
        instance, static = self._instance, self._instance.static
        shape = instance.destination_count, len(static.graph.junction)
        served, volume = static.od.demand.copy(), np.zeros(instance.arc_count)
        trees = np.zeros(shape, np.int32), np.zeros(shape)
        capacity = instance.capacity[static.model.resource]
        costs = instance.weights(int(static.od.kind[0])), capacity, instance.unserved_price
        totals = instance.totals(0.0, instance.no_prices(), served)
        solution = chain.Solution(*trees, served, volume, totals, *costs)
        others = np.zeros(shape, instance.new_routes().turn.dtype)
        chain.start_at_random(static, solution, np.arange(shape[0]), self._workspace, others)
        incumbent.start_records(solution.totals)
        return solution, others

    def _hot_enough(self) -> float:
        statistics = self.run_chain(1e300)
        rise = statistics[chain.UPHILL_SUM] / max(statistics[chain.UPHILL_COUNT], 1)
        return float(rise / -math.log(Cooling.first_acceptance)) or 1.0

    def _best(self) -> Candidate:
        next_arc, routes = self.solution.next_arc.copy(), self._instance.new_routes()
        next_arc.ravel()[self._choices.cell] = self._choices.best_arc
        routes.served[:] = self._choices.best_served
        chain.fold_all(self._instance.static, next_arc, self._workspace, routes)
        return self._instance.evaluate(routes)


def _deviation(statistics: Floats) -> float:
    """σ in Eq. 37: the standard deviation of the energy along a chain."""
    count = max(statistics[chain.GENERATED], 1)
    mean, mean_square = statistics[chain.RISE_SUM] / count, statistics[chain.RISE_SQUARES] / count
    return math.sqrt(max(mean_square - mean**2, 0))
