"""The graph that the solver searches: states of a tonne, and the steps between them.

A state is a node, with the system that the freight is on and, where reversals cost, the arc that it
came by. A node is split into several states only where that matters, so the states and steps of a
plain problem are its nodes and arcs. Plan files store trees by these numbers: changing their order
needs a new version of the format.
"""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from ..arrays import Array, Flags, Floats, Ints, join_on
from ..errors import not_none
from .limits import check_systems
from .problem import Problem
from .railway import Tracks, Yards
from .resources import Resources

NONE = -1


class Action(IntEnum):
    RUN = 0  # along an arc
    PASS = 1  # through a node
    LOAD = 2
    UNLOAD = 3


class Steps(NamedTuple):
    tail: Ints  # a state
    head: Ints
    action: Ints
    arc: Ints  # of a run; else NONE
    system: Ints  # of a run; else NONE
    station: Ints  # the node whose yard or terminal it uses; NONE for a run
    node_cost: Floats  # the same for every kind of freight
    resource: Ints  # NONE for a step at a node with no limit
    is_transfer: Flags
    is_reversal: Flags

    def take(self, rows: Array) -> Steps:
        return Steps._make(column[rows] for column in self)

    def on_runs(self, by_arc: Array) -> Array:
        """The arcs' values by step, with 0 for the steps at nodes. The last axis is the arcs'."""
        return np.where(self.arc == NONE, np.zeros(1, by_arc.dtype), by_arc[..., self.arc])

    def by_arc(self, by_step: Floats, arcs: int) -> Floats:
        """Summed over each arc's runs."""
        return np.bincount(self.arc + 1, by_step, arcs + 1)[1:].astype(float)


class States(NamedTuple):
    """What tells states apart, even between two networks."""

    side: Ints
    node: Ints
    system: Ints  # NONE unless it is arriving or leaving
    arc: Ints  # NONE unless reversals cost

    def take(self, rows: Array) -> States:
        return States._make(column[rows] for column in self)


_ARRIVING, _LEAVING, _STANDING, _SOURCE, _SINK = range(5)


class StepGraph(NamedTuple):
    states: States
    steps: Steps
    source: Ints  # by node that the demand names: the state where its freight starts
    sink: Ints  # and where it ends

    @property
    def state_count(self) -> int:
        return len(self.states.node)


def expand(problem: Problem, ends: Ints | None = None) -> StepGraph:
    """``ends`` is [start or end, row]: the nodes that freight runs between, if not the demand's."""
    check_systems(problem, step_count(problem))
    if ends is None:
        ends = np.array([problem.demand.origin, problem.demand.destination])
    arc, system = _runs(problem)
    arrivals, departures, run_arrival, run_departure = _ports(problem, arc, system)
    passes = _passes(problem, arrivals, departures)
    states, arrival, departure, passes = _merged(problem, arrivals, departures, passes)
    runs = _steps(
        Action.RUN, departure[run_departure], arrival[run_arrival], arc=arc, system=system
    )
    runs.resource[:] = Resources(problem).of_arc[arc]
    states, shared = _with_shared_tracks(problem, ends, states)
    leaving, arriving = np.append(departure, shared), np.append(arrival, shared)
    count = len(states.node)
    source, sources, loads = _terminals(problem, ends, Action.LOAD, states, leaving, count)
    count += len(sources.node)
    sink, sinks, unloads = _terminals(problem, ends, Action.UNLOAD, states, arriving, count)
    return StepGraph(
        States._make(map(np.concatenate, zip(states, sources, sinks))),
        Steps._make(map(np.concatenate, zip(runs, passes, loads, unloads))),
        source,
        sink,
    )


def step_count(problem: Problem) -> int:
    """About how many runs and passes there will be, found without making them.

    With 200 systems at a node, the transfers there are 200 × 199.
    """
    network, tracks = problem.network, problem.tracks
    if tracks is None or len(tracks.systems.names) == 1:
        return network.arc_count
    stretch, touching, _ = _stretches(problem, *_named_runs(tracks))
    at_node = np.bincount(touching)[stretch].astype(float)  # how many systems
    named = np.array([len(own) for own in tracks.systems.of_text])[tracks.systems.text]
    runs = np.where(named > 0, named, at_node[network.tail])
    may_transfer = np.isfinite(_yards(problem).transfer_cost[station_nodes(problem)])
    if not _counts_turns(problem):
        return int(runs.sum() + (at_node * (at_node - 1))[may_transfer].sum())
    exits = np.bincount(network.tail, np.where(may_transfer[network.tail], runs, 1), len(stretch))
    return int((runs * (1 + exits[network.head])).sum())


def station_nodes(problem: Problem) -> Ints:
    """By node, the node of the station that it is a track of; its own if there is none."""
    nodes, beside = np.arange(problem.network.node_count), problem.parallel_tracks
    if beside:
        nodes[beside.node[::-1]] = beside.station_node[::-1]
        nodes[problem.stations.node] = problem.stations.node
    return nodes


