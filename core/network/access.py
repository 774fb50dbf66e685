"""Paths between stations that reach several tracks, and between zones of several stations.

Each gets one more node where its freight starts, and one where it ends. As nothing leads to the
first or from the second, no through freight can cross from track to track by them.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import Floats, Ints
from ..problem import Network, Stations
from ..railway import ParallelTracks, Zones
from .connectivity import lightest_arcs

_CELLS_AT_ONCE = 5_000_000  # origins × nodes


class Access(NamedTuple):
    network: Network  # the nodes and arcs given, and after them those of the access, at no cost
    start: Ints  # by node given: where its freight starts
    end: Ints

    @classmethod
    def of(
        cls,
        network: Network,
        stations: Stations,
        parallel: ParallelTracks | None,
        zones: Zones | None,
    ) -> Access:
        count = network.node_count
        start, end = np.arange(count), np.arange(count)
        if parallel is None and zones is None:
            return cls(network, start, end)
        reach = _reach(count, stations, parallel, zones)
        several = np.flatnonzero(np.diff(reach.indptr) > 1)
        start[several] = count + np.arange(len(several))
        end[several] = start[several] + len(several)
        row, node = reach[several].nonzero()
        free = np.zeros(2 * len(node))
        wider = Network(
            tail=np.concatenate([network.tail, start[several[row]], node]),
            head=np.concatenate([network.head, node, end[several[row]]]),
            length_km=np.append(network.length_km, free),
            cost=np.append(network.cost, free),
            node_id=np.full(count + 2 * len(several), ""),
        )
        return cls(wider, start, end)

    def km_between(self, origin: Ints, destination: Ints) -> Floats:
        """By pair; infinite with no path. It searches from the end that has fewer nodes."""
        origins, row = np.unique(origin, return_inverse=True)
        if len(origins) > len(np.unique(destination)):
            back = replace(self.network, tail=self.network.head, head=self.network.tail)
            return Access(back, self.end, self.start).km_between(destination, origin)
        km = np.empty(len(row))
        for some, distances in self.km_from(origins):
            mine = (row >= some.start) & (row < some.stop)
            km[mine] = distances[row[mine] - some.start, self.end[destination[mine]]]
        return km

    def km_from(self, origins: Ints) -> Iterator[tuple[slice, Floats]]:
        """A few origins at a time: which they are, and their distances to all nodes."""
        graph = lightest_arcs(self.network, self.network.length_km)
        step = max(_CELLS_AT_ONCE // self.network.node_count, 1)
        for first in range(0, len(origins), step):
            some = slice(first, first + step)
            yield some, dijkstra(graph, indices=self.start[origins[some]])


def _reach(
    count: int, stations: Stations, parallel: ParallelTracks | None, zones: Zones | None
) -> csr_matrix:
    """[node that the demand names, node where its freight may start and end]."""

    def own_and(one: Ints, other: Ints) -> csr_matrix:
        cells = np.append(np.arange(count), one), np.append(np.arange(count), other)
        return csr_matrix((np.ones(len(cells[0])), cells), (count, count))

    none = np.zeros(0, np.int64)
    reach = own_and(parallel.station_node, parallel.node) if parallel else own_and(none, none)
    if zones is None:
        return reach
    station, zone = zones.members
    return own_and(zones.node[zone], stations.node[station]) @ reach
