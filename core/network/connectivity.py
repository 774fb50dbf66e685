"""How a network hangs together: its components, its one-way traps, and who can reach whom."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import breadth_first_order, connected_components

from ..arrays import Flags, Floats, Ints
from ..problem import Network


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
