"""The chain of parts that a mandated pair takes. ``model/route_parts.py`` says what they are."""

import numpy as np

from ...arrays import Floats, Ints
from .graph import BEFORE_END, BEFORE_START, LEG, NONE, DemandByDestination
from .jit import kernel


@kernel
def link_cheapest(parts: Ints, start: int, end: int, cost: Floats, before: Ints) -> None:
    """Put each part of these rows after the cheapest chain that leads to it.

    Both arrays are by leg. Each part's cost becomes that of its chain, so the last has the route's.
    """
    for row in range(start, end):
        leg, least = parts[row, LEG], np.inf
        if parts[row, BEFORE_START] != NONE:
            for other in parts[parts[row, BEFORE_START] : parts[row, BEFORE_END], LEG]:
                if cost[other] < least:
                    before[leg], least = other, cost[other]
            cost[leg] += least


def link_all(od: DemandByDestination, cost: Floats) -> Ints:
    """The same for every pair. Gives the leg before each, or NONE."""
    before = np.full(len(cost), NONE, np.int32)
    link_cheapest(od.parts, 0, len(od.parts), cost, before)
    return before


def parts_taken(before: Ints, pairs: Ints) -> tuple[Ints, Ints]:
    """Positions among these pairs' own legs, each with a part that it takes."""
    owners, parts = [np.arange(len(pairs))], [pairs]
    while len(parts[-1]):
        goes_on = before[parts[-1]] != NONE
        owners.append(owners[-1][goes_on])
        parts.append(before[parts[-1][goes_on]])
    return np.concatenate(owners)[len(pairs) :], np.concatenate(parts)[len(pairs) :]
