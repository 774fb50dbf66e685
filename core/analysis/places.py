"""Where a plan's nodes and stations are."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from ..problem import Network, Problem, Stations


def node_positions(network: Network) -> Floats:
    """In the CRS of the shapes; NaN for a node that no drawn arc touches."""
    xy = np.full((network.node_count, 2), np.nan)
    if shapes := network.shapes:
        drawn = np.flatnonzero(shapes.counts)
        xy[network.head[drawn]] = shapes.xy[shapes.first[drawn + 1] - 1]
        xy[network.tail[drawn]] = shapes.xy[shapes.first[drawn]]
    return xy


def stations_of(problem: Problem) -> Stations:
    """The problem's stations or, if it has none, every node as a station."""
    network = problem.network
    if len(problem.stations.node):
        return problem.stations
    nodes = np.arange(network.node_count)
    return Stations(network.node_id, network.node_name, nodes, *node_positions(network).T)
