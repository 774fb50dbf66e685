"""Generated capacities: tight enough to force detours, yet known to admit a plan with no overload.

Freight is routed on trees that favour the better classes of line, and each link gets a round
capacity a little above what it then carries. Those trees fit; shortest paths, which cut across
on lesser lines, do not.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..arrays import Floats, Ints
from .geography import SampleEdges

# By class of line: how long a kilometre seems to the trees, and the least capacity in tonnes.
SEEMING_KM = {"heavy": 0.7, "trunk": 0.8, "main": 1.0, "branch": 1.3}
LEAST_CAPACITY = {"heavy": 100e6, "trunk": 60e6, "main": 30e6, "branch": 15e6}
HEADROOM = 1.05  # so that many plans fit, and not only the one that the capacities come from
CAPACITY_STEP = 5e6


def generate_capacity(edges: SampleEdges, tonnes: Ints) -> Floats:
    """Each link's tonnes a year in either direction, for this matrix of demand."""
    seeming_km = edges.length_km * np.array([SEEMING_KM[kind] for kind in edges.line_class])
    carried = _route_on_trees(edges, seeming_km, tonnes)
    busier_way = np.maximum(carried[edges.start, edges.end], carried[edges.end, edges.start])
    needed: Floats = np.ceil(busier_way * HEADROOM / CAPACITY_STEP) * CAPACITY_STEP
    return np.maximum(needed, np.array([LEAST_CAPACITY[kind] for kind in edges.line_class]))


def _route_on_trees(edges: SampleEdges, weight: Floats, tonnes: Ints) -> Ints:
    """The tonnes that go from each station straight to each other, on the lightest paths."""
    # Links weigh the same both ways, so the station before, seen from a destination, is the next.
    _, next_station = dijkstra(edges.graph(weight), directed=False, return_predecessors=True)
    carried = np.zeros_like(tonnes)
    here, destination = np.nonzero(tonnes)
    volume = tonnes[here, destination]
    while len(here):
        there = next_station[destination, here]
        np.add.at(carried, (here, there), volume)
        moving = there != destination
        here, destination, volume = there[moving], destination[moving], volume[moving]
    return carried
