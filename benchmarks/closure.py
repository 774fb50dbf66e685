"""The what-if scenario: the busiest line that can be spared is shut."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..core import Network, Plan, Problem


def shut_busiest_line(plan: Plan) -> Problem:
    network = plan.problem.network
    busiest_first = np.argsort(-np.bincount(network.line_id, plan.volume), kind="stable")
    scenarios = (_without(network, line) for line in busiest_first)
    return replace(plan.problem, network=next(filter(_is_connected, scenarios)))


def _without(network: Network, line: int) -> Network:
    is_open = network.line_id != line
    columns = "tail", "head", "length_km", "capacity", "cost", "line_id"
    kept = {name: getattr(network, name)[is_open] for name in columns}
    return replace(network, **kept, closed_cost=network.cost[~is_open].sum())


def _is_connected(network: Network) -> bool:
    arcs = np.ones(network.arc_count), (network.tail, network.head)
    graph = sparse.csr_matrix(arcs, (network.node_count,) * 2)
    return bool(connected_components(graph, connection="strong", return_labels=False) == 1)
