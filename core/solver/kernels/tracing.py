"""Reading stored routes: what they carry, how long they are, and which arcs they take."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csc_matrix

from ...arrays import Array, Floats, Ints
from ...plan import Plan
from .detours import allow
from .graph import NONE, DemandByDestination, Graph, build_graph, group_by_destination, pairs_for
from .jit import inner, kernel
from .tree import Routes, Tree, size_of, unfold

Forest = tuple[Graph, DemandByDestination, Routes]


@kernel
def add_volumes(forest: Forest, destinations: Ints, tree: Tree, volume: Floats) -> int:
    """Add what these destinations' trees carry to the volumes; the number of arcs in them."""
    graph, od, routes = forest
    count = 0
    for destination in destinations:
        unfold(graph, od, routes, destination, tree)
        count += size_of(tree) - 1
        for node in tree.nodes[1 : size_of(tree)]:
            volume[tree.next_arc[node]] += tree.flow[node]
    return count


@kernel
def measure_routes(
    forest: Forest, weight: Floats, destinations: Ints, tree: Tree, result: Floats
) -> None:
    """The sum of the weights along the route of each pair bound for these destinations."""
    graph, od, routes = forest
    for destination in destinations:
        unfold(graph, od, routes, destination, tree)
        sum_weights(graph, tree, weight, tree.flow)  # the tonnes are not needed
        for pair in pairs_for(od, destination):
            result[pair] = tree.flow[od.origin[pair]]


@kernel
def mark_arcs(forest: Forest, destinations: Ints, tree: Tree, bits: Array) -> None:
    """Make a filter that allows each destination only the arcs of its tree."""
    graph, od, routes = forest
    for destination in destinations:
        unfold(graph, od, routes, destination, tree)
        for node in tree.nodes[1 : size_of(tree)]:
            allow(bits[destination], tree.next_arc[node])


def route_arcs(forest: Forest, pairs: Ints) -> tuple[Ints, Ints]:
    """These pairs' arcs in the order travelled, end to end, and where each pair's start."""
    first = np.zeros(len(pairs) + 1, np.int64)
    _list_routes(forest, pairs, first, np.zeros(0, np.int32))
    arcs = np.zeros(first[-1], np.int32)
    _list_routes(forest, pairs, first, arcs)
    return arcs, first


def route_matrix(forest: Forest, pairs: Ints) -> csc_matrix:
    """[arc, pair]: 1 where the pair's route takes the arc."""
    arcs, first = route_arcs(forest, pairs)
    return csc_matrix((np.ones(len(arcs)), arcs, first), (len(forest[0].tail), len(pairs)))


@kernel
def _list_routes(forest: Forest, pairs: Ints, first: Ints, arcs: Ints) -> None:
    """Lists as many arcs as there is room for, so that a first call can count them."""
    count = 0
    for index, pair in enumerate(pairs):
        first[index] = count
        arc = first_arc(forest, pair)
        while arc != NONE:
            if count < len(arcs):
                arcs[count] = arc
            count += 1
            arc = arc_after(forest, pair, arc)
    first[len(pairs)] = count


@inner
def sum_weights(graph: Graph, tree: Tree, weight: Floats, along: Floats) -> None:
    """The weight of each node's route in a freshly unfolded tree."""
    along[tree.nodes[0]] = 0.0
    for node in tree.nodes[1 : size_of(tree)]:
        along[node] = weight[tree.next_arc[node]] + along[graph.head[tree.next_arc[node]]]


@inner
def first_arc(forest: Forest, pair: int) -> int:
    graph, od, routes = forest
    return int(graph.first_out[od.origin[pair]] - 1 + routes.first_turn[pair])


@inner
def arc_after(forest: Forest, pair: int, arc: int) -> int:
    """The next arc of a pair's route, or NONE at its end."""
    graph, od, routes = forest
    node, destination = graph.head[arc], od.destination[pair]
    if node == od.root[destination]:
        return NONE
    if graph.junction[node] == NONE:
        return int(graph.onward[arc])
    return int(graph.first_out[node] - 1 + routes.turn[destination, graph.junction[node]])


def forest_of(plan: Plan) -> Forest:
    """A finished plan's trees, as the kernels' arrays again."""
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
