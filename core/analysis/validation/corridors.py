"""Runs of arcs along which a model is wrong in the same way, named by their end stations."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...model.problem import Network
from .fit import is_close
from .line_matching import NONE

if TYPE_CHECKING:
    from .validate import Validation

_LIKE = 0.5  # of the error of a corridor's worst arc: the least that its other arcs have


class Corridor(NamedTuple):
    arcs: Ints  # in the order travelled
    length_km: float
    observed: float  # the means along it
    modelled: float

    @property
    def error_km(self) -> float:
        return abs(self.modelled - self.observed) * self.length_km


def worst_corridors(validation: Validation) -> list[Corridor]:
    """Among the arcs that are not close to their count, ranked by error times length."""
    network = validation.plan.problem.network
    observed, modelled = np.zeros((2, network.arc_count))
    observed[validation.arcs], modelled[validation.arcs] = validation.observed, validation.modelled
    error = np.where(is_close(observed, modelled), 0, modelled - observed)
    corridors = []
    for arcs in _Runs(network, error, validation.opposite):
        km = network.length_km[arcs]
        means = (
            np.average(of[arcs], weights=km if km.any() else None) for of in (observed, modelled)
        )
        corridors.append(Corridor(arcs, float(km.sum()), *map(float, means)))
    return sorted(corridors, key=lambda corridor: -corridor.error_km)


class _Runs:
    """The worst arc that is left grows both ways, along the worst with an error like its own."""

    def __init__(self, network: Network, error: Floats, opposite: Ints | None) -> None:
        self._network, self._error, self._opposite = network, error, opposite
        self._is_left = error != 0
        worst_first = np.argsort(-np.abs(error), kind="stable")
        self._order = worst_first[: self._is_left.sum()].tolist()
        self._leaving: dict[int, list[int]] = defaultdict(list)
        self._entering: dict[int, list[int]] = defaultdict(list)
        for arc in self._order:
            self._leaving[network.tail[arc]].append(arc)
            self._entering[network.head[arc]].append(arc)

    def __iter__(self) -> Iterator[Ints]:
        tail, head = self._network.tail, self._network.head
        for seed in self._order:
            if self._is_left[seed]:
                self._take(seed)
                passed = {tail[seed], head[seed]}
                before = list(self._onward(seed, self._entering, tail, passed))
                after = list(self._onward(seed, self._leaving, head, passed))
                yield np.array([*reversed(before), seed, *after])

    def _onward(
        self, seed: int, at_node: dict[int, list[int]], far_end: Ints, passed: set[int]
    ) -> Iterator[int]:
        def continues(arc: int) -> bool:
            is_like = self._error[arc] / self._error[seed] >= _LIKE
            return bool(self._is_left[arc] and is_like and far_end[arc] not in passed)

        arc = seed
        while (arc := next(filter(continues, at_node[far_end[arc]]), NONE)) != NONE:
            self._take(arc)
            passed.add(far_end[arc])
            yield arc

    def _take(self, arc: int) -> None:
        self._is_left[arc] = False
        if self._opposite is not None and self._opposite[arc] != NONE:  # one count covers both
            self._is_left[self._opposite[arc]] = False
