"""The plan that a search is at, its exact energy, and the best plan that it has passed."""

import math
from typing import NamedTuple

from ...arrays import Flags, Floats, Ints
from .graph import DemandByDestination
from .jit import inner, kernel
from .tree import Routes, copy_tree

# What the totals hold. COST includes the price of what is unserved. A plan's score is its energy,
# times the OVERLOAD_FACTOR if any load is over capacity by more than the TOLERANCE.
COST, OVERLOAD, OVERLOADED_ARCS, BEST_SCORE, BEST_ENERGY = range(5)
PENALTY, OVERLOAD_FACTOR, TOLERANCE, CHANGED_COUNT = range(5, 9)


class Incumbent(NamedTuple):
    routes: Routes
    load: Floats  # by resource
    totals: Floats
    best: Routes
    changed: Ints  # the destinations whose tree is not the best plan's
    is_changed: Flags


@inner
def change_load(
    totals: Floats, load: Floats, resource: int, change: float, capacity: float
) -> None:
    """Change a resource's load, and the overload by the changed part alone."""
    before, after = load[resource], load[resource] + change
    load[resource] = after
    totals[OVERLOAD] += max(after - capacity, 0.0) - max(before - capacity, 0.0)
    full = capacity + totals[TOLERANCE]
    totals[OVERLOADED_ARCS] += int(after > full) - int(before > full)


@inner
def is_record(totals: Floats) -> bool:
    """Whether the plan beats the best so far, whose score and energy it then sets."""
    energy = score = totals[COST]
    if totals[OVERLOADED_ARCS] > 0:
        energy += totals[PENALTY] * totals[OVERLOAD]
        score = energy * totals[OVERLOAD_FACTOR]
    if score >= totals[BEST_SCORE] * (1 - 1e-13):
        return False
    totals[BEST_SCORE], totals[BEST_ENERGY] = score, energy
    return True


@kernel
def start_records(totals: Floats) -> None:
    """Make the present plan the best so far."""
    totals[BEST_SCORE] = math.inf
    is_record(totals)


@inner
def note_change(totals: Floats, changed: Ints, is_changed: Flags, item: int) -> None:
    if not is_changed[item]:
        is_changed[item] = True
        changed[int(totals[CHANGED_COUNT])] = item
        totals[CHANGED_COUNT] += 1


@inner
def keep_if_best(od: DemandByDestination, incumbent: Incumbent) -> None:
    if is_record(incumbent.totals):
        for destination in incumbent.changed[: int(incumbent.totals[CHANGED_COUNT])]:
            copy_tree(od, destination, incumbent.routes, destination, incumbent.best)
            incumbent.is_changed[destination] = False
        incumbent.totals[CHANGED_COUNT] = 0
