"""A thread's working space, and the distances that guide its work."""

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Floats, Ints
from .detours import allows, dijkstra
from .distances import Metric, sweep
from .draft import Shift, new_shift
from .graph import NONE, Graph, Inbound, exits
from .heap import Heap, new_heap
from .hierarchy import Hierarchy
from .jit import inner
from .lanes import new_lanes
from .tree import Tree, new_tree


class Layout(NamedTuple):
    """All that stays fixed during a search."""

    graph: Graph
    hierarchy: Hierarchy
    inbound: Inbound
    allowed: Array  # the detour filter


class Desk(NamedTuple):
    tree: Tree
    heap: Heap
    shift: Shift
    distance: Floats  # [node, lane]
    along: Floats  # by node: the weight of its route in the tree
    path: Ints  # arcs
    stream: Array


class Guide(NamedTuple):
    """What shows one destination's freight the way."""

    weight: Floats
    distance: Floats
    allowed: Array


def new_desk(graph: Graph) -> Desk:
    nodes = len(graph.junction)
    space = new_tree(graph), new_heap(len(graph.tail)), new_shift(graph), new_lanes(nodes)
    return Desk(*space, np.zeros(nodes), np.zeros(nodes + 1, np.int32), np.zeros(16, np.uint64))


@inner
def survey(layout: Layout, metric: Metric, batch: Ints, desk: Desk) -> None:
    """Find the distances to a batch of destinations, a lane each."""
    root, allowed = layout.inbound.root, layout.allowed
    if allowed.shape[1] == 0:
        sweep(layout.hierarchy, metric.edge, root, batch, desk.distance)
        return
    # Under a filter each destination has a network of its own, which rules out the hierarchy.
    for lane, destination in enumerate(batch):
        distance, mine = desk.distance[:, lane], allowed[destination]
        dijkstra(layout.graph, metric.arc, mine, root[destination], desk.heap, distance, desk.path)


@inner
def guide_for(layout: Layout, metric: Metric, desk: Desk, batch: Ints, lane: int) -> Guide:
    return Guide(metric.arc, desk.distance[:, lane], layout.allowed[batch[lane]])


@inner
def way_to_tree(graph: Graph, guide: Guide, desk: Desk, node: int, length: int) -> int:
    """Extend ``desk.path`` from this node by the shortest way to the tree; its new length."""
    while desk.tree.next_arc[node] == NONE:
        best, least = NONE, np.inf
        for arc in exits(graph, node):
            through = guide.weight[arc] + guide.distance[graph.head[arc]]
            if through < least and allows(guide.allowed, arc):
                best, least = arc, through
        desk.path[length] = best
        node, length = graph.head[best], length + 1
    return length
