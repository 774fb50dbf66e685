"""A doubly constrained gravity model: a demand matrix from station totals and rail distances."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import dijkstra

from .arrays import Floats, Ints
from .errors import InputError
from .network.connectivity import lightest_arcs
from .problem import Network
from .text import format_number, tr

_MOST_ITERATIONS, _BALANCED = 2000, 1e-9
_NEAREST_KM = 1.0  # a power of a distance near 0 would swallow everything
_BISECTIONS = 24
_ROWS_AT_ONCE = 256


@dataclass(frozen=True, eq=False)
class Gravity:
    """Rows are the stations that send, and columns those that receive."""

    production: Floats
    attraction: Floats
    km: Floats  # infinite where no freight may go
    power: bool  # deterrence is km ** -decay, not exp(-decay * km)

    def matrix(self, decay: float, least: float = 0.0) -> Floats:
        """Balanced tonnes. Pairs below ``least`` are dropped, and the others balanced again."""
        possible = np.isfinite(self.km)
        impedance = np.log(np.maximum(self.km, _NEAREST_KM)) if self.power else self.km
        impedance = np.where(possible, impedance, impedance[possible].max())
        # Balancing undoes any factor on a row or a column; these keep far stations from vanishing.
        impedance = impedance - impedance.min(axis=1, keepdims=True)
        impedance -= impedance.min(axis=0, keepdims=True)
        tonnes = self._balanced(np.exp(-np.minimum(decay * impedance, 200)) * possible)
        if least:
            largest = (tonnes == tonnes.max(axis=0)) | (tonnes == tonnes.max(axis=1)[:, None])
            tonnes = self._balanced(tonnes * ((tonnes >= least) | largest))
        return tonnes

    def average_km(self, tonnes: Floats) -> float:
        return float((tonnes[tonnes > 0] * self.km[tonnes > 0]).sum() / tonnes.sum())

    def usual_decay(self) -> float:
        """With no better knowledge: 1 as a power, or else a fall by e over the mean distance."""
        return 1.0 if self.power else 1 / max(self.average_km(self.matrix(0)), _NEAREST_KM)

    def decay_for(self, average_km: float) -> float:
        """The decay that gives this average haul, which falls as the decay rises."""
        low, high = 0.0, 30 * self.usual_decay()
        longest, shortest = (self.average_km(self.matrix(decay)) for decay in (low, high))
        if not shortest <= average_km <= longest:
            text = tr("These totals allow an average haul from {least} to {most} km, not {wanted}.")
            limits = {"least": format_number(shortest), "most": format_number(longest)}
            raise InputError(text.format(wanted=format_number(average_km), **limits))
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            too_long = self.average_km(self.matrix(middle)) > average_km
            low, high = (middle, high) if too_long else (low, middle)
        return (low + high) / 2

    def _balanced(self, seed: Floats) -> Floats:
        """Furness's method. It ends on the rows, so that every tonne that can be sent is."""
        rows = _ratio(self.production, seed.sum(axis=1))
        for _ in range(_MOST_ITERATIONS):
            columns = _ratio(self.attraction, rows @ seed)
            before, rows = rows, _ratio(self.production, seed @ columns)
            if (
                np.allclose(rows, before, rtol=_BALANCED, atol=0)
                or max(rows.max(), columns.max()) > 1e150
            ):
                break
        return rows[:, None] * seed * columns


def _ratio(wanted: Floats, present: Floats) -> Floats:
    return np.divide(wanted, present, out=np.zeros(len(wanted)), where=present > 0)


def rail_km(network: Network, origins: Ints, destinations: Ints) -> Floats:
    """Shortest distances between nodes; infinite with no path, and from a node to itself."""
    graph = lightest_arcs(network, network.length_km)
    parts = np.split(origins, range(_ROWS_AT_ONCE, len(origins), _ROWS_AT_ONCE))
    km: Floats = np.vstack([dijkstra(graph, indices=part)[:, destinations] for part in parts])
    km[origins[:, None] == destinations] = np.inf
    return km
