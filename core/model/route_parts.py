"""The parts of mandated routes, between states of the graph of steps.

A *stop* is a route's origin, one of its stations, or its destination. Freight is not unloaded at a
station, so one part ends in the state where the next starts: on a system and, where reversals cost,
on an arc. A *joint* is a stop with one such state. There is a part between every two joints of
consecutive stops, and a plan takes one chain of them. With two gauges at the one station of a
route, that makes four parts, of which two are taken.

Each route ends with a part of no length at its destination. That is the pair's own leg, which holds
its amount whichever parts are taken. Plan files store the parts in this order.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Flags, Ints, join_on
from ..errors import not_none
from .problem import Problem
from .steps import NONE, Action, StepGraph, station_tracks


class RouteParts(NamedTuple):
    """In the order of their pairs, and then of the joints where they end."""

    pair: Ints
    rank: Ints  # 0 from the origin, 1 from the first station, and so on
    start: Ints  # a state
    end: Ints
    start_joint: Ints
    end_joint: Ints
    node: Ints  # that it is addressed to
    is_last: Flags

    def take(self, rows: Array) -> RouteParts:
        return RouteParts._make(column[rows] for column in self)


def route_parts(problem: Problem, graph: StepGraph, ends: Ints | None = None) -> RouteParts:
    """``ends`` is [start or end, pair]: the nodes of stations that stand in for zones."""
    routes, demand = not_none(problem.routes), problem.demand
    pairs = np.unique(routes.pair)
    start, end = (demand.origin, demand.destination) if ends is None else ends
    pair = np.concatenate([pairs, routes.pair, pairs, pairs])
    node = np.concatenate([demand.origin[pairs], routes.via, *[demand.destination[pairs]] * 2])
    order = np.argsort(pair, kind="stable")
    first, between, last = np.split(np.argsort(order), np.cumsum([len(pairs), len(routes.via)]))
    row, passing = _passing_states(problem, graph, graph.source[start[routes.pair]])
    stops = np.concatenate([first, between[row], last])
    states = np.concatenate([graph.source[start[pairs]], passing, *[graph.sink[end[pairs]]] * 2])
    stop, state = np.unique([stops, states], axis=1)
    pair, node, is_first = pair[order][stop], node[order][stop], np.isin(stop, first)
    ending, starting = join_on(np.where(is_first, NONE, stop - 1), stop)
    rank = stop[starting] - first[np.searchsorted(pairs, pair[starting])]
    is_last = np.isin(stop[ending], last[len(pairs) :])
    joints = state[starting], state[ending], starting, ending
    return RouteParts(pair[ending], rank, *joints, node[ending], is_last)


def _passing_states(problem: Problem, graph: StepGraph, source: Ints) -> tuple[Ints, Ints]:
    """Each row of the routes, with each state in which its freight is at that station.

    It has arrived on one of the station's tracks, or it starts there: from a zone, say.
    """
    steps, node, via = graph.steps, graph.states.node, not_none(problem.routes).via
    station, track = station_tracks(problem)
    row, at = join_on(via, station)
    arrivals, loads = np.unique(steps.head[steps.arc != NONE]), steps.action == Action.LOAD
    arriving, arrival = join_on(track[at], node[arrivals])
    loading, load = join_on(source[row], steps.tail[loads])
    own = np.concatenate([arriving, loading, np.arange(len(row))])
    state = np.concatenate([arrivals[arrival], steps.head[loads][load], source[row]])
    is_there = node[state] == track[at[own]]
    return row[own[is_there]], state[is_there]
