"""A finished plan's trees, laid out for the kernels again."""

from __future__ import annotations

import numpy as np

from ..arrays import Ints
from ..plan import Plan
from .graph import build_graph, group_by_destination, pairs_for
from .jit import kernel
from .tracing import Forest, arc_after, first_arc
from .tree import Routes


def forest_of(plan: Plan) -> Forest:
    graph = build_graph(plan.problem.network)
    od = group_by_destination(graph, plan.problem.demand, plan.routable)
    pairs = od.pair
    return graph, od, Routes(plan.turn, plan.first_turn[pairs], plan.served[pairs])


def check_trees(plan: Plan) -> None:
    """Raise ValueError unless every route ends at its destination. Kernels take that on trust."""
    forest = graph, od, routes = forest_of(plan)
    if routes.turn.shape != (len(od.root), graph.junction.max() + 1):
        raise ValueError("the trees do not fit the network")
    if not _all_arrive(forest, *np.zeros((2, len(graph.junction)), np.int64)):
        raise ValueError("a route does not reach its destination")


@kernel
def _all_arrive(forest: Forest, visitor: Ints, way: Ints) -> bool:
    """``visitor`` notes, from 1, the first pair that passed each node, and ``way`` its arc."""
    graph, od, _ = forest
    for destination in range(len(od.root)):
        root, first = od.root[destination], od.first_pair[destination]
        for pair in pairs_for(od, destination):
            node, arc = np.int64(od.origin[pair]), first_arc(forest, pair)
            while node != root and visitor[node] <= first:
                if not graph.first_out[node] <= arc < graph.first_out[node + 1]:
                    return False
                visitor[node], way[node] = pair + 1, arc
                node, arc = np.int64(graph.head[arc]), arc_after(forest, pair, arc)
            if node != root and (visitor[node] == pair + 1 or way[node] != arc):
                return False
    return True
