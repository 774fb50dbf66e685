"""Shortest distances to eight destinations at a time, by one sweep down the hierarchy.

Each destination has a lane of a vector register. numba does not find that instruction by itself.
"""

from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ...arrays import Floats, Ints
from .graph import NONE, Graph, chain_count, end_for, exits
from .hierarchy import Hierarchy
from .jit import inner, kernel

LANES = 8


def new_lanes(rows: int) -> Floats:
    """A [row, lane] table in which each row fills one cache line."""
    memory = np.empty((rows + 1) * LANES)
    skip = -memory.ctypes.data // memory.itemsize % LANES
    return memory[skip : skip + rows * LANES].reshape(rows, LANES)


def _relax(_typing: Any, table: Any, row: Any, other: Any, weight: Any) -> Any:
    """``table[row] = minimum(table[row], table[other] + weight)``; whether anything fell."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = ir.VectorType(ir.DoubleType(), LANES)
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        rows = builder.bitcast(data, vector.as_pointer())
        target, source = (builder.gep(rows, [index]) for index in arguments[1:3])
        spread = ir.Constant(vector, ir.Undefined)
        for lane in range(LANES):
            spread = builder.insert_element(spread, arguments[3], ir.IntType(32)(lane))
        old = builder.load(target, align=8)
        new = builder.fadd(builder.load(source, align=8), spread)
        fell = builder.fcmp_ordered("<", new, old)
        builder.store(builder.select(fell, new, old), target, align=8)
        mask = ir.IntType(LANES)
        return builder.icmp_unsigned("!=", builder.bitcast(fell, mask), mask(0))

    return types.boolean(table, types.intp, types.intp, types.float64), generate


relax = intrinsic(_relax)


class Metric(NamedTuple):
    """Weights to search under."""

    step: Floats  # by position
    before: Floats  # by position: the sum along its chain, without it
    through: Floats  # and with it
    chain: Floats
    edge: Floats  # the hierarchy's


def new_metric(graph: Graph, edges: int = 0) -> Metric:
    by_position = (np.zeros(len(graph.tail)) for _ in range(3))
    return Metric._make(
        [*by_position, np.zeros(graph.first_out[graph.end_nodes]), np.zeros(2 * edges)]
    )


@kernel
def add_up_chains(graph: Graph, metric: Metric) -> None:
    """A chain is barred as a whole, or not at all."""
    for chain in range(chain_count(graph)):
        total = 0.0
        for position in range(graph.start[chain], graph.end[chain]):
            metric.before[position] = total if total < np.inf else 0.0
            total += metric.step[position]
            metric.through[position] = total
        metric.chain[chain] = total


@inner
def weight_between(metric: Metric, start: int, end: int) -> float:
    return float(metric.through[end - 1] - metric.before[start])


@kernel
def customise(hierarchy: Hierarchy, metric: Metric) -> None:
    """Give each edge the weight of the shortest way through the nodes folded into it."""
    weight, triangles = metric.edge, hierarchy.triangles
    for slot in range(len(weight)):
        weight[slot] = np.inf
    for index, arc in enumerate(hierarchy.arcs):
        slot = hierarchy.weight_of_arc[index]
        weight[slot] = min(weight[slot], metric.chain[arc])
    for row in range(len(triangles)):
        low, high, between = 2 * triangles[row, 0], 2 * triangles[row, 1], 2 * triangles[row, 2]
        weight[between] = min(weight[between], weight[low + 1] + weight[high])
        weight[between + 1] = min(weight[between + 1], weight[high + 1] + weight[low])


@kernel
def forbid_free_arcs(weight: Floats, most: float) -> None:
    """Lift weights of 0 just above rounding error, so that following distances cannot circle.

    A weight above ``most`` is cut to that, or its rounding error would drown all the others.
    """
    total = 0.0
    for arc in range(len(weight)):
        if weight[arc] < np.inf:
            weight[arc] = min(weight[arc], most)
            total += weight[arc]
    least = total * 1e-14 if total > 0 else 1.0
    for arc in range(len(weight)):
        weight[arc] = max(weight[arc], least)


@kernel
def sweep(
    graph: Graph,
    hierarchy: Hierarchy,
    metric: Metric,
    root: Ints,
    destinations: Ints,
    distance: Floats,
) -> None:
    """Fill ``distance[node, lane]`` at the chains' ends, for up to LANES destinations."""
    weight = metric.edge
    for node in range(graph.end_nodes):
        for lane in range(LANES):
            distance[node, lane] = np.inf
    for lane in range(len(destinations)):
        node, mine = root[destinations[lane]], distance[:, lane]
        if np.int64(node) < graph.end_nodes:
            _climb_from_root(hierarchy, weight, node, mine)
        else:
            for arc in exits(graph, node):
                _climb(
                    hierarchy,
                    weight,
                    graph.tail[graph.chain[arc]],
                    metric.through[graph.start[arc] - 1],
                    mine,
                )
    passes = 0
    while _relax_core(hierarchy, weight, distance, passes % 2 == 1):
        passes += 1
    first_edge, upper = hierarchy.first_edge, hierarchy.upper
    for rank in range(hierarchy.core_start - 1, -1, -1):
        node = hierarchy.node[rank]
        for edge in range(first_edge[rank], first_edge[rank + 1]):
            relax(distance, node, upper[edge], weight[2 * edge])


