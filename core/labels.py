"""What to call a plan's stations, nodes and arcs."""

from __future__ import annotations

import numpy as np

from .arrays import Texts
from .problem import Network, Problem, Stations


def stations_of(problem: Problem) -> Stations:
    """The problem's stations or, if it has none, every node as a station."""
    network = problem.network
    if len(problem.stations.node):
        return problem.stations
    nodes = np.arange(network.node_count)
    return Stations(network.node_id, network.node_name, nodes, *network.node_xy.T)


def node_labels(network: Network) -> Texts:
    return np.where(network.node_name == "", network.node_id, network.node_name)


def node_label(network: Network, node: int) -> str:
    return str(network.node_name[node] or network.node_id[node])


def arc_label(network: Network, arc: int) -> str:
    return f"{node_label(network, network.tail[arc])} → {node_label(network, network.head[arc])}"
