"""The graph of steps and the legs, as arrays for kernels.

Kernels call a state a node, a step an arc, a leg a pair, and a tree's kind and root a destination.

Most nodes lie along chains, where freight can only go on. So an arc here leads to the end of its
chain in one hop, and takes a range of positions: the steps, numbered chain by chain. A tree cuts
the chains only at its own origins and root.

Nodes are numbered depth first, the chains' ends before the others, and arcs by their tail: the next
hop of a route then lies near in memory. Indexes that are never NONE are unsigned, which spares
numba the test for a negative index.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, depth_first_order

from ...arrays import Array, Flags, Floats, Ints, join_on, offsets_of
from ...model.legs import Legs
from ...model.steps import StepGraph, Steps
from .jit import inner

NONE = -1
# The columns of ``parts``: its leg, and the range of rows that may come before it. The range of a
# part that leaves the origin is NONE to NONE.
LEG, BEFORE_START, BEFORE_END = range(3)


class Graph(NamedTuple):
    step: Ints  # by position: its number among the steps
    node_of: Ints  # each state's number here
    tail: Ints
    head: Ints  # where the arc's chain ends
    start: Ints  # the arc's own position
    end: Ints  # the position after its chain's last
    chain: Ints  # the first arc of its chain
    onward: Ints  # the only way on from an arc whose head is no junction, or NONE
    first_out: Ints  # a node's arcs are range(first_out[node], first_out[node + 1])
    first_in: Ints
    arcs_in: Ints  # those whose own step enters the node
    junction: Ints  # a node's number among the junctions, in the states' order, or NONE
    end_nodes: int  # how many nodes end chains. Their arcs, the chains, come first too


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
    leg: Ints  # by pair: its number in ``Legs``
    parts: Ints  # a row for each part of a mandated route, in the order of ``RouteParts``
    first_part: Ints  # each mandated pair's first row. Its own leg, of no length, has its last

    @property
    def is_loaded(self) -> Flags:
        is_loaded: Flags = (self.kind % 2 == 0)[self.destination]
        return is_loaded

    @property
    def mandated(self) -> Ints:
        """The own legs of the pairs that have mandated routes."""
        legs: Ints = self.parts[self.first_part[1:] - 1, LEG]
        return legs

    @property
    def further_parts(self) -> Ints:
        """The legs of their other parts."""
        return np.delete(self.parts[:, LEG], self.first_part[1:] - 1)

    @property
    def is_own(self) -> Flags:
        """Whether it is the one leg that holds its pair's amount, which the others follow."""
        is_own = self.is_loaded
        is_own[self.further_parts] = False
        return is_own


def build_graph(expanded: StepGraph, sort: Ints | None = None) -> Graph:
    """A chain's steps are all of one sort. With no sorts given, each step is a chain."""
    steps, count = expanded.steps, expanded.state_count
    is_junction, onward = _junctions(steps.tail, steps.head, count)
    is_end = np.ones(count, bool) if sort is None else _chain_ends(steps, onward, sort, count)
    order = np.lexsort((_depth_first_numbers(steps.tail, steps.head, count), ~is_end))
    node_of = np.argsort(order).astype(np.uint32)
    first_out, step = _group(node_of[steps.tail], count)
    tail, head = node_of[steps.tail[step]], node_of[steps.head[step]]
    onward = np.append(np.argsort(step), NONE)[onward[step]].astype(np.int32)
    chain, at = _chains(np.where(head < is_end.sum(), NONE, onward))
    end = np.cumsum(np.bincount(chain)).astype(np.uint32)[chain]
    junction = np.full(count, NONE, np.int32)
    junction[node_of[is_junction]] = np.arange(is_junction.sum())
    first_in, arcs_in = _group(head, count)
    return Graph(
        step=step[at],
        node_of=node_of,
        tail=tail,
        head=head[at[end - 1]],
        start=np.argsort(at).astype(np.uint32),
        end=end,
        chain=chain.astype(np.uint32),
        onward=onward[at[end - 1]],
        first_out=first_out,
        first_in=first_in,
        arcs_in=arcs_in,
        junction=junction,
        end_nodes=int(is_end.sum()),
    )


