"""A thread's working space, and the distances that guide its work."""

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Flags, Floats, Ints
from .detours import allows, dijkstra
from .graph import NONE, DemandByDestination, Graph, exits
from .heap import Heap, new_heap
from .hierarchy import Hierarchy
from .jit import inner
from .shortest_paths import Metric, new_lanes, sweep
from .tree import Tree, new_tree


class VolumeDelta(NamedTuple):
    """What the draft in hand does to the volumes."""

    tonnes: Floats  # by arc
    is_listed: Flags
    arcs: Ints
    tally: Floats


# In a tally: the arcs listed, the rise that Metropolis's rule allows, and the cost of the unserved.
LISTED, THRESHOLD, UNSERVED_COST = range(3)


def new_delta(graph: Graph) -> VolumeDelta:
    arcs = len(graph.tail)
    return VolumeDelta(
        np.zeros(arcs), np.zeros(arcs, np.bool_), np.zeros(arcs, np.int32), np.zeros(16)
    )


@inner
def add_to_delta(delta: VolumeDelta, arc: int, tonnes: float) -> None:
    delta.tonnes[arc] += tonnes
    if not delta.is_listed[arc]:
        delta.is_listed[arc] = True
        delta.arcs[int(delta.tally[LISTED])] = arc
        delta.tally[LISTED] += 1


class StaticData(NamedTuple):
    """All that stays fixed during a search."""

    graph: Graph
    hierarchy: Hierarchy
    od: DemandByDestination
    allowed: Array  # the detour filter


class Workspace(NamedTuple):
    tree: Tree
    heap: Heap
    delta: VolumeDelta
    distance: Floats  # [node, lane]
    along: Floats  # by node: the weight of its route in the tree
    path: Ints  # arcs
    stream: Array


class DistanceLabels(NamedTuple):
    """What shows one destination's freight the way."""

    weight: Floats
    distance: Floats
    allowed: Array


def new_workspace(graph: Graph) -> Workspace:
    nodes = len(graph.junction)
    space = new_tree(graph), new_heap(len(graph.tail)), new_delta(graph), new_lanes(nodes)
    return Workspace(
        *space, np.zeros(nodes), np.zeros(nodes + 1, np.int32), np.zeros(16, np.uint64)
    )


@inner
def compute_distances(
    static: StaticData, metric: Metric, batch: Ints, workspace: Workspace
) -> None:
    """Find the distances to a batch of destinations, a lane each."""
    root, allowed = static.od.root, static.allowed
    if allowed.shape[1] == 0:
        sweep(static.hierarchy, metric.edge, root, batch, workspace.distance)
        return
    # Under a filter each destination has a network of its own, which rules out the hierarchy.
    for lane, destination in enumerate(batch):
        distance, mine = workspace.distance[:, lane], allowed[destination]
        dijkstra(
            static.graph,
            metric.arc,
            mine,
            root[destination],
            workspace.heap,
            distance,
            workspace.path,
        )


@inner
def labels_for(
    static: StaticData, metric: Metric, workspace: Workspace, batch: Ints, lane: int
) -> DistanceLabels:
    return DistanceLabels(metric.arc, workspace.distance[:, lane], static.allowed[batch[lane]])


@inner
def way_to_tree(
    graph: Graph, labels: DistanceLabels, workspace: Workspace, node: int, length: int
) -> int:
    """Extend ``workspace.path`` from this node by the shortest way to the tree; its new length."""
    while workspace.tree.next_arc[node] == NONE:
        best, least = NONE, np.inf
        for arc in exits(graph, node):
            through = labels.weight[arc] + labels.distance[graph.head[arc]]
            if through < least and allows(labels.allowed, arc):
                best, least = arc, through
        workspace.path[length] = best
        node, length = graph.head[best], length + 1
    return length