def tracks_of(problem: Problem, nodes: Ints) -> Ints:
    """These stations' nodes, and then those on their parallel tracks."""
    beside = problem.parallel_tracks
    return np.append(nodes, beside.node[np.isin(beside.station_node, nodes)]) if beside else nodes


def station_tracks(problem: Problem) -> Ints:
    """Rows of a node, and a node of its tracks: itself, and any parallel track of its station."""
    rows, beside = np.tile(np.arange(problem.network.node_count), (2, 1)), problem.parallel_tracks
    return np.hstack([rows, [beside.station_node, beside.node]]) if beside else rows


def _steps(action: Action, tail: Ints, head: Ints, **given: Array) -> Steps:
    blanks = NONE, NONE, NONE, 0.0, NONE, False, False
    usual = (np.full(len(tail), blank) for blank in blanks)
    return Steps(tail, head, np.full(len(tail), action), *usual)._replace(**given)


def _yards(problem: Problem) -> Yards:
    return problem.yards or Yards(through_cost=np.zeros(problem.network.node_count))


def _counts_turns(problem: Problem) -> bool:
    return problem.tracks is not None and problem.tracks.reversal_cost is not None


def _runs(problem: Problem) -> tuple[Ints, Ints]:
    """Each arc with each of its systems."""
    count = problem.network.arc_count
    if problem.tracks is None:
        return np.arange(count), np.zeros(count, np.int64)
    arc, system = _named_runs(problem.tracks)
    stretch, touching, touched = _stretches(problem, arc, system)
    blank = np.setdiff1d(np.arange(count), arc)
    own, row = join_on(stretch[problem.network.tail[blank]], touching)
    arc, system = np.append(arc, blank[own]), np.append(system, touched[row])
    order = np.lexsort((system, arc))
    return arc[order], system[order]


def _named_runs(tracks: Tracks) -> tuple[Ints, Ints]:
    systems = tracks.systems
    listed = [(text, each) for text, own in enumerate(systems.of_text) for each in own]
    text, system = np.array(listed, np.int64).reshape(-1, 2).T
    arc, row = join_on(systems.text, text)
    return arc, system[row]


def _stretches(problem: Problem, named_arc: Ints, named_system: Ints) -> tuple[Ints, Ints, Ints]:
    """Arcs with no system fit all, but need only those that their stretch of track touches.

    Gives each node's stretch, and then rows of a stretch and a system that it touches.
    """
    network = problem.network
    blank = np.setdiff1d(np.arange(network.arc_count), named_arc)
    ends, size = (network.tail[blank], network.head[blank]), (network.node_count,) * 2
    stretch = connected_components(csr_matrix((np.ones(len(blank)), ends), size), directed=False)[1]
    named_ends = np.append(network.tail[named_arc], network.head[named_arc])
    untouched = np.setdiff1d(stretch, stretch[named_ends])
    touching = np.append(stretch[named_ends], untouched)
    pairs = np.unique([touching, np.append(np.tile(named_system, 2), 0 * untouched)], axis=1)
    return stretch, pairs[0], pairs[1]


