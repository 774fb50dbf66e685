"""Runs of arcs along which a model is wrong in the same way, named by their end stations."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...model.chains import ChainWalk
from ...model.problem import Network
from .fit import is_close

if TYPE_CHECKING:
    from .validate import Validation

_LIKE = 0.5  # of the error of a corridor's worst arc: the least that its other arcs have


class CorridorFit(NamedTuple):
    """Arcs in a row that all carry too much, or all too little."""

    arcs: Ints  # in the order travelled
    length_km: float
    observed: float  # the means along it
    modelled: float

    @property
    def error_km(self) -> float:
        return abs(self.modelled - self.observed) * self.length_km


def worst_corridors(validation: Validation) -> list[CorridorFit]:
    """Among the arcs that are not close to a trusted count, ranked by error times length."""
    is_wrong = ~is_close(validation.observed, validation.modelled) & ~validation.suspect
    return _corridors(validation, is_wrong, validation.modelled)


def suspect_corridors(validation: Validation) -> list[CorridorFit]:
    """Likewise of the suspects, with the counts around them in place of what is modelled."""
    return _corridors(validation, validation.suspect, validation.around)


def _corridors(validation: Validation, rows: Flags, expected: Floats) -> list[CorridorFit]:
    network, among = validation.plan.problem.network, validation.arcs[rows]
    observed, modelled = np.zeros((2, network.arc_count))
    observed[among], modelled[among] = validation.observed[rows], expected[rows]
    error = modelled - observed
    corridors = []
    for arcs in _alike_in_error(network, error, validation.opposite):
        km = network.length_km[arcs]
        means = (
            np.average(of[arcs], weights=km if km.any() else None) for of in (observed, modelled)
        )
        corridors.append(CorridorFit(arcs, float(km.sum()), *map(float, means)))
    return sorted(corridors, key=lambda corridor: -corridor.error_km)


def _alike_in_error(network: Network, error: Floats, opposite: Ints | None) -> Iterator[Ints]:
    """The worst arc that is left grows both ways, along the worst with an error like its own."""
    worst_first = np.argsort(-np.abs(error), kind="stable")[: np.count_nonzero(error)].tolist()
    ends = {arc: (network.tail[arc], network.head[arc]) for arc in worst_first}
    walk = ChainWalk(ends, lambda seed, _, arc: error[arc] / error[seed] >= _LIKE, directed=True)
    for chain in walk:
        yield np.array(chain.edges)
        for arc in () if opposite is None else opposite[chain.edges]:  # one count covers both
            walk.left.pop(arc, None)
