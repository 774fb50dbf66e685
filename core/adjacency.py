"""A network as scipy's shortest-path searches take it."""

import numpy as np
from scipy.sparse import csr_matrix

from .arrays import Floats
from .problem import Network


def lightest_arcs(network: Network, weight: Floats) -> csr_matrix:
    """[tail, head]. A sparse matrix would add up parallel arcs, so only the lightest goes in."""
    order = np.argsort(weight, kind="stable")
    ends = (network.tail * network.node_count + network.head)[order]
    arcs, size = order[np.unique(ends, return_index=True)[1]], (network.node_count,) * 2
    return csr_matrix((weight[arcs], (network.tail[arcs], network.head[arcs])), size)
