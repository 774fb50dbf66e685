"""The move: send all of a node's flow out by another arc.

It is the paper's own. Here prices propose it, where the paper draws it at random.
"""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ..kernels.costs import CostModel, Rates, cost_of, use_of
from ..kernels.detours import allows
from ..kernels.distances import DistanceLabels, way_to_tree
from ..kernels.graph import NONE, Graph, exits
from ..kernels.heap import drop_least, push
from ..kernels.jit import inner
from ..kernels.load_delta import THRESHOLD, add_tonnes
from ..kernels.rng import metropolis_threshold
from ..kernels.tree import Tree, attach, meeting_point, size_of
from ..kernels.workspace import Workspace
from .penalty import PenaltyState, RoundParams, unit_charge

_MAX_TEMPERATURES = 8.0  # a move so many temperatures uphill passes 1 time in 3,000: skip it


class MoveCosts(NamedTuple):
    """What a move is judged by."""

    penalties: PenaltyState
    params: RoundParams
    load: Floats
    model: CostModel
    rates: Rates  # of the kind in hand


@inner
def reroute(
    graph: Graph,
    labels: DistanceLabels,
    costs: MoveCosts,
    workspace: Workspace,
) -> None:
    """Try every promising move in the unfolded tree.

    Nearest first: a chain of stations can only be turned round from its far end.
    """
    tree, size = workspace.tree, 0
    for node in tree.nodes[1 : size_of(tree)]:
        size = _propose(graph, labels, costs.params, workspace, node, size)
    while size:
        arc = workspace.heap.items[0]
        size = drop_least(workspace.heap, size)
        if tree.next_arc[graph.tail[arc]] != NONE:  # or an earlier move has pruned the node
            _try_move(graph, labels, costs, workspace, arc)


@inner
def _propose(
    graph: Graph,
    labels: DistanceLabels,
    params: RoundParams,
    workspace: Workspace,
    node: int,
    size: int,
) -> int:
    """Queue the node's other arcs that start a shorter way than its own, or might pay."""
    tree = workspace.tree
    current, tonnes = tree.next_arc[node], tree.flow[node]
    least = labels.weight[current] + labels.distance[tree.head[current]] - params.min_gain
    most = _MAX_TEMPERATURES * params.temperature
    reach = (min(params.max_uphill, most / tonnes) if most * tonnes > 0 else 0.0) - params.min_gain
    for arc in exits(graph, node):
        through = labels.weight[arc] + labels.distance[tree.head[arc]]
        if arc == current or through >= max(least, workspace.along[node] + reach):
            continue
        if (through < least and allows(labels.allowed, arc)) or (
            is_way_out(labels, workspace, node, arc, reach)
            and _estimate(graph, labels, workspace, arc) < reach
        ):
            size = push(workspace.heap, size, through, arc)
    return size


@inner
def is_way_out(
    labels: DistanceLabels, workspace: Workspace, node: int, arc: int, reach: float
) -> bool:
    """Whether leaving by this arc might add less than so much to the cost of a tonne."""
    tree = workspace.tree
    head = tree.head[arc]
    rest = labels.distance[head] if tree.next_arc[head] == NONE else workspace.along[head]
    is_near = labels.weight[arc] + rest < workspace.along[node] + reach
    turns_back = tree.next_arc[head] >= 0 and tree.head[tree.next_arc[head]] == node
    return bool(is_near and not turns_back and allows(labels.allowed, arc))


@inner
def _estimate(graph: Graph, labels: DistanceLabels, workspace: Workspace, arc: int) -> float:
    """What the move adds for its first tonne. The energy is convex, so the rest add no less."""
    path = workspace.path[: find_path(graph, labels, workspace, arc)]
    entry = workspace.tree.head[path[-1]]
    if entry == graph.tail[arc]:
        return np.inf
    extra = workspace.along[entry] - workspace.along[graph.tail[arc]]
    for step in path:
        extra += labels.weight[step]
    return float(extra)


@inner
def find_path(graph: Graph, labels: DistanceLabels, workspace: Workspace, arc: int) -> int:
    workspace.path[0] = arc
    return way_to_tree(graph, labels, workspace, workspace.tree.head[arc], 1)


