"""What is routed: each pair's loaded leg, and the leg of its empties, which runs the other way.

A kind is a commodity, loaded or empty. There is a tree for each kind and destination.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints, join_on
from ..errors import not_none
from .problem import Problem

_CHOICES_AT_ONCE = 500_000


class Legs(NamedTuple):
    """The loaded legs come first, in the order of their pairs."""

    pair: Ints
    origin: Ints  # a node of the network
    tree: Ints
    share: Floats  # its tonnes for each tonne of its pair
    tree_kind: Ints  # by tree: twice its commodity, and one more for empties
    tree_node: Ints  # by tree: its destination. Trees are in the order of kinds, and then of these
    tree_end: Ints  # by tree: the node where it ends, which may be one station of its destination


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
