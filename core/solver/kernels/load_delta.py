"""A change to the loads, kept sparsely: what a draft does to them, or one tonne of a pair."""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints
from .costs import CostModel, Rates, cost_of, use_of
from .jit import inner


class LoadDelta(NamedTuple):
    load: Floats  # by resource
    is_listed: Flags
    resources: Ints
    tally: Floats


# In a tally: the resources listed, the rise that Metropolis's rule allows, and the change in cost.
LISTED, THRESHOLD, COST_CHANGE = range(3)


def new_delta(size: int) -> LoadDelta:
    # The tally is padded, so that two threads never share a cache line.
    return LoadDelta(
        np.zeros(size), np.zeros(size, np.bool_), np.zeros(size, np.uint32), np.zeros(16)
    )


@inner
def listed(delta: LoadDelta) -> int:
    return int(delta.tally[LISTED])


@inner
def add_load(delta: LoadDelta, resource: int, load: float) -> None:
    delta.load[resource] += load
    if not delta.is_listed[resource]:
        delta.is_listed[resource] = True
        delta.resources[listed(delta)] = resource
        delta.tally[LISTED] += 1


@inner
def add_tonnes(
    delta: LoadDelta, model: CostModel, rates: Rates, start: int, end: int, tonnes: float
) -> None:
    """On this range of positions."""
    cost = 0.0
    for position in range(np.uint64(start), np.uint64(end)):
        resource = model.resource[position]
        add_load(delta, resource, use_of(model, rates, resource) * tonnes)
        cost += cost_of(model, rates, position)
    delta.tally[COST_CHANGE] += cost * tonnes


@inner
def clear(delta: LoadDelta) -> None:
    for resource in delta.resources[: listed(delta)]:
        delta.load[resource], delta.is_listed[resource] = 0.0, False
    delta.tally[LISTED] = delta.tally[THRESHOLD] = delta.tally[COST_CHANGE] = 0.0
