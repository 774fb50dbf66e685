"""Reading stored routes: what they carry, how long they are, and which arcs they take."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, Floats, Ints
from .costs import CostModel, cost_of, rates_of, use_of, weigh
from .detours import allow
from .graph import NONE, DemandByDestination, Graph, end_for, pairs_for
from .jit import inner, kernel
from .load_delta import LoadDelta, add_tonnes
from .shortest_paths import Metric, add_up_chains, weight_between
from .tree import Routes, Tree, cut_count, size_of, unfold

Forest = tuple[Graph, DemandByDestination, Routes]


@kernel
def add_volumes(forest: Forest, destinations: Ints, tree: Tree, volume: Floats) -> None:
    """Add the tonnes that these destinations' trees carry at each position."""
    graph, od, routes = forest
    for destination in destinations:
        unfold(graph, od, routes, destination, tree)
        for node in tree.nodes[1 : size_of(tree)]:
            for position in range(graph.start[tree.next_arc[node]], tree.end[tree.next_arc[node]]):
                volume[position] += tree.flow[node]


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
            for position in range(graph.start[arc], tree.end[arc]):
                resource = model.resource[position]
                load[resource] += use_of(model, rates, resource) * tonnes
                cost += cost_of(model, rates, position) * tonnes
        total, count = total + cost, count + size_of(tree) - 1
    return total, count


@kernel
def measure_routes(
    forest: Forest, metric: Metric, destinations: Ints, space: tuple[Tree, Floats], result: Floats
) -> None:
    """The sum of the weights along the route of each pair bound for these destinations."""
    (graph, od, routes), (tree, weight) = forest, space
    for destination in destinations:
        unfold(graph, od, routes, destination, tree)
        weigh_hops(graph, tree, metric, weight)
        sum_weights(tree, weight, tree.flow)  # the tonnes are not needed
        for pair in pairs_for(od, destination):
            result[pair] = tree.flow[od.origin[pair]]


@kernel
def price_routes(
    forest: Forest,
    model: CostModel,
    price: Floats,
    metric: Metric,
    destinations: Ints,
    space: tuple[Tree, Floats],
    result: Floats,
) -> None:
    """The same under each kind's own costs, and these prices."""
    kind = forest[1].kind
    for index, destination in enumerate(destinations):
        if index == 0 or kind[destination] != kind[destinations[index - 1]]:
            weigh(model, kind[destination], price, metric.step)
            add_up_chains(forest[0], metric)
        measure_routes(forest, metric, destinations[index : index + 1], space, result)


@kernel
def mark_arcs(forest: Forest, destinations: Ints, tree: Tree, bits: Array) -> None:
    """Make a filter that allows each destination only the arcs of its tree."""
    graph, od, routes = forest
    for destination in destinations:
        unfold(graph, od, routes, destination, tree)
        for node in tree.nodes[1 : size_of(tree)]:
            allow(bits[destination], tree.next_arc[node])


def route_arcs(forest: Forest, pairs: Ints) -> tuple[Ints, Ints]:
    """These pairs' positions in the order travelled, end to end, and where each pair's start."""
    first = np.zeros(len(pairs) + 1, np.int64)
    _list_routes(forest, pairs, first, np.zeros(0, np.int32))
    arcs = np.zeros(first[-1], np.int32)
    _list_routes(forest, pairs, first, arcs)
    return arcs, first


@kernel
def _list_routes(forest: Forest, pairs: Ints, first: Ints, arcs: Ints) -> None:
    """Lists as many as there is room for, so that a first call can count them."""
    count = 0
    for index, pair in enumerate(pairs):
        first[index] = count
        arc = first_arc(forest, pair)
        while arc != NONE:
            for position in range(np.int64(forest[0].start[arc]), route_end(forest, pair, arc)):
                if count < len(arcs):
                    arcs[count] = position
                count += 1
            arc = arc_after(forest, pair, arc)
    first[len(pairs)] = count


@inner
def weigh_hops(graph: Graph, tree: Tree, metric: Metric, weight: Floats) -> None:
    """The weight of each arc of the tree's cut chains."""
    for chain in range(len(metric.chain)):
        weight[chain] = metric.chain[chain]
    for arc in tree.cuts[: cut_count(tree)]:
        weight[arc] = weight_between(metric, graph.start[arc], tree.end[arc])
        weight[graph.chain[arc]] = metric.through[tree.end[graph.chain[arc]] - 1]


@inner
def sum_weights(tree: Tree, weight: Floats, along: Floats) -> None:
    """The weight of each node's route in a freshly unfolded tree."""
    along[tree.nodes[0]] = 0.0
    for node in tree.nodes[1 : size_of(tree)]:
        along[node] = weight[tree.next_arc[node]] + along[tree.head[tree.next_arc[node]]]


@inner
def first_arc(forest: Forest, pair: int) -> int:
    graph, od, routes = forest
    if od.origin[pair] == od.root[od.destination[pair]]:
        return NONE
    return int(graph.first_out[od.origin[pair]] - 1 + routes.first_turn[pair])


@inner
def route_end(forest: Forest, pair: int, arc: int) -> int:
    """The position after the last that a pair's route takes in this arc's chain."""
    graph, od, _ = forest
    return np.int64(end_for(graph, arc, od.root[od.destination[pair]]))  # type: ignore[return-value]


@inner
def arc_after(forest: Forest, pair: int, arc: int) -> int:
    """The next arc of a pair's route, or NONE at its end."""
    graph, od, routes = forest
    node, destination = graph.head[arc], od.destination[pair]
    if node == od.root[destination] or route_end(forest, pair, arc) != graph.end[arc]:
        return NONE
    if graph.junction[node] == NONE:
        return int(graph.onward[arc])
    return int(graph.first_out[node] - 1 + routes.turn[destination, graph.junction[node]])


@inner
def add_route(forest: Forest, model: CostModel, pair: int, tonnes: float, delta: LoadDelta) -> None:
    od, arc = forest[1], first_arc(forest, pair)
    rates = rates_of(model, od.kind[od.destination[pair]])
    while arc != NONE:
        add_tonnes(delta, model, rates, forest[0].start[arc], route_end(forest, pair, arc), tonnes)
        arc = arc_after(forest, pair, arc)


@inner
def add_followers(forest: Forest, model: CostModel, pair: int, delta: LoadDelta) -> None:
    """For one tonne of this pair: the parts of its mandated route, and its empties."""
    od, part = forest[1], forest[2].before[pair]
    while part != NONE:
        add_route(forest, model, part, 1.0, delta)
        part = forest[2].before[part]
    if od.back[pair] != NONE:
        add_route(forest, model, od.back[pair], empty_share(od, model, pair), delta)


@inner
def empty_share(od: DemandByDestination, model: CostModel, pair: int) -> float:
    return float(model.empty_share[od.kind[od.destination[pair]]])


@inner
def set_served(forest: Forest, model: CostModel, served: Floats, pair: int, tonnes: float) -> None:
    od, part = forest[1], np.int64(pair)
    while part != NONE:
        served[part], part = tonnes, np.int64(forest[2].before[part])
    if od.back[pair] != NONE:
        served[od.back[pair]] = empty_share(od, model, pair) * tonnes


@kernel
def all_arrive(forest: Forest, visitor: Ints, way: Ints) -> bool:
    """``visitor`` notes, from 1, the first pair that passed each node, and ``way`` its arc.

    Each arc of the graph must be one step.
    """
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
