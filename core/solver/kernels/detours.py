"""The paper's filter on next stations (Eq. 33 and 34), and searches that obey it."""

import numpy as np

from ...arrays import Array, Floats, Ints
from .graph import NONE, DemandByDestination, Graph
from .heap import Heap, drop_least, push
from .jit import inner, kernel
from .tree import ROOT, Tree, hop_over, meeting_point

_ROUNDING = 1 + 1e-12  # a ratio that is the limit on paper must not fail by a last bit


def new_filter(od: DemandByDestination, arcs: int) -> Array:
    """A row of bits for each destination, one bit an arc. A filter for no arcs allows all."""
    return np.zeros((len(od.root), (arcs + 7) // 8), np.uint8)


@inner
def allows(allowed: Array, arc: int) -> bool:
    return len(allowed) == 0 or bool(allowed[arc >> 3] >> (arc & 7) & 1)


@inner
def allow(allowed: Array, arc: int) -> None:
    allowed[arc >> 3] |= 1 << (arc & 7)


@inner
def dijkstra(
    graph: Graph,
    weight: Floats,
    allowed: Array,
    root: int,
    space: tuple[Tree, Heap],
    distance: Floats,
    way: Ints,
) -> None:
    """Each node's distance to the root over allowed arcs, and the arc that starts its way."""
    tree, heap = space
    for node in range(len(distance)):
        distance[node], way[node] = np.inf, NONE
    distance[root], way[root] = 0.0, ROOT
    size = push(heap, 0, 0.0, root)
    while size:
        here, node = heap.keys[0], heap.items[0]
        size = drop_least(heap, size)
        if here > distance[node]:
            continue
        for index in range(graph.first_in[node], graph.first_in[node + 1]):
            arc = hop_over(graph, tree, graph.arcs_in[index])
            tail = graph.tail[arc]
            if here + weight[arc] < distance[tail] and allows(allowed, arc):
                distance[tail], way[tail] = here + weight[arc], arc
                size = push(heap, size, distance[tail], tail)


@kernel
def mark_allowed(
    graph: Graph,
    cost: Floats,
    limit: tuple[float, bool],
    roots: Ints,
    rows: Ints,
    space: tuple[Tree, Heap],
    allowed: Array,
) -> None:
    """Set the bit of each arc that freight for these rows' roots may take. Each is one step."""
    tree, (ratio, relative) = space[0], limit
    distance, way = tree.flow, tree.next_arc
    for row in rows:
        dijkstra(graph, cost, allowed[row, :0], roots[row], space, distance, way)
        for arc in range(len(cost)):
            tail, head = graph.tail[arc], graph.head[arc]
            if way[tail] < 0 or way[head] == NONE:
                continue
            if arc != way[tail]:
                join = meeting_point(graph.head, way, tree, head, tail)
                common = distance[join] if relative else 0.0
                detour = cost[arc] + distance[head] - common
                if join == tail or detour > ratio * (distance[tail] - common) * _ROUNDING:
                    continue
            allow(allowed[row], arc)
    for node in range(len(way)):
        way[node] = NONE  # as a tree with no nodes has it
