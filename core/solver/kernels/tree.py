"""One destination's tree: unfolded from the compact routes to be worked on, and folded back."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from .graph import NONE, DemandByDestination, Graph, exits, pairs_for
from .jit import inner

ROOT = -2  # in next_arc: the node is the destination itself


class Routes(NamedTuple):
    """Every tree, in memory proportional to destinations × junctions.

    A turn is the number of an arc among those that leave its node, from 1.
    """

    turn: Ints  # [destination, junction]; 0 off the tree
    first_turn: Ints  # by pair
    served: Floats  # by pair
    before: Ints  # by pair: on a mandated route, the part that is taken before it; else NONE


class Tree(NamedTuple):
    """Working space for one tree. Only nodes on a route from an origin belong to it."""

    next_arc: Ints  # by node; NONE off the tree
    flow: Floats  # tonnes that leave the node
    in_degree: Ints  # arcs of the tree that enter the node, and one more if it is an origin
    nodes: Ints  # as unfolded, each node after the one that it leads to; the root is first
    mark: Ints  # by node, for walks
    counters: Ints
    head: Ints  # these three as the graph's, but with the chains cut at the origins and the root
    end: Ints
    onward: Ints
    cuts: Ints  # the arcs that leave those nodes


_SIZE, _STAMP, _CUTS = range(3)


def new_routes(graph: Graph, od: DemandByDestination, rows: int) -> Routes:
    kind = np.min_scalar_type(int(np.diff(graph.first_out).max()))
    junctions = int(graph.junction.max(initial=NONE)) + 1
    turn, first_turn = np.zeros((rows, junctions), kind), np.zeros(len(od.pair), kind)
    return Routes(turn, first_turn, od.demand.copy(), np.full(len(od.pair), NONE, np.int32))


def copy_of(routes: Routes) -> Routes:
    return Routes._make(each.copy() for each in routes)


def new_tree(graph: Graph) -> Tree:
    count = len(graph.junction)
    next_arc, in_degree = np.full(count, NONE, np.int32), np.zeros(count, np.int32)
    # Padded, so that two threads' counters never share a cache line.
    counters = np.zeros(16, np.int64)
    # A node that is pruned and then joins again is listed twice.
    nodes, mark = np.zeros(2 * count, np.uint32), np.zeros(count, np.int64)
    hops = graph.head.copy(), graph.end.copy(), graph.onward.copy(), np.zeros_like(graph.tail)
    return Tree(next_arc, np.zeros(count), in_degree, nodes, mark, counters, *hops)


@inner
def size_of(tree: Tree) -> int:
    return int(tree.counters[_SIZE])


@inner
def fresh_stamp(tree: Tree) -> int:
    """A number that no node is marked with."""
    tree.counters[_STAMP] += 1
    return int(tree.counters[_STAMP])


@inner
def cut_count(tree: Tree) -> int:
    return int(tree.counters[_CUTS])


@inner
def hop_over(graph: Graph, tree: Tree, arc: int) -> int:
    """The arc of the cut chain that takes this one's position."""
    hop = np.int64(graph.chain[arc])
    while tree.end[hop] <= graph.start[arc]:
        hop = np.int64(tree.onward[hop])
    return int(hop)


@inner
def _cut_at(graph: Graph, tree: Tree, node: int) -> None:
    if np.int64(node) < graph.end_nodes:
        return
    for arc in exits(graph, node):
        hop = hop_over(graph, tree, arc)
        if hop != arc:  # or two pairs start here
            tree.head[arc], tree.end[arc], tree.onward[arc] = (
                tree.head[hop],
                tree.end[hop],
                tree.onward[hop],
            )
            tree.head[hop], tree.end[hop], tree.onward[hop] = node, graph.start[arc], arc
            tree.cuts[cut_count(tree)] = arc
            tree.counters[_CUTS] += 1


