"""The distances that guide a thread's work, for a batch of destinations of one kind."""

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints
from .costs import weigh
from .detours import allows, dijkstra
from .graph import NONE, Graph, exits, pairs_for
from .jit import inner, kernel
from .shortest_paths import LANES, Metric, customise, forbid_free_arcs, sweep
from .workspace import StaticData, Workspace


class DistanceLabels(NamedTuple):
    """What shows one destination's freight the way."""

    weight: Floats
    distance: Floats
    allowed: Array


@inner
def begin_batch(
    static: StaticData,
    price: Floats,
    metric: Metric,
    destinations: Ints,
    start: int,
    to_follow: bool,
) -> int:
    """Set the metric for the kind of the batch that starts here, and give the batch's end."""
    kind = static.od.kind[destinations[start]]
    if start == 0 or static.od.kind[destinations[start - 1]] != kind:
        weigh(static.model, kind, price, metric.arc)
        if to_follow:
            forbid_free_arcs(metric.arc)
        customise(static.hierarchy, metric)
    end = min(start + LANES, len(destinations))
    while static.od.kind[destinations[end - 1]] != kind:
        end -= 1
    return end


@kernel
def measure_pairs(
    static: StaticData,
    price: Floats,
    metric: Metric,
    destinations: Ints,
    distance: Floats,
    result: Floats,
) -> None:
    """The shortest distance of each pair bound for these destinations, whatever the filter."""
    od, start = static.od, 0
    while start < len(destinations):
        batch = destinations[start : begin_batch(static, price, metric, destinations, start, False)]
        sweep(static.hierarchy, metric.edge, od.root, batch, distance)
        for lane in range(len(batch)):
            for pair in pairs_for(od, batch[lane]):
                result[pair] = distance[od.origin[pair], lane]
        start += len(batch)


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