def group_by_destination(
    graph: Graph, expanded: StepGraph, legs: Legs, tonnes: Floats, chosen: Flags | None = None
) -> DemandByDestination:
    """Group the chosen pairs' legs. Every destination keeps its number, even with none chosen."""
    is_used = legs.share > 0
    is_used[legs.part_leg] = True
    is_used &= True if chosen is None else chosen[legs.pair]
    leg = np.flatnonzero(is_used)
    first_pair, order = _group(legs.tree[leg], len(legs.tree_node))
    leg, states = leg[order], np.arange(expanded.state_count)
    pair, empties = legs.pair[leg], np.flatnonzero(legs.tree_kind[legs.tree[leg]] % 2)
    parts, first_part = _part_rows(legs.with_only(is_used), leg)
    back = scattered(empties.astype(np.int32), pair[empties], len(tonnes), NONE)[pair]
    back[leg >= len(tonnes)] = NONE
    return DemandByDestination(
        root=graph.node_of[np.append(expanded.sink, states)[legs.tree_end]],
        kind=legs.tree_kind,
        first_pair=first_pair,
        destination=legs.tree[leg],
        pair=pair,
        origin=graph.node_of[np.append(expanded.source, states)[legs.origin[leg]]],
        demand=tonnes[pair] * legs.share[leg],
        back=back,
        leg=leg.astype(np.int32),
        parts=parts,
        first_part=first_part,
    )


def _part_rows(legs: Legs, leg: Ints) -> tuple[Ints, Ints]:
    if (parts := legs.parts) is None:
        return np.zeros((0, 3), np.int64), np.zeros(1, np.int64)
    position = scattered(np.arange(len(leg)), leg, len(legs.pair))
    before = (
        np.where(parts.rank, np.searchsorted(parts.end_joint, parts.start_joint, side), NONE)
        for side in ("left", "right")
    )
    rows = np.column_stack([position[legs.part_leg], *before]).astype(np.int64, order="C")
    return rows, np.append(0, np.flatnonzero(parts.is_last) + 1).astype(np.int64)


@inner
def exits(graph: Graph, node: int) -> range:
    return range(np.int64(graph.first_out[node]), np.int64(graph.first_out[node + 1]))


@inner
def chain_count(graph: Graph) -> int:
    return int(graph.first_out[graph.end_nodes])


@inner
def end_for(graph: Graph, arc: int, root: int) -> int:
    """Where a route to this root leaves the arc's chain: at the root, if that lies ahead on it."""
    if np.int64(root) >= graph.end_nodes:
        for leaving in exits(graph, root):
            if graph.chain[leaving] == graph.chain[arc] and graph.start[leaving] > graph.start[arc]:
                return int(graph.start[leaving])
    return int(graph.end[arc])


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


def _junctions(tail: Ints, head: Ints, count: int) -> tuple[Flags, Ints]:
    """The nodes where arriving freight has a choice other than turning back; each step's way on."""
    exits = np.bincount(tail, minlength=count)
    simple = np.flatnonzero(exits[head] <= 2)
    arrival, departure = join_on(head[simple], tail)
    arrival = simple[arrival]
    ahead = head[departure] != tail[arrival]
    is_junction = exits > 2
    is_junction[head[np.bincount(arrival[ahead], minlength=len(tail)) > 1]] = True
    onward = np.full(len(tail), NONE)
    onward[arrival[ahead]] = departure[ahead]
    onward[is_junction[head]] = NONE
    return is_junction, onward


def _chain_ends(steps: Steps, onward: Ints, sort: Ints, count: int) -> Flags:
    """All nodes but those where each step in has a step out of its own, and of its own sort."""
    tail, head, goes_on = steps.tail, steps.head, np.flatnonzero(onward != NONE)
    is_end: Flags = np.bincount(tail, minlength=count) == 0
    is_end[head[(onward == NONE) | (sort[onward] != sort)]] = True
    is_end[tail[np.bincount(onward[goes_on], minlength=len(tail)) != 1]] = True
    links = csr_matrix((np.ones(len(goes_on), bool), (goes_on, onward[goes_on])), (len(tail),) * 2)
    chain = connected_components(links, directed=False)[1]
    rings = np.bincount(chain, is_end[tail]) == 0
    is_end[tail[np.unique(chain, return_index=True)[1][rings]]] = True
    return is_end


def _chains(following: Ints) -> tuple[Ints, Ints]:
    """Each arc's first of its chain, and the arcs in order along the chains. By pointer jumping."""
    first, linked = np.arange(len(following)), np.flatnonzero(following != NONE)
    first[following[linked]] = linked
    depth = (first != np.arange(len(first))).astype(np.int64)
    while depth[first].any():
        depth, first = depth + depth[first], first[first]
    return first, np.lexsort((depth, first))