@inner
def restart(graph: Graph, od: DemandByDestination, destination: int, tree: Tree) -> None:
    """Make the tree this destination's root alone."""
    for arc in tree.cuts[: cut_count(tree)]:
        hop = graph.chain[arc]
        tree.head[hop], tree.end[hop], tree.onward[hop] = (
            graph.head[hop],
            graph.end[hop],
            graph.onward[hop],
        )
    tree.counters[_CUTS] = 0
    _cut_at(graph, tree, od.root[destination])
    for pair in pairs_for(od, destination):
        _cut_at(graph, tree, od.origin[pair])
    for index in range(size_of(tree)):
        tree.next_arc[tree.nodes[index]] = NONE
    tree.counters[_SIZE] = 0
    attach(tree, od.root[destination], ROOT)


@inner
def attach(tree: Tree, node: int, arc: int) -> None:
    tree.next_arc[node], tree.flow[node], tree.in_degree[node] = arc, 0.0, 0
    tree.nodes[size_of(tree)] = node
    tree.counters[_SIZE] += 1


@inner
def unfold(
    graph: Graph, od: DemandByDestination, routes: Routes, destination: int, tree: Tree
) -> None:
    """Trace a destination's tree from its origins, and load it with what they send."""
    restart(graph, od, destination, tree)
    next_arc, flow, in_degree, nodes = tree.next_arc, tree.flow, tree.in_degree, tree.nodes
    size = 1
    for pair in pairs_for(od, destination):
        origin = od.origin[pair]
        node, arc, start = origin, graph.first_out[origin] - 1 + routes.first_turn[pair], size
        while next_arc[node] == NONE:
            if arc == NONE:
                arc = graph.first_out[node] - 1 + routes.turn[destination, graph.junction[node]]
            next_arc[node], flow[node], in_degree[node], nodes[size] = arc, 0.0, 1, node
            size += 1
            node, arc = tree.head[arc], tree.onward[arc]
        in_degree[node] += 1
        flow[origin] += routes.served[pair]
        for step in range((size - start) // 2):
            near, far = start + step, size - 1 - step
            nodes[near], nodes[far] = nodes[far], nodes[near]
    tree.counters[_SIZE] = size
    for index in range(size - 1, 0, -1):
        flow[tree.head[next_arc[nodes[index]]]] += flow[nodes[index]]


@inner
def fold(
    graph: Graph, od: DemandByDestination, tree: Tree, destination: int, routes: Routes, row: int
) -> None:
    """Write down the tree's choices, those at junctions in this row."""
    turn = routes.turn[row]
    for junction in range(len(turn)):
        turn[junction] = 0
    for index in range(1, size_of(tree)):
        node = tree.nodes[index]
        if graph.junction[node] != NONE and tree.next_arc[node] != NONE:
            turn[graph.junction[node]] = tree.next_arc[node] + 1 - graph.first_out[node]
    for pair in pairs_for(od, destination):
        node = od.origin[pair]  # a leg of no length gets 1, as 0 would say that it has no path
        routes.first_turn[pair] = max(tree.next_arc[node] + 1 - graph.first_out[node], 1)


@inner
def copy_tree(
    od: DemandByDestination, destination: int, source: Routes, row: int, target: Routes
) -> None:
    """Copy one destination's routes, whose turns are in this row of the source."""
    source_turn, target_turn = source.turn[row], target.turn[destination]
    for junction in range(len(source_turn)):
        target_turn[junction] = source_turn[junction]
    for pair in pairs_for(od, destination):
        target.first_turn[pair] = source.first_turn[pair]
        copy_served(od, pair, source, target)


@inner
def copy_served(od: DemandByDestination, pair: int, source: Routes, target: Routes) -> None:
    """The empties go with it, although they belong to another tree."""
    target.served[pair], target.before[pair] = source.served[pair], source.before[pair]
    if od.back[pair] != NONE:
        target.served[od.back[pair]] = source.served[od.back[pair]]


@inner
def meeting_point(head: Ints, next_arc: Ints, tree: Tree, one: int, other: int) -> int:
    """The first node that the routes from two different nodes share.

    Walking both by turns keeps the work in proportion to the parts that differ.
    """
    mark, stamp = tree.mark, fresh_stamp(tree)
    mark[one] = mark[other] = stamp
    while True:
        if next_arc[one] >= 0:
            one = head[next_arc[one]]
            if mark[one] == stamp:
                return int(one)
            mark[one] = stamp
        one, other = other, one
