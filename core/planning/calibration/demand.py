"""A demand that fits counts and stays as near the given one as they allow, on a plan's routes.

It minimises the relative entropy to the given demand, plus the counts' squared errors. In the dual,
each count has a multiplier, and a pair is multiplied by the exponential of their sum along its
route. So L-BFGS needs only two passes over the trees for a step, and no matrix of pairs by arcs.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy.optimize import Bounds, minimize
from scipy.sparse import csr_matrix

from ...arrays import Floats
from ...model.plan import Plan
from ...model.problem import Demand, Problem
from ...solver.common.instance import dot
from ...solver.common.stored_trees import StoredTrees
from .counts import QUIET, Counts

_DOUBT = 0.03  # in a usual corridor's count, beside that in its demand: it closes 97% of a gap
_MOST_PULL = 3.0  # the logarithm of the most by which it multiplies a pair (Huber's rule)
_MOST_CHANGE = 20.0  # the logarithm of a factor, where there is no limit
_MOST_STEPS, _SETTLED = 300, 1e-5
_MOST_BALANCINGS, _BALANCED = 5000, 1e-9
_TINY = 1e-100  # in place of a sum of 0


class _CountedRoutes:
    """What each count sees of each pair's demand. Trains count as the tonnes of a mean one."""

    def __init__(self, plan: Plan, counts: Counts) -> None:
        self._stored, self._covers, problem = StoredTrees(plan), counts.covers, plan.problem
        od, self._pairs = self._stored.od, len(plan.served)
        self._trees, kind = np.arange(len(od.root)), od.kind[od.destination]
        volume = problem.demand.volume[od.pair]
        self._share = self._stored.routes.served / np.where(volume > 0, volume, 1)
        self._share *= counts.with_empties | (kind % 2 == 0)
        self.observed = counts.observed
        if counts.in_trains:
            self._share *= problem.mean_train / problem.freight.train_t[kind // 2]
            self.observed = counts.observed * problem.mean_train

    def by_count(self, demand: Floats) -> Floats:
        stored = self._stored
        by_step = stored.volumes(self._trees, demand[stored.od.pair] * self._share)
        return np.asarray(self._covers @ stored.steps.by_arc(by_step, self._covers.shape[1]))

    def by_pair(self, multiplier: Floats) -> Floats:
        stored = self._stored
        by_leg = stored.sums(self._trees, stored.steps.on_runs(self._covers.T @ multiplier))
        return np.bincount(stored.od.pair, by_leg * self._share, self._pairs).astype(float)


def fit_demand(
    given: Problem, most: float, keep_totals: bool, plan: Plan, counts: Counts
) -> Problem:
    """The given problem with other volumes, none changed by more than the factor ``most``."""
    routes, was = _CountedRoutes(plan, counts), given.demand.volume
    ends = _station_sums(given.demand) if keep_totals else []
    totals, limit = [each @ was for each in ends], min(math.log(most), _MOST_CHANGE)
    observed, repeats, modelled = routes.observed, counts.repeats, routes.by_count(was)
    variance = _DOUBT / counts.weight * ((observed + modelled) / 2 + QUIET * observed.mean())
    # The variables are scaled by the curvature, or L-BFGS would need ten times the steps.
    scale = np.sqrt(np.concatenate([repeats * modelled + variance, *totals]) / was.sum() + _TINY)
    wanted, cuts = (
        np.concatenate([observed, *totals]),
        np.cumsum([len(observed), *map(len, totals)]),
    )

    def exponents(scaled: Floats) -> tuple[Floats, Floats]:
        of_counts, *of_ends = np.split(scaled / scale, cuts[:-1])
        of_totals = sum(each.T @ own for each, own in zip(ends, of_ends))
        return of_counts, routes.by_pair(of_counts) + of_totals

    def dual(scaled: Floats) -> tuple[float, Floats]:
        multiplier, exponent = exponents(scaled)
        change = np.clip(exponent, -limit, limit)
        volume = was * np.exp(change)
        value = dot(volume, exponent - change + 1) - was.sum() - dot(wanted, scaled / scale)
        sums = routes.by_count(volume) + variance * multiplier, *(each @ volume for each in ends)
        value += dot(variance, multiplier**2) / 2
        return value / was.sum(), (np.concatenate(sums) - wanted) / scale / was.sum()

    settings = {"maxiter": _MOST_STEPS, "ftol": _SETTLED, "gtol": 0}
    reach = scale * np.append(_MOST_PULL * counts.weight, np.full(cuts[-1] - cuts[0], np.inf))
    found = minimize(
        dual, 0 * scale, jac=True, method="L-BFGS-B", bounds=Bounds(-reach, reach), options=settings
    )
    volume = _balanced(was, exponents(found.x)[1], limit, ends)
    return replace(given, demand=replace(given.demand, volume=volume))


def _station_sums(demand: Demand) -> list[csr_matrix]:
    """[station and commodity, pair], once for what is sent and once for what is received."""
    sums, pairs = [], np.arange(len(demand.volume))
    for node, name in (demand.origin, demand.origin_id), (demand.destination, demand.dest_id):
        keys = node, np.unique(name, return_inverse=True)[1], demand.commodity
        row = np.unique(keys, axis=1, return_inverse=True)[1].ravel()
        sums.append(csr_matrix((np.ones(len(pairs)), (row, pairs))))
    return sums


def _balanced(was: Floats, change: Floats, limit: float, ends: list[csr_matrix]) -> Floats:
    """L-BFGS meets the totals only roughly, and Furness's method does the rest."""
    change = np.clip(change, -limit, limit)
    for _ in range(_MOST_BALANCINGS):
        worst = 0.0
        for each in ends:
            short = np.log((each @ was + _TINY) / (each @ (was * np.exp(change)) + _TINY))
            change = np.clip(change + each.T @ short, -limit, limit)
            worst = max(worst, np.abs(short).max())
        if worst <= _BALANCED:
            break
    volume: Floats = was * np.exp(change)
    return volume
