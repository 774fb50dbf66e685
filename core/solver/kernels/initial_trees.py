"""Growing trees along shortest paths, from nothing or from an earlier plan."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from .detours import allows
from .distances import DistanceLabels, begin_batch, compute_distances, labels_for, way_to_tree
from .graph import NONE, DemandByDestination, Graph, pairs_for
from .jit import inner, kernel
from .shortest_paths import Metric
from .tree import Routes, Tree, attach, fold, hop_over, restart, size_of, unfold
from .workspace import StaticData, Workspace


class PreviousTrees(NamedTuple):
    """An earlier plan's trees, and where their parts are in the present problem."""

    graph: Graph
    od: DemandByDestination
    routes: Routes
    tree: Tree
    arc: Ints  # by old position: the present arc that starts with that step, or NONE
    destination: Ints  # each present destination's old number, or NONE


@kernel
def repair_trees(
    old: PreviousTrees,
    static: StaticData,
    price: Floats,
    metric: Metric,
    destinations: Ints,
    workspace: Workspace,
    routes: Routes,
) -> None:
    """Keep the old routes that still reach these destinations. The others take the shortest way."""
    graph, od, tree, start = static.graph, static.od, workspace.tree, 0
    while start < len(destinations):
        batch = destinations[start : begin_batch(static, price, metric, destinations, start, True)]
        start += len(batch)
        compute_distances(static, metric, batch, workspace)
        for lane, destination in enumerate(batch):
            restart(graph, od, destination, tree)
            labels = labels_for(static, metric, workspace, batch, lane)
            if old.destination[destination] != NONE:
                _keep_previous_routes(old, old.destination[destination], graph, labels, tree)
            for pair in pairs_for(od, destination):
                length = way_to_tree(graph, labels, workspace, od.origin[pair], 0)
                for arc in workspace.path[:length]:
                    attach(tree, graph.tail[arc], arc)
            fold(graph, od, tree, destination, routes, destination)


@inner
def _keep_previous_routes(
    old: PreviousTrees, destination: int, graph: Graph, labels: DistanceLabels, tree: Tree
) -> None:
    unfold(old.graph, old.od, old.routes, destination, old.tree)
    for node in old.tree.nodes[1 : size_of(old.tree)]:
        hop = old.tree.next_arc[node]
        is_whole = True  # whether the old route goes on from here by steps that are all still there
        for position in range(
            np.int64(old.tree.end[hop]) - 1, np.int64(old.graph.start[hop]) - 1, -1
        ):
            arc = old.arc[position]
            is_whole = is_whole and arc != NONE
            if is_whole and _can_attach(graph, labels, tree, arc):
                attach(tree, graph.tail[arc], arc)


@inner
def _can_attach(graph: Graph, labels: DistanceLabels, tree: Tree, arc: int) -> bool:
    if hop_over(graph, tree, arc) != arc or labels.weight[arc] == np.inf:
        return False
    leads_to_tree = tree.next_arc[tree.head[arc]] != NONE
    return bool(
        leads_to_tree and tree.next_arc[graph.tail[arc]] == NONE and allows(labels.allowed, arc)
    )
