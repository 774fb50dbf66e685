"""The network and the demand, as arrays for kernels.

Kernels spend their time following routes, so nodes are renumbered depth first and arcs by their
tail: the next step of a route then lies next in memory. Indexes that are never NONE are unsigned,
which spares numba the test for a negative index.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, depth_first_order

from ...arrays import Array, Flags, Floats, Ints, offsets_of, spans
from ...problem import Demand, Network
from .jit import inner

NONE = -1


class Graph(NamedTuple):
    arc: Ints  # each arc's number in the network
    node_of: Ints  # each network node's number here
    tail: Ints
    head: Ints
    first_out: Ints  # a node's arcs are range(first_out[node], first_out[node + 1])
    first_in: Ints
    arcs_in: Ints
    junction: Ints  # a node's number among the junctions, in the network's order, or NONE
    onward: Ints  # the only way on from an arc whose head is no junction, or NONE


class DemandByDestination(NamedTuple):
    """Pairs grouped by destination. Kernels number pairs and destinations as here."""

    root: Ints  # each destination's node, in the network's order
    first_pair: Ints
    destination: Ints  # by pair
    pair: Ints  # each pair's position in the problem's demand
    origin: Ints
    demand: Floats


def build_graph(network: Network) -> Graph:
    count, node_of = network.node_count, _depth_first_numbers(network)
    first_out, arc = _group(node_of[network.tail], count)
    tail, head = node_of[network.tail[arc]], node_of[network.head[arc]]
    is_junction, onward = _fold_chains(tail, head, first_out.astype(np.int64))
    junction = np.full(count, NONE, np.int32)
    junction[node_of[is_junction[node_of]]] = np.arange(is_junction.sum())
    return Graph(arc, node_of, tail, head, first_out, *_group(head, count), junction, onward)


def group_by_destination(
    graph: Graph, demand: Demand, chosen: Flags | None = None
) -> DemandByDestination:
    """Group the chosen pairs. Every destination keeps its number, even with no pair chosen."""
    root, group = np.unique(demand.destination, return_inverse=True)
    pairs = np.arange(len(group)) if chosen is None else np.flatnonzero(chosen)
    first_pair, order = _group(group[pairs], len(root))
    pairs = pairs[order]
    origin = graph.node_of[demand.origin[pairs]]
    tonnes = demand.volume[pairs]
    return DemandByDestination(graph.node_of[root], first_pair, group[pairs], pairs, origin, tonnes)


@inner
def exits(graph: Graph, node: int) -> range:
    return range(np.int64(graph.first_out[node]), np.int64(graph.first_out[node + 1]))


@inner
def pairs_for(od: DemandByDestination, destination: int) -> range:
    return range(od.first_pair[destination], od.first_pair[destination + 1])


def scattered(values: Array, positions: Ints, size: int | None = None, fill: float = 0) -> Array:
    """Values by arc or by pair, put back in the problem's order."""
    result = np.full(len(values) if size is None else size, fill, values.dtype)
    result[positions] = values
    return result


def _group(keys: Ints, count: int) -> tuple[Ints, Ints]:
    first = offsets_of(np.bincount(keys, minlength=count))
    return first.astype(np.uint32), np.argsort(keys, kind="stable").astype(np.uint32)


def _depth_first_numbers(network: Network) -> Ints:
    count = network.node_count
    ones = np.ones(network.arc_count, bool)
    edges = csr_matrix((ones, (network.tail, network.head)), (count, count))
    component = connected_components(edges, directed=False)[1]
    # Linking one node of each component to the next lets a single search reach them all.
    firsts = np.unique(component, return_index=True)[1]
    edges += csr_matrix((np.ones(len(firsts) - 1, bool), (firsts[:-1], firsts[1:])), edges.shape)
    order = depth_first_order(edges, 0, directed=False, return_predecessors=False)
    return np.argsort(order).astype(np.uint32)


def _fold_chains(tail: Ints, head: Ints, first_out: Ints) -> tuple[Flags, Ints]:
    """Find the junctions: nodes where arriving freight has a choice other than turning back."""
    exits = np.diff(first_out)
    simple = np.flatnonzero(exits[head] <= 2)
    arrival = np.repeat(simple, exits[head[simple]])
    departure = spans(first_out[head[simple]], exits[head[simple]])
    ahead = head[departure] != tail[arrival]
    is_junction = exits > 2
    is_junction[head[np.bincount(arrival[ahead], minlength=len(tail)) > 1]] = True
    onward = np.full(len(tail), NONE, np.int32)
    onward[arrival[ahead]] = departure[ahead]
    onward[is_junction[head]] = NONE
    return is_junction, onward
