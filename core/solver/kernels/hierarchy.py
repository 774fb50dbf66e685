"""A customisable contraction hierarchy on the chains' ends: the part that needs no weights.

Nodes are eliminated fewest neighbours first, so dead ends fold away before any junction does.
Each leaves an edge between every two of its remaining neighbours.

No route passes through a source or a sink, so these may go first and leave no edges. That matters
for zones, each of which would otherwise join all of its stations to one another.
"""

from __future__ import annotations

import heapq
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...arrays import Ints, offsets_of, spans
from .graph import NONE, Graph

# Eliminating a node costs the square of its neighbours. Past this many, what is left stays as a
# core that is searched by iteration. Railways hardly ever get there; dense meshes do.
MOST_NEIGHBOURS = 40


class Hierarchy(NamedTuple):
    """An edge leads from a node up to a neighbour that outlasts it, or within the core.

    Edge ``e`` has two weights: ``2 * e`` away from its owner and ``2 * e + 1`` towards it.
    """

    node: Ints  # by rank; the core comes last
    rank: Ints
    first_edge: Ints  # by rank
    upper: Ints  # the node that an edge leads to
    parent: Ints  # by rank: the lowest rank among its upper nodes, or NONE
    arcs: Ints  # the chains that are no loops
    weight_of_arc: Ints
    triangles: Ints  # rows: an owner's edge to a lower node, to a higher one, the edge between
    through_start: int  # the ranks below it are the sources and sinks that went first
    core_start: int


def build_hierarchy(
    graph: Graph, most_neighbours: int = MOST_NEIGHBOURS, terminals_first: bool = False
) -> Hierarchy:
    count, chains = graph.end_nodes, slice(graph.first_out[graph.end_nodes])
    arcs = np.flatnonzero(graph.tail[chains] != graph.head[chains])
    tails, heads = graph.tail[arcs], graph.head[arcs]
    neighbours: list[set[int]] = [set() for _ in range(count)]
    for tail, head in zip(tails.tolist(), heads.tolist()):
        neighbours[tail].add(head)
        neighbours[head].add(tail)
    terminals: list[int] = np.setxor1d(tails, heads).tolist() if terminals_first else []
    eliminated = _eliminate(neighbours, terminals, most_neighbours)
    order = eliminated + sorted(set(range(count)).difference(eliminated))
    node = np.array(order, np.int32)
    rank = np.argsort(node).astype(np.int32)
    degree = np.array([len(neighbours[each]) for each in order], np.int64)
    owner = np.repeat(np.arange(count), degree)
    uppers = np.fromiter(chain.from_iterable(neighbours[each] for each in order), np.int64)
    keys = np.sort(owner * count + rank[uppers])
    upper_rank, first_edge = keys % count, offsets_of(degree)
    parent = np.where(degree > 0, np.append(upper_rank, NONE)[first_edge[:-1]], NONE)
    return Hierarchy(
        node.astype(np.uint32),
        rank,
        first_edge.astype(np.uint32),
        node[upper_rank].astype(np.uint32),
        parent.astype(np.int32),
        arcs.astype(np.uint32),
        _weight_slots(keys, rank[tails], rank[heads], count),
        _triangles(keys, first_edge, len(terminals), len(eliminated)),
        len(terminals),
        len(eliminated),
    )


def _eliminate(neighbours: list[set[int]], terminals: list[int], most_neighbours: int) -> list[int]:
    """The order of elimination. Each node's set ends as its neighbours at that moment."""
    order = dict.fromkeys(terminals)
    for node in terminals:
        for other in neighbours[node]:
            neighbours[other].remove(node)
    queue = [(len(around), node) for node, around in enumerate(neighbours)]
    heapq.heapify(queue)
    while queue and queue[0][0] <= most_neighbours:
        degree, node = heapq.heappop(queue)
        around = neighbours[node]
        if node in order or degree != len(around):
            continue
        order[node] = None
        for other in around:
            theirs = neighbours[other]
            theirs |= around
            theirs -= {node, other}
            heapq.heappush(queue, (len(theirs), other))
    return list(order)


def _weight_slots(keys: Ints, tail: Ints, head: Ints, count: int) -> Ints:
    lower, higher = np.minimum(tail, head).astype(np.int64), np.maximum(tail, head)
    slots: Ints = 2 * np.searchsorted(keys, lower * count + higher) + (tail > head)
    return slots.astype(np.int32)


def _triangles(keys: Ints, first_edge: Ints, through_start: int, core_start: int) -> Ints:
    edges, count = np.arange(*first_edge[[through_start, core_start]]), len(first_edge) - 1
    later = first_edge[keys[edges] // count + 1] - edges - 1
    low, high = np.repeat(edges, later), spans(edges + 1, later)
    between = np.searchsorted(keys, keys[low] % count * count + keys[high] % count)
    return np.column_stack([low, high, between]).astype(np.int32)