@inner
def distance_from(graph: Graph, metric: Metric, distance: Floats, node: int, root: int) -> float:
    """After a sweep."""
    if np.int64(node) < graph.end_nodes:
        return float(distance[node])
    least = 0.0 if node == root else np.inf
    for arc in exits(graph, node):
        end = end_for(graph, arc, root)
        rest = distance[graph.head[arc]] if end == graph.end[arc] else 0.0
        least = min(least, weight_between(metric, graph.start[arc], end) + rest)
    return least


@inner
def _climb_from_root(hierarchy: Hierarchy, weight: Floats, node: int, distance: Floats) -> None:
    """No edges join the neighbours of a source or a sink, so each needs a climb of its own."""
    rank = hierarchy.rank[node]
    _climb(hierarchy, weight, node, 0.0, distance)
    if rank < hierarchy.through_start:
        for edge in range(hierarchy.first_edge[rank], hierarchy.first_edge[rank + 1]):
            _climb(hierarchy, weight, hierarchy.upper[edge], weight[2 * edge + 1], distance)


@inner
def _climb(hierarchy: Hierarchy, weight: Floats, node: int, own: float, distance: Floats) -> None:
    """Distances by way of this node from the nodes above it, by ways that only descend."""
    distance[node] = min(distance[node], own)
    rank = hierarchy.rank[node]
    while rank != NONE and rank < hierarchy.core_start:
        here = distance[hierarchy.node[rank]]
        for edge in range(hierarchy.first_edge[rank], hierarchy.first_edge[rank + 1]):
            upper = hierarchy.upper[edge]
            distance[upper] = min(distance[upper], here + weight[2 * edge + 1])
        rank = hierarchy.parent[rank]


@inner
def _relax_core(hierarchy: Hierarchy, weight: Floats, distance: Floats, backwards: bool) -> bool:
    """One Bellman-Ford pass over the core; whether it shortened anything.

    Passes in alternate directions need fewer repeats.
    """
    fell, first, count = False, hierarchy.core_start, len(hierarchy.node)
    for index in range(count - first):
        rank = count - 1 - index if backwards else first + index
        node = hierarchy.node[rank]
        for edge in range(hierarchy.first_edge[rank], hierarchy.first_edge[rank + 1]):
            if weight[2 * edge] < np.inf:
                fell |= relax(distance, node, hierarchy.upper[edge], weight[2 * edge])
            if weight[2 * edge + 1] < np.inf:
                fell |= relax(distance, hierarchy.upper[edge], node, weight[2 * edge + 1])
    return fell
