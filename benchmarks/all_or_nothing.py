"""One all-or-nothing pass of AequilibraE: shortest paths on every core, capacity ignored."""

from __future__ import annotations

import numpy as np
import pandas as pd
from aequilibrae.matrix import AequilibraeMatrix
from aequilibrae.paths import AssignmentResults, Graph, allOrNothing

from ..core import Demand, Network, Problem
from ..core.arrays import Floats, Ints

_FIRST_ID = 1  # AequilibraE's ids must be positive


def load_shortest_paths(problem: Problem) -> Floats:
    """The volume of each arc."""
    zones = np.union1d(problem.demand.origin, problem.demand.destination)
    graph, matrix = _graph(problem.network, zones), _matrix(problem.demand, zones)
    results = AssignmentResults()
    results.prepare(graph, matrix)
    allOrNothing("freight", matrix, graph, results).execute()
    volume: Floats = results.get_load_results()["tonnes_ab"].to_numpy()
    return volume


def _graph(network: Network, zones: Ints) -> Graph:
    graph = Graph()
    graph.network = pd.DataFrame(
        {
            "link_id": np.arange(network.arc_count) + _FIRST_ID,
            "a_node": network.tail + _FIRST_ID,
            "b_node": network.head + _FIRST_ID,
            "direction": 1,
            "cost": network.cost,
        }
    )
    graph.prepare_graph(zones + _FIRST_ID)
    graph.set_graph("cost")
    graph.set_blocked_centroid_flows(False)  # trains pass through stations
    return graph


def _matrix(demand: Demand, zones: Ints) -> AequilibraeMatrix:
    matrix = AequilibraeMatrix()
    matrix.create_empty(zones=len(zones), matrix_names=["tonnes"], memory_only=True)
    matrix.index[:] = zones + _FIRST_ID
    matrix.computational_view(["tonnes"])
    cells = np.searchsorted(zones, demand.origin), np.searchsorted(zones, demand.destination)
    matrix.matrix_view[:] = 0
    matrix.matrix_view[cells] = demand.volume
    return matrix
