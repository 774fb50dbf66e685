"""The distances that guide a thread's work, for a batch of destinations of one kind."""

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints
from .costs import weigh
from .detours import allows, dijkstra
from .graph import NONE, Graph, exits, pairs_for
from .jit import inner, kernel
from .shortest_paths import (
    LANES,
    Metric,
    add_up_chains,
    customise,
    distance_from,
    forbid_free_arcs,
    sweep,
)
from .tracing import weigh_hops
from .tree import cut_count
from .workspace import StaticData, Workspace


class DistanceLabels(NamedTuple):
    """What shows one destination's freight the way."""

    weight: Floats
    distance: Floats
    allowed: Array


@inner
def set_metric(
    static: StaticData, kind: int, price: Floats, metric: Metric, to_follow: bool
) -> None:
    weigh(static.model, kind, price, metric.step)
    if to_follow:
        forbid_free_arcs(metric.step, static.model.prohibitive)
    add_up_chains(static.graph, metric)
    customise(static.hierarchy, metric)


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
        set_metric(static, kind, price, metric, to_follow)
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
    graph, od, start = static.graph, static.od, 0
    while start < len(destinations):
        batch = destinations[start : begin_batch(static, price, metric, destinations, start, False)]
        sweep(graph, static.hierarchy, metric, od.root, batch, distance)
        for lane, destination in enumerate(batch):
            mine, root = distance[:, lane], od.root[destination]
            for pair in pairs_for(od, destination):
                result[pair] = distance_from(graph, metric, mine, od.origin[pair], root)
        start += len(batch)


@inner
def compute_distances(
    static: StaticData, metric: Metric, batch: Ints, workspace: Workspace
) -> None:
    """To a batch of destinations, a lane each. A filter gives each a network of its own instead."""
    if static.allowed.shape[1] == 0:
        sweep(static.graph, static.hierarchy, metric, static.od.root, batch, workspace.distance)


@inner
def labels_for(
    static: StaticData, metric: Metric, workspace: Workspace, batch: Ints, lane: int
) -> DistanceLabels:
    """Once the workspace's tree is that of this destination."""
    graph, tree, root = static.graph, workspace.tree, static.od.root[batch[lane]]
    distance, allowed = workspace.distance[:, lane], static.allowed[batch[lane]]
    weigh_hops(graph, tree, metric, workspace.weight)
    if len(allowed):
        dijkstra(
            graph, workspace.weight, allowed, root, (tree, workspace.heap), distance, workspace.path
        )
    else:
        for arc in tree.cuts[: cut_count(tree)]:
            if arc == graph.first_out[graph.tail[arc]]:
                distance[graph.tail[arc]] = distance_from(
                    graph, metric, distance, graph.tail[arc], root
                )
        distance[root] = 0.0
    return DistanceLabels(workspace.weight, distance, allowed)


@inner
def way_to_tree(
    graph: Graph, labels: DistanceLabels, workspace: Workspace, node: int, length: int
) -> int:
    """Extend ``workspace.path`` from this node by the shortest way to the tree; its new length."""
    while workspace.tree.next_arc[node] == NONE:
        best, least = NONE, np.inf
        for arc in exits(graph, node):
            through = labels.weight[arc] + labels.distance[workspace.tree.head[arc]]
            if through < least and allows(labels.allowed, arc):
                best, least = arc, through
        workspace.path[length] = best
        node, length = workspace.tree.head[best], length + 1
    return length
