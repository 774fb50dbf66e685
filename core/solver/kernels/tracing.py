"""Reading stored routes: what they carry, how long they are, and which arcs they take."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, Floats, Ints
from .costs import CostModel, cost_of, rates_of, use_of, weigh
from .detours import allow
from .graph import NONE, DemandByDestination, Graph, pairs_for
from .jit import inner, kernel
from .load_delta import LoadDelta, add_tonnes
from .tree import Routes, Tree, size_of, unfold

Forest = tuple[Graph, DemandByDestination, Routes]


@kernel
def add_volumes(forest: Forest, destinations: Ints, tree: Tree, volume: Floats) -> None:
    """Add the tonnes that these destinations' trees carry on each arc."""
    graph, od, routes = forest
    for destination in destinations:
        unfold(graph, od, routes, destination, tree)
        for node in tree.nodes[1 : size_of(tree)]:
            volume[tree.next_arc[node]] += tree.flow[node]


@kernel
def add_loads(
    forest: Forest, model: CostModel, destinations: Ints, tree: Tree, load: Floats
) -> tuple[float, int]:
    """Add what these trees put on each resource. Gives their cost, and their number of arcs."""
    graph, od, routes = forest
    total, count = 0.0, 0
    for destination in destinations:
        unfold(graph, od, routes, destination, tree)
        rates, cost = rates_of(model, od.kind[destination]), 0.0
        for node in tree.nodes[1 : size_of(tree)]:
            arc, tonnes = tree.next_arc[node], tree.flow[node]
            load[model.resource[arc]] += use_of(model, rates, model.resource[arc]) * tonnes
            cost += cost_of(model, rates, arc) * tonnes
        total, count = total + cost, count + size_of(tree) - 1
    return total, count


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
def price_routes(
    forest: Forest,
    model: CostModel,
    price: Floats,
    destinations: Ints,
    space: tuple[Tree, Floats],
    result: Floats,
) -> None:
    """The same under each kind's own costs, and these prices."""
    (tree, weight), kind = space, forest[1].kind
    for index, destination in enumerate(destinations):
        if index == 0 or kind[destination] != kind[destinations[index - 1]]:
            weigh(model, kind[destination], price, weight)
        measure_routes(forest, weight, destinations[index : index + 1], tree, result)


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


@inner
def add_route(forest: Forest, model: CostModel, pair: int, tonnes: float, delta: LoadDelta) -> None:
    od, arc = forest[1], first_arc(forest, pair)
    rates = rates_of(model, od.kind[od.destination[pair]])
    while arc != NONE:
        add_tonnes(delta, model, rates, arc, tonnes)
        arc = arc_after(forest, pair, arc)


@inner
def add_empties(forest: Forest, model: CostModel, pair: int, delta: LoadDelta) -> None:
    """Those that come back for one tonne of this pair."""
    od = forest[1]
    if od.back[pair] != NONE:
        add_route(forest, model, od.back[pair], empty_share(od, model, pair), delta)


@inner
def empty_share(od: DemandByDestination, model: CostModel, pair: int) -> float:
    return float(model.empty_share[od.kind[od.destination[pair]]])


@inner
def set_served(
    od: DemandByDestination, model: CostModel, served: Floats, pair: int, tonnes: float
) -> None:
    served[pair] = tonnes
    if od.back[pair] != NONE:
        served[od.back[pair]] = empty_share(od, model, pair) * tonnes


@kernel
def all_arrive(forest: Forest, visitor: Ints, way: Ints) -> bool:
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
