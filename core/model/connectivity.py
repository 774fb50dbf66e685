"""How a network hangs together: its components, its one-way traps, and who can reach whom."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import breadth_first_order, connected_components, dijkstra

from ..arrays import Flags, Floats, Ints
from .problem import Network, Stations
from .railway import ParallelTracks, Zones


@dataclass(frozen=True, eq=False)
class Connectivity:
    network: Network
    component: Ints  # by node, ignoring directions: 1 is the longest; 0 for a node with no arcs
    strong_component: Ints  # by node: the same for nodes that can all reach one another

    @classmethod
    def of(cls, network: Network) -> Connectivity:
        edges = _matrix(network.tail, network.head, network.node_count)
        count, component = connected_components(edges, connection="weak")
        km = np.bincount(component[network.tail], network.length_km, count)
        has_arcs = np.bincount(component[network.tail], minlength=count) > 0
        rank = np.argsort(np.lexsort((-km, ~has_arcs))) + 1
        strong_component = connected_components(edges, connection="strong")[1]
        return cls(network, np.where(has_arcs, rank, 0)[component], strong_component)

    def traps(self) -> tuple[Ints, Ints]:
        """A node of each part that freight cannot leave, and of each that it cannot enter."""
        start, end = self._crossings()
        size = np.bincount(self.strong_component)
        by_size = np.argsort(-size[self.strong_component], kind="stable")
        largest = self.strong_component[
            by_size[np.unique(self.component[by_size], return_index=True)[1]]
        ]
        node_in = np.unique(self.strong_component, return_index=True)[1]
        trunks = largest[size[largest] > 1]  # a component's main part is not a trap
        no_exit, no_entry = np.setdiff1d(end, start), np.setdiff1d(start, end)
        return node_in[np.setdiff1d(no_exit, trunks)], node_in[np.setdiff1d(no_entry, trunks)]

    def reaches(self, origin: Ints, destination: Ints) -> Flags:
        source, target = self.strong_component[origin], self.strong_component[destination]
        count = int(self.strong_component.max()) + 1
        between = _matrix(*self._crossings(), count).astype(float)
        reached: Flags = source == target
        doubtful = np.flatnonzero(
            ~reached & (self.component[origin] == self.component[destination])
        )
        doubtful = doubtful[np.argsort(source[doubtful])]
        starts, first = np.unique(source[doubtful], return_index=True)
        for start, pairs in zip(starts, np.split(doubtful, first[1:])):
            reached[pairs] = breadth_first_order(between, start)[1][target[pairs]] >= 0
        return reached

    def _crossings(self) -> tuple[Ints, Ints]:
        start, end = (
            self.strong_component[self.network.tail],
            self.strong_component[self.network.head],
        )
        return start[start != end], end[start != end]


def _matrix(tail: Ints, head: Ints, count: int) -> csr_matrix:
    return csr_matrix((np.ones(len(tail), bool), (tail, head)), (count, count))


def lightest_arcs(network: Network, weight: Floats) -> csr_matrix:
    """[tail, head]. A sparse matrix would add up parallel arcs, so only the lightest goes in."""
    order = np.argsort(weight, kind="stable")
    ends = (network.tail * network.node_count + network.head)[order]
    arcs, size = order[np.unique(ends, return_index=True)[1]], (network.node_count,) * 2
    return csr_matrix((weight[arcs], (network.tail[arcs], network.head[arcs])), size)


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
