"""What is routed: each pair's loaded leg, and the leg of its empties, which runs the other way.

A kind is a commodity, loaded or empty. There is a tree for each kind and destination. The parts
of a mandated route are further loaded legs, in the trees of the stations that they lead to.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints, join_on
from ..errors import not_none
from .problem import Demand, Problem
from .route_parts import RouteParts, route_parts
from .steps import StepGraph

_CHOICES_AT_ONCE = 500_000


class Legs(NamedTuple):
    """The pairs' own loaded legs come first, in their order; then the empties; then any parts.

    A place is a node of the network, or else the number of nodes plus a state.
    """

    pair: Ints
    origin: Ints  # a place
    tree: Ints
    share: Floats  # its tonnes for each tonne of its pair; 0 for a part, which may not be taken
    tree_kind: Ints  # by tree: twice its commodity, and one more for empties
    tree_node: Ints  # by tree: its destination. Trees are in the order of kinds, and then of these
    tree_end: Ints  # by tree: the place where it ends, which may be one station of its destination
    parts: RouteParts | None = None  # those of the mandated routes that are in use
    part_leg: Ints = np.zeros(0, np.int64)  # by row of those

    def with_only(self, legs: Flags) -> Legs:
        """With no other parts than these legs. All legs and trees keep their numbers."""
        kept = legs[self.part_leg]
        parts = self.parts and self.parts.take(kept)
        return self._replace(parts=parts, part_leg=self.part_leg[kept])


def legs_of(problem: Problem, ends: Ints | None = None) -> Legs:
    """``ends`` is [start or end, pair]: the nodes of stations that stand in for zones."""
    demand, nodes = problem.demand, problem.network.node_count
    start, end = (demand.origin, demand.destination) if ends is None else ends
    empty = problem.freight.empty[demand.commodity]
    back = np.flatnonzero(empty)
    kind = np.append(2 * demand.commodity, 2 * demand.commodity[back] + 1)
    keys = kind * nodes + np.append(demand.destination, demand.origin[back])
    keys, tree = np.unique(keys * nodes + np.append(end, start[back]), return_inverse=True)
    tree_kind, tree_node = np.divmod(keys // nodes, nodes)
    return Legs(
        np.append(np.arange(len(empty)), back),
        np.append(start, end[back]),
        tree,
        np.append(np.ones(len(empty)), empty[back]),
        tree_kind,
        tree_node,
        keys % nodes,
    )


def with_parts(problem: Problem, graph: StepGraph, legs: Legs) -> Legs:
    """With the parts of the mandated routes. One that ends at a sink shares that node's tree."""
    if problem.routes is None:
        return legs
    pairs, nodes = len(problem.demand.volume), problem.network.node_count
    trees = np.array([legs.tree_kind, legs.tree_node, legs.tree_end])
    ends = np.array([legs.origin[:pairs], legs.tree_end[legs.tree[:pairs]]])
    every = route_parts(problem, graph, ends)
    parts, last = every.take(~every.is_last), every.take(every.is_last)
    place = np.where(parts.end == graph.sink[parts.node], parts.node, nodes + parts.end)
    place = np.where(parts.end == graph.sink[ends[1, parts.pair]], ends[1, parts.pair], place)
    more = [2 * problem.demand.commodity[parts.pair], parts.node, place]
    trees, tree = np.unique(np.hstack([trees, more]), axis=1, return_inverse=True)
    own_tree, part_tree = np.split(tree.ravel(), [len(legs.tree_kind)])
    origin, part_leg = np.append(legs.origin, nodes + parts.start), every.pair.copy()
    origin[last.pair] = nodes + last.start
    part_leg[~every.is_last] = len(legs.pair) + np.arange(len(parts.pair))
    pair, share = np.append(legs.pair, parts.pair), np.append(legs.share, 0 * parts.pair)
    tree = np.append(own_tree[legs.tree], part_tree)
    kind, node, end = trees.copy()  # in rows, or the kernels would be compiled for strides too
    return Legs(pair, origin, tree, share, kind, node, end, every, part_leg)


def only_pairs(problem: Problem, pairs: Ints) -> Problem:
    """With a tonne of each of these pairs, which may repeat, and no other demand."""
    demand, routes = problem.demand, problem.routes
    ends = demand.origin[pairs], demand.destination[pairs]
    some = Demand(*ends, np.ones(len(pairs)), commodity=demand.commodity[pairs])
    return replace(problem, demand=some, routes=routes and routes.of_pairs(pairs))


def has_empties(problem: Problem) -> Flags:
    """By pair."""
    flags: Flags = problem.freight.empty[problem.demand.commodity] > 0
    return flags


def chooses_stations(problem: Problem) -> bool:
    """Whether a loaded leg and its empties might choose different stations of a zone."""
    return problem.zones is not None and bool(has_empties(problem).any())


def station_choices(problem: Problem, pairs: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Every two stations between which these pairs might run, for some pairs at a time.

    Gives each choice's pair, and the stations' nodes as [start or end, choice].
    """
    zones, demand = not_none(problem.zones), problem.demand
    station, zone = zones.members
    others = np.setdiff1d(np.arange(problem.network.node_count), zones.node[zone])
    members = np.append(zones.node[zone], others), np.append(problem.stations.node[station], others)
    place, node = np.unique(members, axis=1)
    size = np.bincount(place)
    part = np.cumsum(size[demand.origin[pairs]] * size[demand.destination[pairs]])
    for some in np.split(pairs, np.flatnonzero(np.diff(part // _CHOICES_AT_ONCE)) + 1):
        pair, start = join_on(demand.origin[some], place)
        row, end = join_on(demand.destination[some[pair]], place)
        yield some[pair[row]], np.array([node[start[row]], node[end]])
