"""The unit of time that carries over to other machines."""

from __future__ import annotations

from timeit import repeat

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from ..core import Problem

_MOST_DISTANCES = 10_000_000  # in one timing: about a second's work
_TIMINGS = 3


def sweep_seconds(problem: Problem) -> float:
    """What scipy's Dijkstra takes from every destination; scaled from a sample if that is long."""
    network, nodes = problem.network, problem.network.node_count
    backwards = sparse.csr_matrix((network.cost, (network.head, network.tail)), (nodes, nodes))
    destinations = np.unique(problem.demand.destination)
    sample = np.random.default_rng(0).permutation(destinations)[: _MOST_DISTANCES // nodes]
    timings = repeat(lambda: dijkstra(backwards, indices=sample), number=1, repeat=_TIMINGS)
    return min(timings) * len(destinations) / len(sample)
