"""What a contender hands back, and the harness's own judgement of it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core import Options, Problem
from ..core.arrays import Floats, Ints

_TOLERANCE = 1e-6  # of all demand, at any one node: HiGHS meets its constraints only nearly


class Quality(NamedTuple):
    objective: float
    overload: float  # tonnes, summed over arcs
    unserved_share: float


class Outcome(NamedTuple):
    volume: Floats  # by arc
    unserved: Floats  # by pair
    seconds: float
    bound: float = 0.0
    timed_out: bool = False
    history: Floats = np.empty((0, 3))  # as Plan.history
    own_quality: Quality | None = None  # in the railway model, whose costs volumes do not tell


def evaluate(problem: Problem, outcome: Outcome) -> Quality:
    """From the volumes alone, so that no contender marks its own work."""
    if outcome.own_quality:
        return outcome.own_quality
    _require_balance(problem, outcome)
    network = problem.network
    overload = np.maximum(outcome.volume - network.capacity, 0).sum()
    lost = problem.unserved_price @ outcome.unserved
    objective = network.cost @ outcome.volume + Options().penalty * overload + lost
    return Quality(float(objective), overload, outcome.unserved.sum() / problem.demand.volume.sum())


def _require_balance(problem: Problem, outcome: Outcome) -> None:
    """Freight that went missing on the way would pass for a saving."""
    network, demand = problem.network, problem.demand

    def net_outflow(start: Ints, end: Ints, tonnes: Floats) -> Floats:
        leaving, entering = (np.bincount(node, tonnes, network.node_count) for node in (start, end))
        return np.asarray(leaving - entering, np.float64)

    carried = net_outflow(network.tail, network.head, outcome.volume)
    sent = net_outflow(demand.origin, demand.destination, demand.volume - outcome.unserved)
    if np.abs(carried - sent).max() > _TOLERANCE * demand.volume.sum():
        raise ValueError("The volumes do not carry the demand that is said to be served.")
