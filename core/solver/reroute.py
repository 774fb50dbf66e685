"""The paper's move, proposed by prices: send all of a node's flow out by another arc."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from .desk import Desk, Guide, way_to_tree
from .detours import allows
from .draft import BUDGET, Shift, shift_by
from .graph import NONE, Graph, Inbound, exits, pairs_for
from .heap import drop_least, push
from .jit import inner
from .market import Climate, Market, unit_cost
from .rng import allowance
from .tree import Tree, attach, fresh_stamp, meeting_point, size_of

_OUT_OF_REACH = 8.0  # temperatures: a move this far uphill is not worth drawing for


class Terms(NamedTuple):
    """What a move is judged by."""

    market: Market
    climate: Climate
    volume: Floats


@inner
def reroute(
    graph: Graph, inbound: Inbound, destination: int, guide: Guide, terms: Terms, desk: Desk
) -> None:
    """Try every promising move in the unfolded tree.

    Nearest first: a chain of stations can only be turned round from its far end.
    """
    tree, size = desk.tree, 0
    for node in tree.nodes[1 : size_of(tree)]:
        if graph.junction[node] != NONE:
            size = _propose(graph, guide, terms.climate, desk, node, size)
    stamp = fresh_stamp(tree)  # two stations may share a node
    for pair in pairs_for(inbound, destination):
        node = inbound.origin[pair]
        if graph.junction[node] == NONE and tree.mark[node] != stamp:
            tree.mark[node] = stamp
            size = _propose(graph, guide, terms.climate, desk, node, size)
    while size:
        arc = desk.heap.items[0]
        size = drop_least(desk.heap, size)
        if tree.next_arc[graph.tail[arc]] != NONE:  # or an earlier move has pruned the node
            _try_move(graph, guide, terms, desk, arc)


@inner
def _propose(graph: Graph, guide: Guide, climate: Climate, desk: Desk, node: int, size: int) -> int:
    """Queue the node's other arcs that start a shorter way than its own, or might pay."""
    current, tonnes = desk.tree.next_arc[node], desk.tree.flow[node]
    least = guide.weight[current] + guide.distance[graph.head[current]] - climate.inertia
    most = _OUT_OF_REACH * climate.temperature
    for arc in exits(graph, node):
        through = guide.weight[arc] + guide.distance[graph.head[arc]]
        if arc == current or not allows(guide.allowed, arc):
            continue
        if through < least or (
            _pays(climate, through - desk.along[node], tonnes, most)
            and _pays(climate, _estimate(graph, guide, desk, arc), tonnes, most)
        ):
            size = push(desk.heap, size, through, arc)
    return size


@inner
def _estimate(graph: Graph, guide: Guide, desk: Desk, arc: int) -> float:
    """What the move adds for its first tonne. The energy is convex, so the rest add no less."""
    path = desk.path[: _find_path(graph, guide, desk, arc)]
    entry = graph.head[path[-1]]
    if entry == graph.tail[arc]:
        return np.inf
    extra = desk.along[entry] - desk.along[graph.tail[arc]]
    for step in path:
        extra += guide.weight[step]
    return float(extra)


@inner
def _find_path(graph: Graph, guide: Guide, desk: Desk, arc: int) -> int:
    desk.path[0] = arc
    return way_to_tree(graph, guide, desk, graph.head[arc], 1)


@inner
def _pays(climate: Climate, extra: float, tonnes: float, granted: float) -> bool:
    """Whether to accept this extra cost a tonne. Routes with no tonnes take any shorter way."""
    extra += climate.inertia
    return extra < 0 or (extra < climate.reach and 0 < tonnes * extra < granted)


@inner
def _try_move(graph: Graph, guide: Guide, terms: Terms, desk: Desk, arc: int) -> None:
    """Leave by this arc and then by the shortest way to the tree, if Metropolis's rule agrees."""
    tree, node, climate = desk.tree, graph.tail[arc], terms.climate
    path = desk.path[: _find_path(graph, guide, desk, arc)]
    entry, tonnes = graph.head[path[-1]], max(tree.flow[node], 0.0)
    if entry == node or size_of(tree) + len(path) > len(tree.nodes):
        return
    join = meeting_point(graph.head, tree.next_arc, tree, entry, node)
    if join == node:  # a cycle
        return
    extra = route_cost(graph, terms, desk, entry, join, 0.0, tonnes)
    extra -= route_cost(graph, terms, desk, node, join, -tonnes, tonnes)
    for step in path:
        volume = terms.volume[step] + desk.shift.tonnes[step]
        extra += unit_cost(terms.market, climate, step, volume, tonnes)
    granted = allowance(desk.stream, climate.temperature) if climate.temperature else 0.0
    if _pays(climate, extra, tonnes, granted):
        desk.shift.tally[BUDGET] += granted - min(climate.inertia, 0.0) * tonnes
        send(graph, tree, desk.shift, node, join, -tonnes)
        _rehang(graph, tree, path)
        send(graph, tree, desk.shift, node, join, tonnes)


@inner
def route_cost(
    graph: Graph, terms: Terms, desk: Desk, node: int, end: int, offset: float, tonnes: float
) -> float:
    """The mean cost of these tonnes along the tree, on top of its volumes plus the offset."""
    total = 0.0
    while node != end:
        arc = desk.tree.next_arc[node]
        volume = terms.volume[arc] + desk.shift.tonnes[arc] + offset
        total += unit_cost(terms.market, terms.climate, arc, volume, tonnes)
        node = graph.head[arc]
    return total


@inner
def send(graph: Graph, tree: Tree, shift: Shift, node: int, end: int, tonnes: float) -> None:
    while node != end:
        tree.flow[node] += tonnes
        shift_by(shift, tree.next_arc[node], tonnes)
        node = graph.head[tree.next_arc[node]]


@inner
def _rehang(graph: Graph, tree: Tree, path: Ints) -> None:
    """Hang the path's first node from the path, and prune the nodes that this leaves unfed."""
    left = graph.head[tree.next_arc[graph.tail[path[0]]]]
    tree.next_arc[graph.tail[path[0]]] = path[0]
    for arc in path[1:]:
        attach(tree, graph.tail[arc], arc)
        tree.feeders[graph.tail[arc]] = 1
    tree.feeders[graph.head[path[-1]]] += 1
    tree.feeders[left] -= 1
    while tree.feeders[left] == 0:
        arc, tree.next_arc[left] = tree.next_arc[left], NONE
        left = graph.head[arc]
        tree.feeders[left] -= 1
