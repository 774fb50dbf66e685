"""A linear programme that corrects prices, each within a box around its value (the boxstep method).

It has a row for each resource that is nearly full, and columns for only the close decisions. The
boxes keep the prices near enough for the other decisions to stand. HiGHS solves it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_matrix, hstack, identity

from ...arrays import Floats, Ints
from .instance import Instance
from .parameters import Corrections, Prices
from .progress import ProgressMonitor


class Columns(NamedTuple):
    """Decisions of the programme: each is how many tonnes to move, or to serve."""

    load: csc_matrix  # [row, column], of a tonne
    extra: Floats  # what a tonne adds to the cost at the present prices
    low: Floats  # tonnes
    high: Floats

    def take(self, some: Ints) -> Columns:
        return Columns(self.load[:, some], self.extra[some], self.low[some], self.high[some])


class BoxedProgramme:
    """It keeps its rows from one solve to the next, and widens the boxes that held a price back."""

    def __init__(self, instance: Instance, size: float) -> None:
        """``size`` is that of the boxes, in ``price_unit``."""
        self._instance, self.size, count = instance, size, len(instance.capacity)
        self.has_row = np.zeros(count, bool)
        demand = instance.static.od.demand
        self._pair_tonnes = float(demand.mean()) if demand.any() else 1.0
        self._width, self._side = np.ones(count), np.zeros(count)

    def add_rows(self, load: Floats, price: Floats) -> Ints:
        """All its rows. A resource far under or over its capacity keeps its price of 0 or λ."""
        instance, (share, pairs) = self._instance, Corrections.margin
        excess, margin = load - instance.capacity, share * instance.capacity
        may_bind = (excess > -margin - pairs * self._pair_tonnes) | (price > 0)
        is_settled = (excess >= margin) & (price >= instance.penalty) & (not instance.shortage)
        self.has_row |= may_bind & ~is_settled
        return np.flatnonzero(self.has_row)

    def boxes(self, price: Floats) -> Floats:
        """By row."""
        unit = price_unit(self._instance, price) + Prices.own_share * price
        boxes: Floats = (self.size * self._width * unit)[self.has_row]
        return boxes

    def solve(
        self, parts: Sequence[Columns], load: Floats, price: Floats, monitor: ProgressMonitor
    ) -> tuple[Floats, Floats] | None:
        """The tonnes of each column, and the prices of all resources. None if time runs out."""
        instance, rows, box = self._instance, np.flatnonzero(self.has_row), self.boxes(price)
        limits = np.minimum(box, price[rows]), np.minimum(box, instance.penalty - price[rows])
        excess, unit = (load - instance.capacity)[rows], price_unit(instance, price)
        solved = _solved(parts, excess, limits, (self._pair_tonnes, unit), monitor)
        if solved is None:
            return None
        tonnes, change = solved
        side = np.sign(change) * (np.abs(change) > (1 - 1e-6) * box)
        factor = np.where((side != 0) & (side * self._side[rows] >= 0), *Corrections.widening)
        self._width[rows] = np.clip(self._width[rows] * factor, *Corrections.widths)
        self._side[rows], price = side, price.copy()
        price[rows] += change
        return tonnes, np.clip(price, 0, instance.penalty)


def price_unit(instance: Instance, price: Floats) -> float:
    """A typical arc's cost; more, where prices dwarf costs."""
    return float(instance.typical_cost + 3 * price.mean())


def at_stake(tonnes: Floats, gain: Floats, swing: Floats | float) -> Floats:
    """What a column may be expected to save, if a tonne's gain may change by about ``swing``."""
    saving: Floats = tonnes * swing * np.logaddexp(0, gain / swing)
    return saving


def largest(values: Floats, count: int) -> Ints:
    """The positions of so many of the largest, but of none that is minus infinity."""
    found = np.flatnonzero(values > -np.inf)
    if len(found) > count:
        found = found[values[found] >= np.partition(values[found], -count)[-count]]
    return found.take(np.argsort(-values[found], kind="stable")[:count])


def _solved(
    parts: Sequence[Columns],
    excess: Floats,
    limits: tuple[Floats, Floats],
    units: tuple[float, float],
    monitor: ProgressMonitor,
) -> tuple[Floats, Floats] | None:
    """Load that is left over or under a capacity pays the most that its price may rise or fall."""
    from scipy.optimize import linprog  # slow to import

    (fall, rise), (tonnes, money), rows = limits, units, len(excess)
    loads, extra, low, high = zip(*parts)
    bounds = (
        np.concatenate([*low, np.zeros(2 * rows)]),
        np.concatenate([*high, np.full(2 * rows, np.inf)]),
    )
    result = linprog(
        np.concatenate([*extra, rise, fall]) / money,
        A_eq=hstack([*loads, -identity(rows), identity(rows)], "csc"),
        b_eq=-excess / tonnes,
        bounds=np.column_stack(bounds) / tonnes,
        method="highs-ds",
        options={"presolve": False, "time_limit": max(monitor.limit - monitor.seconds, 0)},
    )
    if not result.success:
        return None
    return result.x[: -2 * rows] * tonnes, np.clip(-result.eqlin.marginals * money, -fall, rise)
