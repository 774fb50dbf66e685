"""Shortest distances to eight destinations at a time, by one sweep down the hierarchy.

Each destination has a lane of a vector register. numba does not find that instruction by itself.
"""

from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ...arrays import Floats, Ints
from .graph import NONE, Graph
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

    arc: Floats
    edge: Floats  # the hierarchy's, derived from the arcs' by customise


def new_metric(graph: Graph, hierarchy: Hierarchy) -> Metric:
    return Metric(np.zeros(len(graph.tail)), np.zeros(2 * len(hierarchy.upper)))


@kernel
def customise(hierarchy: Hierarchy, metric: Metric) -> None:
    """Give each edge the weight of the shortest way through the nodes folded into it."""
    weight, triangles = metric.edge, hierarchy.triangles
    for slot in range(len(weight)):
        weight[slot] = np.inf
    for arc in range(len(metric.arc)):
        slot = hierarchy.weight_of_arc[arc]
        weight[slot] = min(weight[slot], metric.arc[arc])
    for row in range(len(triangles)):
        low, high, between = 2 * triangles[row, 0], 2 * triangles[row, 1], 2 * triangles[row, 2]
        weight[between] = min(weight[between], weight[low + 1] + weight[high])
        weight[between + 1] = min(weight[between + 1], weight[high + 1] + weight[low])


@kernel
def forbid_free_arcs(weight: Floats) -> None:
    """Lift weights of 0 just above rounding error, so that following distances cannot circle."""
    total = 0.0
    for arc in range(len(weight)):
        total += weight[arc] if weight[arc] < np.inf else 0.0
    least = total * 1e-14 if total > 0 else 1.0
    for arc in range(len(weight)):
        weight[arc] = max(weight[arc], least)


@kernel
def sweep(
    hierarchy: Hierarchy, weight: Floats, root: Ints, destinations: Ints, distance: Floats
) -> None:
    """Fill ``distance[node, lane]`` for up to LANES destinations."""
    for node in range(len(distance)):
        for lane in range(LANES):
            distance[node, lane] = np.inf
    for lane in range(len(destinations)):
        _climb(hierarchy, weight, root[destinations[lane]], distance[:, lane])
    while _relax_core(hierarchy, weight, distance):
        pass
    first_edge, upper = hierarchy.first_edge, hierarchy.upper
    for rank in range(hierarchy.core_start - 1, -1, -1):
        node = hierarchy.node[rank]
        for edge in range(first_edge[rank], first_edge[rank + 1]):
            relax(distance, node, upper[edge], weight[2 * edge])


@inner
def _climb(hierarchy: Hierarchy, weight: Floats, root: int, distance: Floats) -> None:
    """Distances to the root from the nodes above it, by ways that only descend."""
    distance[root] = 0.0
    rank = hierarchy.rank[root]
    while rank != NONE and rank < hierarchy.core_start:
        here = distance[hierarchy.node[rank]]
        for edge in range(hierarchy.first_edge[rank], hierarchy.first_edge[rank + 1]):
            upper = hierarchy.upper[edge]
            distance[upper] = min(distance[upper], here + weight[2 * edge + 1])
        rank = hierarchy.parent[rank]


@inner
def _relax_core(hierarchy: Hierarchy, weight: Floats, distance: Floats) -> bool:
    """One Bellman-Ford pass over the core; whether it shortened anything."""
    fell = False
    for rank in range(hierarchy.core_start, len(hierarchy.node)):
        node = hierarchy.node[rank]
        for edge in range(hierarchy.first_edge[rank], hierarchy.first_edge[rank + 1]):
            fell |= relax(distance, node, hierarchy.upper[edge], weight[2 * edge])
            fell |= relax(distance, hierarchy.upper[edge], node, weight[2 * edge + 1])
    return fell