def _ports(problem: Problem, arc: Ints, system: Ints) -> tuple[States, States, Ints, Ints]:
    """The ways to arrive at nodes and to leave them, and which of them each run has."""
    network = problem.network
    tail, head = network.tail[arc], network.head[arc]
    if _counts_turns(problem):
        arrivals = States(np.full(len(arc), _ARRIVING), head, system, arc)
        departures = States(np.full(len(arc), _LEAVING), tail, system, arc)
        return arrivals, departures, np.arange(len(arc)), np.arange(len(arc))
    base = int(system.max()) + 1
    lonely = np.setdiff1d(np.arange(network.node_count), [tail, head])
    keys = np.concatenate([head * base + system, tail * base + system, lonely * base])
    keys, port = np.unique(keys, return_inverse=True)
    arrivals = States(np.full(len(keys), _ARRIVING), keys // base, keys % base, 0 * keys + NONE)
    departures = arrivals._replace(side=np.full(len(keys), _LEAVING))
    return arrivals, departures, port[: len(arc)], port[len(arc) : 2 * len(arc)]


def _passes(problem: Problem, arrivals: States, departures: States) -> Steps:
    """From each arrival to each departure of its node that freight may take."""
    yards, station = _yards(problem), station_nodes(problem)
    keeps_system, base = np.isinf(yards.transfer_cost[station]), int(arrivals.system.max()) + 1
    came, goes = join_on(
        *(
            each.node * base + each.system * keeps_system[each.node]
            for each in (arrivals, departures)
        )
    )
    station = station[arrivals.node[came]]
    is_transfer = arrivals.system[came] != departures.system[goes]
    cost = yards.through_cost[station] + np.where(is_transfer, yards.transfer_cost[station], 0)
    is_limited = np.isfinite(yards.through_capacity[station])
    resource = np.where(is_limited, Resources(problem).first_yard + station, NONE)
    passes = _steps(Action.PASS, came, goes, station=station, node_cost=cost, resource=resource)
    passes = passes._replace(is_transfer=is_transfer)
    if _counts_turns(problem):
        passes = _with_reversals(problem, passes, arrivals.arc[came], departures.arc[goes])
    return passes.take(np.isfinite(passes.node_cost))


def _with_reversals(problem: Problem, passes: Steps, came: Ints, goes: Ints) -> Steps:
    network, tracks = problem.network, not_none(problem.tracks)
    turn = np.abs((tracks.start_heading[goes] - tracks.end_heading[came] + 180) % 360 - 180)
    returns = network.head[goes] == network.tail[came]
    same_way_back = returns & ((network.line_id[goes] == network.line_id[came]) | np.isnan(turn))
    same_way_back &= ~(turn < 90)  # a line may be a ring, with two ways between its two nodes
    is_reversal = same_way_back | (turn > tracks.max_turn)
    cost = passes.node_cost + is_reversal * (tracks.reversal_cost or 0.0)
    # Going back the same way never beats reversing one node earlier, unless it changes system.
    is_idle = same_way_back & ~passes.is_transfer
    if problem.routes:  # or unless freight has come only to pass this station
        is_idle &= ~np.isin(network.head[came], tracks_of(problem, problem.routes.via))
    cost[is_idle] = np.inf
    return passes._replace(node_cost=cost, is_reversal=is_reversal)


def _merged(
    problem: Problem, arrivals: States, departures: States, passes: Steps
) -> tuple[States, Ints, Ints, Steps]:
    """Make one state of an arrival and a departure with nothing between them.

    Gives the states, that of each arrival and of each departure, and the passes that are left.
    """
    is_free = (passes.node_cost == 0) & (passes.resource == NONE)
    is_free &= ~passes.is_transfer & ~passes.is_reversal
    if _counts_turns(problem):  # or other arrivals would inherit this one's choices
        is_free &= np.bincount(passes.tail)[passes.tail] == 1
    ports, count = States._make(map(np.concatenate, zip(arrivals, departures))), len(arrivals.node)
    same_as = np.arange(len(ports.node))
    same_as[passes.tail[is_free]] = count + passes.head[is_free]
    kept = np.unique(same_as)
    kept = kept[np.argsort(ports.node[kept], kind="stable")]
    number = np.zeros(len(same_as), np.int64)
    number[kept] = np.arange(len(kept))
    arrival, departure = np.split(number[same_as], [count])
    passes = passes._replace(tail=arrival[passes.tail], head=departure[passes.head])
    return ports.take(kept), arrival, departure, passes.take(~is_free)


def _access(problem: Problem) -> Ints:
    """Rows of a node that the demand may name, a node of its tracks, and their station's node."""
    rows, zones = station_tracks(problem)[[0, 1, 0]], problem.zones
    if zones:
        station, zone = zones.members
        member, row = join_on(problem.stations.node[station], rows[0])
        of_zones = [zones.node[zone[member]], rows[1, row], rows[2, row]]
        rows = np.hstack([rows, of_zones])
    return rows


def _is_named(problem: Problem, ends: Ints) -> Flags:
    """By node, whether freight starts or ends there."""
    return np.bincount(ends.ravel(), minlength=problem.network.node_count) > 0


def _with_shared_tracks(problem: Problem, ends: Ints, states: States) -> tuple[States, Ints]:
    """Where two stations reach one node, freight between them only stands there. The new states."""
    place, node = np.unique(_access(problem)[:2], axis=1)
    nodes = np.flatnonzero(np.bincount(node, _is_named(problem, ends)[place]) > 1)
    nodes = np.union1d(nodes, ends[0, ends[0] == ends[1]])  # or where one station is both ends
    both = zip(states, _bare_states(_STANDING, nodes))
    return States._make(map(np.concatenate, both)), len(states.node) + np.arange(len(nodes))


def _bare_states(side: int, nodes: Ints) -> States:
    return States(np.full(len(nodes), side), nodes, *np.full((2, len(nodes)), NONE))


def _terminals(
    problem: Problem,
    named: Ints,
    action: Action,
    states: States,
    port_state: Ints,
    first_state: int,
) -> tuple[Ints, States, Steps]:
    """Each node's source or sink, the states added for that, and their steps.

    A node with one way to start and no terminal limit needs none: its own state will do.
    """
    nodes, access = problem.network.node_count, _access(problem)
    row, port = join_on(access[1], states.node[port_state])
    place, state, station = np.unique([access[0, row], port_state[port], access[2, row]], axis=1)
    is_limited = np.isfinite(_yards(problem).terminal_capacity)
    has_one_track = np.bincount(access[0], minlength=nodes) == 1
    is_simple = has_one_track & (np.bincount(place, minlength=nodes) == 1) & ~is_limited
    added = np.flatnonzero(_is_named(problem, named) & ~is_simple)
    end = np.full(nodes, NONE)
    end[place], end[added] = state, first_state + np.arange(len(added))
    resource = np.where(is_limited[station], Resources(problem).first_terminal + station, NONE)
    side, ends = (
        (_SOURCE, [end[place], state]) if action == Action.LOAD else (_SINK, [state, end[place]])
    )
    steps = _steps(action, *ends, station=station, resource=resource)
    return end, _bare_states(side, added), steps.take(np.isin(place, added))
