"""A solved problem: the trees, what they carry, and the proof of how good they are."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np

from .arrays import Flags, Floats, Ints, Texts
from .errors import InputError
from .options import Options
from .problem import Problem

# As a share of all demand: volumes are sums of floats, and so much over capacity is rounding.
ROUNDING = 1e-13

FULL = 0.95  # of a capacity, on maps: whole shipments seldom fill a line to the last tonne

SERVED, PARTIAL, UNSERVED, NO_PATH = "served", "partial", "unserved", "no_path"


class Verdict(str, Enum):
    """What would rid a plan of its overload."""

    NO_OVERLOAD = "no_overload"
    UNAVOIDABLE = "unavoidable"  # proved: no routing fits, so only unserved demand will do
    HIGHER_PENALTY = "higher_penalty"  # a dearer plan without overload was found
    OTHER_SETTINGS = "other_settings"  # the default method, with no detour limit, found one
    CAPACITY_IGNORED = "capacity_ignored"  # shortest paths do not try
    UNDECIDED = "undecided"  # none was found, and none was ruled out


@dataclass(frozen=True, eq=False)
class Plan:
    """Columns are by arc or by pair, in the problem's order. With no path, lengths are NaN."""

    problem: Problem
    options: Options
    turn: Ints  # the trees, as docs/plan-format.md describes; destination_trees unfolds them
    first_turn: Ints
    volume: Floats
    price: Floats  # of a tonne of capacity; the prices certify the lower bound
    served: Floats
    length_km: Floats
    short_km: Floats
    lower_bound: float
    history: Floats  # rows of seconds, best objective and best bound
    seconds: float
    timed_out: bool
    verdict: Verdict
    sufficient_penalty: float | None = None  # with Verdict.HIGHER_PENALTY

    def __post_init__(self) -> None:
        arcs, pairs = self.problem.network.tail.shape, self.problem.demand.volume.shape
        by_pair = self.first_turn, self.served, self.length_km, self.short_km
        if {self.volume.shape, self.price.shape} != {arcs} or {c.shape for c in by_pair} != {pairs}:
            raise InputError("A plan needs a value for each arc and each pair of its problem.")
        if self.turn.dtype.kind != "u" or self.first_turn.dtype != self.turn.dtype:
            raise InputError("A plan's turns must be unsigned integers of one size.")

    @property
    def routable(self) -> Flags:
        routable: Flags = self.first_turn > 0
        return routable

    @property
    def arc_overload(self) -> Floats:
        excess = self.volume - self.problem.network.capacity
        return np.where(excess > ROUNDING * self.problem.demand.volume.sum(), excess, 0.0)

    @property
    def pair_unserved(self) -> Floats:
        return np.where(self.routable, self.problem.demand.volume - self.served, 0.0)

    @property
    def status(self) -> Texts:
        cases = [~self.routable, self.pair_unserved == 0, self.served == 0]
        return np.select(cases, [NO_PATH, SERVED, UNSERVED], PARTIAL)

    @property
    def transport_cost(self) -> float:
        return float(self.problem.network.cost @ self.volume)

    @property
    def tonne_km(self) -> float:
        return float(self.problem.network.length_km @ self.volume)

    @property
    def average_km(self) -> float:
        """The average haul of a tonne served."""
        served = float(self.served.sum())
        return self.tonne_km / served if served else 0.0

    @property
    def overload(self) -> float:
        return float(self.arc_overload.sum())

    @property
    def unserved(self) -> float:
        return float(self.pair_unserved.sum())

    @property
    def unroutable(self) -> float:
        return float(self.problem.demand.volume[~self.routable].sum())

    @property
    def objective(self) -> float:
        lost = float(self.problem.unserved_price @ self.pair_unserved)
        return self.transport_cost + self.options.penalty * self.overload + lost

    @property
    def gap(self) -> float:
        """No plan is better than this one by more than this fraction."""
        return gap_between(self.objective, self.lower_bound)


def gap_between(objective: float, bound: float) -> float:
    if objective <= bound:
        return 0.0
    return objective / bound - 1 if bound > 0 else math.inf
