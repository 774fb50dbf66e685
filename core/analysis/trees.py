"""Destination trees, unfolded from a plan."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Ints
from ..plan import Plan
from ..solver.kernels.tracing import add_volumes, forest_of
from ..solver.kernels.tree import new_tree
from ..table import Table
from .results import arc_table

_TREES_A_PART = 20


def largest_destinations(plan: Plan, count: int = 0) -> Ints:
    """The nodes that receive most, largest first; with a count of 0, all that receive anything."""
    received = np.bincount(plan.problem.demand.destination, plan.served)
    order = np.argsort(-received, kind="stable")
    return order[received[order] > 0][: count or None]


def destination_trees(plan: Plan, destinations: Ints) -> Iterator[Table]:
    """A row for each of these nodes and each arc that carries freight to it, in parts."""
    network, forest = plan.problem.network, forest_of(plan)
    graph, tree = forest[0], new_tree(forest[0])
    roots = np.unique(plan.problem.demand.destination)
    destinations = np.asarray(destinations)[np.isin(destinations, roots)]
    for nodes in np.split(destinations, range(_TREES_A_PART, len(destinations), _TREES_A_PART)):
        volume = np.zeros((len(nodes), network.arc_count))
        for row, number in zip(volume, np.searchsorted(roots, nodes)):
            add_volumes(forest, np.array([number], np.int32), tree, row)
        row, arc = np.nonzero(volume)
        names = {"dest_id": network.node_id[nodes[row]], "dest_name": network.node_name[nodes[row]]}
        table = arc_table(network, graph.arc[arc], volume=volume[row, arc])
        yield Table({**names, **table.columns}, table.shapes)