@inner
def _pays(params: RoundParams, extra: float, tonnes: float, threshold: float) -> bool:
    """Whether to accept this extra cost a tonne. Routes with no tonnes take any shorter way."""
    extra += params.min_gain
    return extra < 0 or (extra < params.max_uphill and 0 < tonnes * extra < threshold)


@inner
def _try_move(
    graph: Graph, labels: DistanceLabels, costs: MoveCosts, workspace: Workspace, arc: int
) -> None:
    """Leave by this arc and then by the shortest way to the tree, if Metropolis's rule agrees."""
    tree, node, params = workspace.tree, graph.tail[arc], costs.params
    path = workspace.path[: find_path(graph, labels, workspace, arc)]
    entry, tonnes = workspace.tree.head[path[-1]], max(tree.flow[node], 0.0)
    if entry == node or size_of(tree) + len(path) > len(tree.nodes):
        return
    join = meeting_point(tree.head, tree.next_arc, tree, entry, node)
    if join == node:  # a cycle
        return
    extra = _route_cost(graph, costs, workspace, entry, join, 0.0, tonnes)
    extra -= _route_cost(graph, costs, workspace, node, join, -tonnes, tonnes)
    for step in path:
        extra += _unit_cost(graph, costs, workspace, step, 0.0, tonnes)
    threshold = (
        metropolis_threshold(workspace.stream, params.temperature) if params.temperature else 0.0
    )
    if _pays(params, extra, tonnes, threshold):
        workspace.delta.tally[THRESHOLD] += threshold - min(params.min_gain, 0.0) * tonnes
        _send(graph, costs, workspace, node, join, -tonnes)
        _reattach(graph, tree, path)
        _send(graph, costs, workspace, node, join, tonnes)


@inner
def _route_cost(
    graph: Graph,
    costs: MoveCosts,
    workspace: Workspace,
    node: int,
    end: int,
    offset: float,
    tonnes: float,
) -> float:
    """The mean cost of these tonnes along the tree, on top of its loads and the offset."""
    total = 0.0
    while node != end:
        arc = workspace.tree.next_arc[node]
        total += _unit_cost(graph, costs, workspace, arc, offset, tonnes)
        node = workspace.tree.head[arc]
    return total


@inner
def _unit_cost(
    graph: Graph, costs: MoveCosts, workspace: Workspace, arc: int, offset: float, tonnes: float
) -> float:
    total = 0.0
    for position in range(graph.start[arc], workspace.tree.end[arc]):
        resource = costs.model.resource[position]
        use = use_of(costs.model, costs.rates, resource)
        load = costs.load[resource] + workspace.delta.load[resource] + use * offset
        charge = unit_charge(costs.penalties, costs.params, resource, load, use * tonnes)
        total += cost_of(costs.model, costs.rates, position) + use * charge
    return total


@inner
def _send(
    graph: Graph, costs: MoveCosts, workspace: Workspace, node: int, end: int, tonnes: float
) -> None:
    tree = workspace.tree
    while node != end:
        arc = tree.next_arc[node]
        tree.flow[node] += tonnes
        add_tonnes(
            workspace.delta, costs.model, costs.rates, graph.start[arc], tree.end[arc], tonnes
        )
        node = tree.head[arc]


@inner
def _reattach(graph: Graph, tree: Tree, path: Ints) -> None:
    """Hang the path's first node from the path, and prune the nodes that this leaves unfed."""
    left = tree.head[tree.next_arc[graph.tail[path[0]]]]
    tree.next_arc[graph.tail[path[0]]] = path[0]
    for arc in path[1:]:
        attach(tree, graph.tail[arc], arc)
        tree.in_degree[graph.tail[arc]] = 1
    tree.in_degree[tree.head[path[-1]]] += 1
    tree.in_degree[left] -= 1
    while tree.in_degree[left] == 0:
        arc, tree.next_arc[left] = tree.next_arc[left], NONE
        left = tree.head[arc]
        tree.in_degree[left] -= 1
