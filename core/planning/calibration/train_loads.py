"""Train loads that fit counts of trains, on a plan's routes.

It is robust least squares in the logarithms of the factors on each commodity's trains, which are
pulled towards 0. The pull is as strong as the counts are noisy, so exact counts give exact loads.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy.optimize import least_squares

from ...analysis.results import kind_volumes
from ...arrays import Floats
from ...model.plan import Plan
from ...model.problem import Problem
from ...model.railway import Commodities
from .counts import QUIET, Counts

_DOUBT = 0.3  # the standard deviation of the logarithm of a given train load
_OWN_DOUBT = 0.02  # the share of its variance that even two commodities just alike do not share
_GROUP_DOUBT = 0.4  # and the share that those of a group do
_SHARPNESS = (
    100  # a power of the cosine: counts that differ by a few degrees tell commodities apart
)
_OUTLIER = 2.0  # standard deviations, beyond which a count's pull grows no further (Huber's rule)
_OVER_GEOMETRIC_MEAN = 1.89  # a normal error's standard deviation, over that mean of its size
_LEAST_NOISE = 1e-5  # of the mean count
_COUNTS_A_CORRIDOR = 4  # that are independent: each direction has its own, and stations change them
_FIRST_TRUST = 5.0  # before any fit, most of the error may be that of the loads, and no noise
_REWEIGHTINGS = 5
_DIGITS = 4


def fit_train_loads(given: Problem, most: float, plan: Plan, counts: Counts) -> Problem:
    """The given problem with other train loads, none changed by more than the factor ``most``."""
    freight, trains = given.freight, counted_trains(given.freight, plan, counts)
    pull = np.linalg.inv(np.linalg.cholesky(_DOUBT**2 * _likeness(freight, trains)))
    change, fitted = np.zeros(len(freight.name)), 0.0
    for trust in [_FIRST_TRUST] + [1.0] * _REWEIGHTINGS:
        scale = trust * _precision(counts, trains @ np.exp(change), fitted)
        rows = np.column_stack([trains, counts.observed]) * scale[:, None]
        change, fitted = _least_squares(rows, pull, change, math.log(most))
    rounded = [float(f"{load:.{_DIGITS}g}") for load in freight.train_t / np.exp(change)]
    loads = np.clip(rounded, freight.train_t / most, freight.train_t * most)
    return replace(
        given, commodities=replace(freight, train_t=np.where(change, loads, freight.train_t))
    )


def counted_trains(freight: Commodities, plan: Plan, counts: Counts) -> Floats:
    """[count, commodity]: the plan's trains there, empties included, if they had these loads."""
    trains = np.zeros((len(counts.observed), len(freight.name)))
    for commodity, _, volume in kind_volumes(plan):
        trains[:, commodity] += counts.covers @ volume / freight.train_t[commodity]
    return trains


def _precision(counts: Counts, modelled: Floats, fitted: float) -> Floats:
    """By count, 1 over its standard deviation, as the errors of the fit so far show it.

    Errors of counting are independent, and may grow with the traffic. Those that a corridor shares
    are the model's: they count once, and in trains, as in r². ``fitted`` is how many figures the
    fit was free to choose.
    """
    if not (is_seen := modelled > 0).any():
        return np.zeros(len(modelled))
    error, mean = (modelled - counts.observed) * is_seen, counts.observed.mean()
    shared, size = _shared_in_corridor(error, counts), np.log(modelled + QUIET * mean)
    size = (size - size[is_seen].mean()) * is_seen
    log_error = np.log(np.maximum(np.abs(error), _LEAST_NOISE * mean))
    power = (1 - shared) * np.clip(size @ log_error / max(size @ size, 1), 0, 1)
    noise = _OVER_GEOMETRIC_MEAN * np.exp(log_error[is_seen].mean() + power * size)
    weight = is_seen / (1 - shared + shared / (_COUNTS_A_CORRIDOR * counts.weight))
    weight *= max(weight.sum() - fitted, 1) / weight.sum()
    precision: Floats = np.sqrt(weight / np.maximum(np.abs(error) / noise / _OUTLIER, 1)) / noise
    return precision


def _shared_in_corridor(error: Floats, counts: Counts) -> float:
    """The correlation of two errors on one corridor, judged by their signs alone."""
    sign, others = np.sign(error), counts.repeats - 1
    theirs = (np.bincount(counts.corridor, sign)[counts.corridor] - sign) / np.maximum(others, 1)
    agreement = sign @ theirs / max(np.count_nonzero(sign * others), 1)
    return math.sin(math.pi / 2 * max(agreement, 0))


def _likeness(freight: Commodities, trains: Floats) -> Floats:
    """How two commodities' changes correlate: highly in a group, or on the same counts."""
    direction = trains / np.maximum(np.linalg.norm(trains, axis=0), np.finfo(float).tiny)
    alike = (direction.T @ direction) ** _SHARPNESS
    if freight.are_grouped:
        alike += _GROUP_DOUBT * ((freight.group_or_name[:, None] == freight.group_or_name) - alike)
    likeness: Floats = (1 - _OWN_DOUBT) * alike
    np.fill_diagonal(likeness, 1)
    return likeness


def _least_squares(rows: Floats, pull: Floats, start: Floats, limit: float) -> tuple[Floats, float]:
    """The changes, and how many of them the counts rather than the pull decide."""
    reduced = np.asarray(np.linalg.qr(rows, mode="r"))  # the same sums of squares in fewer rows
    trains, observed = reduced[:, :-1], reduced[:, -1]
    found = least_squares(
        lambda change: np.append(trains @ np.exp(change) - observed, pull @ change),
        start,
        lambda change: np.vstack([trains * np.exp(change), pull]),
        bounds=(-limit, limit),
        ftol=1e-5,
    )
    by_pull = np.trace(np.linalg.solve(found.jac.T @ found.jac, pull.T @ pull))
    return found.x, len(start) - float(by_pull)
