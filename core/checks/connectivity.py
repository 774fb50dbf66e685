"""How a network hangs together: its pieces, its one-way traps, and who can reach whom."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import breadth_first_order, connected_components

from ..arrays import Flags, Ints
from ..problem import Network


@dataclass(frozen=True, eq=False)
class Connectivity:
    network: Network
    piece: Ints  # by node, ignoring directions: 1 is the longest; 0 for a node with no arcs
    circuit: Ints  # by node: the same for nodes that can all reach one another

    @classmethod
    def of(cls, network: Network) -> Connectivity:
        links = _matrix(network.tail, network.head, network.node_count)
        count, piece = connected_components(links, connection="weak")
        km = np.bincount(piece[network.tail], network.length_km, count)
        has_arcs = np.bincount(piece[network.tail], minlength=count) > 0
        rank = np.argsort(np.lexsort((-km, ~has_arcs))) + 1
        circuit = connected_components(links, connection="strong")[1]
        return cls(network, np.where(has_arcs, rank, 0)[piece], circuit)

    def traps(self) -> tuple[Ints, Ints]:
        """A node of each part that freight cannot leave, and of each that it cannot enter."""
        start, end = self._crossings()
        size = np.bincount(self.circuit)
        by_size = np.argsort(-size[self.circuit], kind="stable")
        largest = self.circuit[by_size[np.unique(self.piece[by_size], return_index=True)[1]]]
        node_in = np.unique(self.circuit, return_index=True)[1]
        trunks = largest[size[largest] > 1]  # each piece's main part is not itself a trap
        no_exit, no_entry = np.setdiff1d(end, start), np.setdiff1d(start, end)
        return node_in[np.setdiff1d(no_exit, trunks)], node_in[np.setdiff1d(no_entry, trunks)]

    def reaches(self, origin: Ints, destination: Ints) -> Flags:
        source, target = self.circuit[origin], self.circuit[destination]
        between = _matrix(*self._crossings(), int(self.circuit.max()) + 1)
        reached: Flags = source == target
        doubtful = np.flatnonzero(~reached & (self.piece[origin] == self.piece[destination]))
        for circuit in np.unique(source[doubtful]):
            pairs = doubtful[source[doubtful] == circuit]
            found = breadth_first_order(between, circuit, return_predecessors=False)
            reached[pairs] = np.isin(target[pairs], found)
        return reached

    def _crossings(self) -> tuple[Ints, Ints]:
        start, end = self.circuit[self.network.tail], self.circuit[self.network.head]
        return start[start != end], end[start != end]


def _matrix(tail: Ints, head: Ints, count: int) -> csr_matrix:
    return csr_matrix((np.ones(len(tail), bool), (tail, head)), (count, count))
