"""The graph of steps and the legs, as arrays for kernels.

Kernels call a state a node, a step an arc, a leg a pair, and a tree's kind and root a destination.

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
from ..legs import Legs
from ..steps import StepGraph
from .jit import inner

NONE = -1


class Graph(NamedTuple):
    step: Ints  # each arc's number among the steps
    node_of: Ints  # each state's number here
    tail: Ints
    head: Ints
    first_out: Ints  # a node's arcs are range(first_out[node], first_out[node + 1])
    first_in: Ints
    arcs_in: Ints
    junction: Ints  # a node's number among the junctions, in the states' order, or NONE
    onward: Ints  # the only way on from an arc whose head is no junction, or NONE


class DemandByDestination(NamedTuple):
    """Pairs grouped by destination. Kernels number pairs and destinations as here."""

    root: Ints  # each destination's node
    kind: Ints  # by destination; those of one kind follow each other
    first_pair: Ints
    destination: Ints  # by pair
    pair: Ints  # each one's position in the problem's demand
    origin: Ints
    demand: Floats
    back: Ints  # by pair: the one that takes its empties back, or NONE

    @property
    def is_loaded(self) -> Flags:
        is_loaded: Flags = (self.kind % 2 == 0)[self.destination]
        return is_loaded


def build_graph(expanded: StepGraph) -> Graph:
    steps, count = expanded.steps, expanded.state_count
    node_of = _depth_first_numbers(steps.tail, steps.head, count)
    first_out, step = _group(node_of[steps.tail], count)
    tail, head = node_of[steps.tail[step]], node_of[steps.head[step]]
    is_junction, onward = _fold_chains(tail, head, first_out.astype(np.int64))
    junction = np.full(count, NONE, np.int32)
    junction[node_of[is_junction[node_of]]] = np.arange(is_junction.sum())
    return Graph(step, node_of, tail, head, first_out, *_group(head, count), junction, onward)


def group_by_destination(
    graph: Graph, expanded: StepGraph, legs: Legs, tonnes: Floats, chosen: Flags | None = None
) -> DemandByDestination:
    """Group the chosen pairs' legs. Every destination keeps its number, even with none chosen."""
    leg = np.arange(len(legs.pair)) if chosen is None else np.flatnonzero(chosen[legs.pair])
    first_pair, order = _group(legs.tree[leg], len(legs.tree_node))
    leg = leg[order]
    pair, empties = legs.pair[leg], np.flatnonzero(leg >= len(tonnes))
    back = scattered(empties.astype(np.int32), pair[empties], len(tonnes), NONE)[pair]
    back[empties] = NONE
    return DemandByDestination(
        root=graph.node_of[expanded.sink[legs.tree_node]],
        kind=legs.tree_kind,
        first_pair=first_pair,
        destination=legs.tree[leg],
        pair=pair,
        origin=graph.node_of[expanded.source[legs.origin[leg]]],
        demand=tonnes[pair] * legs.share[leg],
        back=back,
    )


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


def _depth_first_numbers(tail: Ints, head: Ints, count: int) -> Ints:
    edges = csr_matrix((np.ones(len(tail), bool), (tail, head)), (count, count))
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
