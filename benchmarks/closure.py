"""The what-if scenarios: a line that can be spared is shut."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..core import Network, Plan, Problem
from ..core.model.closure import without_arcs


def shut_line(plan: Plan, busier_share: float) -> Problem:
    """The busiest line, after this share of the lines, whose loss leaves the network connected."""
    line_id = plan.problem.network.line_id
    busiest_first = np.argsort(-np.bincount(line_id, plan.volume), kind="stable")
    lines = busiest_first[int(busier_share * len(busiest_first)) :]
    scenarios = (without_arcs(plan.problem, np.flatnonzero(line_id == line)) for line in lines)
    return next(each for each in scenarios if _is_connected(each.network))


def _is_connected(network: Network) -> bool:
    arcs = np.ones(network.arc_count), (network.tail, network.head)
    graph = sparse.csr_matrix(arcs, (network.node_count,) * 2)
    return bool(connected_components(graph, connection="strong", return_labels=False) == 1)
