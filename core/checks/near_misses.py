"""Loose ends beside other lines: what closing each gap would gain, and which tolerance is safe.

Real track has hundreds, and most are sidings that do end there. So all the gaps are closed at once,
and each is credited with the freight or the track whose way then takes it. Of two gaps that do the
same job only one gets the credit. Lines and their directions count; gauges and capacities do not.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import connected_components, dijkstra

from ..arrays import Floats, Ints, join_on
from ..model.connectivity import Access, Connectivity, lightest_arcs
from ..model.problem import Demand, Network
from ..network.build import NetworkBuild
from ..network.geometry.junctions import find_gaps
from ..network.geometry.vertices import Hits
from ..text import log, tr
from .shut_lines import WeightedArcs, load_paths
from .stakes import Stake, Stranded, stakes_of_parts

_LONG_DETOUR = 5.0  # km: a shorter way round is that of a siding or a passing loop
_LEAST_SAVING = 1.0  # km, and
_LEAST_SHARE = 0.01  # of a route: less is within the error of its length
_SEARCHED_NODES = 3_000_000  # destinations × nodes in one search; more are sampled
_FEWEST_DESTINATIONS = 30
_TOO_CLOSE = 1.0  # metres: no two tracks lie this near
_CLEAR_BREAK = 1.5  # a tolerance needs next to no gaps up to this many times as wide


class NearMiss(NamedTuple):
    end: int  # the loose vertex
    segment: int  # that it misses
    metres: float
    stake: Stake
    is_far_by_rail: bool  # its two sides are in different pieces, or a long way round
    pieces: list[int]  # on its two sides
    piece_beyond: int  # which of those it would connect to a longer one; 0 if neither


def near_misses(
    built: NetworkBuild, reach: float, demand: Demand | None, stranded: Stranded
) -> list[NearMiss]:
    if not len(built.vertices.segments) or not len((gaps := _each_once(built, reach)).point):
        return []
    network, sides = _cut_at(built, gaps)
    piece = Connectivity.of(network).component
    on_open_lines = (piece[sides] > 0).all(axis=0)
    detour = np.where(on_open_lines, _ways_round(network, sides, piece), 0)
    figures = np.zeros((len(Stake._fields), len(gaps.point)))
    by_field = dict(zip(Stake._fields, figures))
    beyond, by_field["stations"][:], by_field["track_km"][:] = _cut_off(built, piece, sides, gaps)
    if demand is None:
        by_field["detour_km"][:] = np.where((detour >= _LONG_DETOUR) & (detour < np.inf), detour, 0)
    else:
        access = Access.of(network, built.stations, built.parallel_tracks, built.zones)
        by_field["stranded"][:] = _connected(access, sides, gaps.metres, stranded)
        by_field["diverted"][:], by_field["saved_tkm"][:] = _shortened(access, sides, demand)
    stakes = map(Stake._make, figures.T.tolist())
    columns = gaps.point.tolist(), gaps.segment.tolist(), gaps.metres.tolist()
    is_far, pieces = (detour >= _LONG_DETOUR).tolist(), piece[sides].T.tolist()
    return list(map(NearMiss, *columns, stakes, is_far, pieces, beyond.tolist()))


def closing_tolerance(metres: float) -> float:
    """That which closes a gap of this width: rounded up to a decimetre."""
    return math.ceil(metres * 10.001) / 10


def advised_tolerance(misses: Sequence[NearMiss], reach: float) -> float:
    """The least that closes as many of the gaps that matter as the evidence allows; or 0.

    Slips of drawing are a group of narrow gaps, most of which part the network, with a clear break
    above them. The ends of real sidings come in every width up to that of the search.
    """
    if not misses:
        return 0.0
    misses = sorted(misses, key=lambda miss: miss.metres)
    metres = np.array([miss.metres for miss in misses])
    closed = np.searchsorted(metres, metres, "right")
    next_wider = np.searchsorted(metres, _CLEAR_BREAK * metres, "right") - closed
    slips = np.cumsum([miss.is_far_by_rail or miss.metres <= _TOO_CLOSE for miss in misses])
    is_break = (10 * next_wider <= closed) & (_CLEAR_BREAK * metres <= reach)
    is_safe = (is_break & (3 * slips[closed - 1] >= 2 * closed)) | (metres <= _TOO_CLOSE)
    widest = metres[is_safe].max(initial=0)
    needed = (miss.metres for miss in misses if any(miss.stake) and miss.metres <= widest)
    return closing_tolerance(max(needed, default=0))


def _each_once(built: NetworkBuild, reach: float) -> Hits:
    """A gap between two loose ends is found from both."""
    gaps, seen, rows = find_gaps(built.vertices, reach), set(), []
    for row, (end, other) in enumerate(zip(gaps.point, gaps.segment + gaps.along)):
        if (other, end) not in seen:
            seen.add((end, other))
            rows.append(row)
    return gaps.take(np.array(rows, np.int64))


def _cut_at(built: NetworkBuild, gaps: Hits) -> tuple[Network, Ints]:
    """The open arcs with a node at each side of each gap; and those nodes as [side, gap]."""
    network, arcs = built.network, built.arcs
    vertex = np.append(gaps.point, gaps.segment)
    edge, share = built.edges.locate(built.vertices, vertex, np.append(0 * gaps.along, gaps.along))
    node = network.node_count + np.arange(len(edge))
    for each in (built.shut, arcs):  # an edge's end has its node already
        spot, arc = join_on(edge, each.edge)
        for nodes, at in (
            (each.network.tail, each.backward),
            (each.network.head, 1 - each.backward),
        ):
            is_there = share[spot] == at[arc]
            node[spot[is_there]] = nodes[arc[is_there]]
    spot, arc = join_on(np.where(node < network.node_count, -1, edge), arcs.edge)
    every = np.arange(network.arc_count)
    stop = np.concatenate([network.tail, node[spot], network.head])
    along = np.concatenate([0 * every, np.abs(arcs.backward[arc] - share[spot]), 0 * every + 1])
    arc = np.concatenate([every, arc, every])
    order = np.lexsort((along, arc))
    is_part = np.diff(arc[order]) == 0
    start, end = order[:-1][is_part], order[1:][is_part]
    km = network.length_km[arc[start]] * (along[end] - along[start])
    names = np.full(network.node_count + len(edge), "")
    return Network(stop[start], stop[end], km, node_id=names), node.reshape(2, -1)


def _ways_round(network: Network, sides: Ints, piece: Ints) -> Floats:
    """By gap, the km along the track between its sides, in any direction; infinite with no way."""
    graph = lightest_arcs(network, network.length_km)
    km, step = np.full(sides.shape[1], np.inf), max(_SEARCHED_NODES // network.node_count, 1)
    for limit in (_LONG_DETOUR, 20 * _LONG_DETOUR, np.inf):  # most searches can stop early
        gaps = np.flatnonzero(np.isinf(km) & (piece[sides[0]] == piece[sides[1]]))
        for some in (gaps[first : first + step] for first in range(0, len(gaps), step)):
            found = dijkstra(graph, directed=False, indices=sides[0, some], limit=limit)
            km[some] = found[np.arange(len(some)), sides[1, some]]
    return km


def _cut_off(
    built: NetworkBuild, piece: Ints, sides: Ints, gaps: Hits
) -> tuple[Ints, Floats, Floats]:
    """By gap: the piece beyond it, and the stations and km that need it to reach a longer piece."""
    none = Stranded.of(None, np.zeros(0, np.int64))
    held = stakes_of_parts(built, piece[: built.network.node_count], none)
    ends, count = piece[sides], len(held)
    ends[:, (ends == 0).any(axis=0)] = 0  # a gap beside a shut line connects nothing
    graph = WeightedArcs(ends.ravel(), ends[::-1].ravel(), np.tile(1 + gaps.metres, 2))
    group = connected_components(graph.matrix(count), directed=False)[1]
    longest = np.unique(group, return_index=True)[1][group]  # pieces are numbered by length
    amounts = np.array([(stake.stations, stake.track_km) for stake in held]).T
    stations, km = (
        load_paths(graph, count, np.arange(count), longest, each).reshape(2, -1) for each in amounts
    )
    return (ends * (km > 0)).max(axis=0), stations.sum(axis=0), km.sum(axis=0)


def _with_gaps_closed(
    network: Network, sides: Ints, by_arc: Floats, by_gap: Floats
) -> WeightedArcs:
    """Its last arcs are the gaps, one way and then the other."""
    tail, head = np.append(network.tail, sides), np.append(network.head, sides[::-1])
    return WeightedArcs(tail, head, np.concatenate([by_arc, by_gap, by_gap]))


def _connected(access: Access, sides: Ints, metres: Floats, stranded: Stranded) -> Floats:
    """By gap, the tonnes with no path whose way over the fewest and narrowest gaps takes it."""
    network = access.network
    part = Connectivity.of(network).strong_component
    graph = _with_gaps_closed(network, sides, np.full(network.arc_count, 1e-9), 1 + metres)
    graph = graph._replace(tail=part[graph.tail], head=part[graph.head])
    ends = part[access.start[stranded.origin]], part[access.end[stranded.destination]]
    load = load_paths(graph, int(part.max()) + 1, *ends, stranded.tonnes)
    tonnes: Floats = load[network.arc_count :].reshape(2, -1).sum(axis=0)
    return tonnes


def _shortened(access: Access, sides: Ints, demand: Demand) -> Floats:
    """[tonnes or tonne-km saved, gap], of the pairs whose shortest way would take it."""
    network, ends = access.network, np.array([demand.origin, demand.destination])
    most = max(_SEARCHED_NODES // network.node_count, _FEWEST_DESTINATIONS)
    if len(np.unique(demand.destination)) <= 2 * most:
        return _savings(access, sides, ends, demand.volume, 2 * most, beyond=0)
    text = tr(
        "On a network this large, the savings of near misses are rough estimates from a sample."
    )
    log.info(text)
    # A sample of destinations misjudges the gaps near them, so those come from one of origins.
    back = Access(replace(network, tail=network.head, head=network.tail), access.end, access.start)
    there = _savings(access, sides, ends, demand.volume, most, beyond=0.5)
    return there + _savings(back, sides, ends[::-1], demand.volume, most, beyond=0.5)


def _savings(
    access: Access, sides: Ints, ends: Ints, volume: Floats, most: int, beyond: float
) -> Floats:
    """The same from ``most`` destinations, for the gaps ``beyond`` a share of the way from them."""
    network, count, (origins, destinations) = access.network, sides.shape[1], ends
    # A gap has no length. A metre keeps freight off those that gain nothing.
    closed = _with_gaps_closed(network, sides, network.length_km, np.full(count, 1e-3))
    now, then = lightest_arcs(network, network.length_km).T, closed.matrix(network.node_count).T
    now, then, gains = now.tocsr(), then.tocsr(), np.zeros((2, 2 * count))
    tail, head = sides.ravel(), sides[::-1].ravel()
    received = np.bincount(destinations, volume).astype(float)
    for destination, factor in zip(*_sample(received, most)):
        pairs, root = np.flatnonzero(destinations == destination), access.end[destination]
        before = dijkstra(now, indices=root)
        after, onward = dijkstra(then, indices=root, return_predecessors=True)
        pairs = pairs[np.isfinite(before[access.start[origins[pairs]]])]
        origin, tonnes = access.start[origins[pairs]], volume[pairs] * factor
        saving, least = before[origin] - after[origin], _LEAST_SHARE * before[origin]
        pair, gap = _gaps_taken(origin, onward, tail, head)
        # Of several gaps on one way, none saves more than the difference between its two sides.
        with np.errstate(invalid="ignore"):
            km = np.fmin(saving[pair], np.abs(before[tail[gap]] - before[head[gap]]))
        counted = tonnes[pair] * (km >= np.maximum(least[pair], _LEAST_SAVING))
        counted *= after[head[gap]] >= beyond * after[origin[pair]]
        gains += [np.bincount(gap, amount, 2 * count) for amount in (counted, counted * km)]
    both_ways: Floats = gains.reshape(2, 2, count).sum(axis=1)
    return both_ways


def _gaps_taken(origin: Ints, onward: Ints, tail: Ints, head: Ints) -> Ints:
    """Rows of an origin's position and a gap on its way. ``onward`` is each node's next."""
    gap_from = np.full(len(onward), -1)
    taken = np.flatnonzero(onward[tail] == head)
    gap_from[tail[taken]] = taken
    # Each node skips to the next gap or to the root, with jumps that double in length.
    skip = np.where((gap_from >= 0) | (onward < 0), np.arange(len(onward)), onward)
    while ((further := skip[skip]) != skip).any():
        skip = further
    rows, pair, here = [np.zeros((2, 0), np.int64)], np.arange(len(origin)), origin
    while len(pair):
        gap = gap_from[skip[here]]
        pair, gap = pair[gap >= 0], gap[gap >= 0]
        rows.append(np.array([pair, gap]))
        here = head[gap]
    return np.hstack(rows)


def _sample(tonnes: Floats, most: int) -> tuple[Ints, Floats]:
    """At most so many nodes, drawn by their tonnes, and factors that make them stand for all."""
    nodes = np.flatnonzero(tonnes)
    if len(nodes) <= most:
        return nodes, np.ones(len(nodes))
    step = tonnes.sum() / most
    drawn = np.searchsorted(np.cumsum(tonnes), step * (np.arange(most) + 0.5))
    nodes, times = np.unique(drawn, return_counts=True)
    return nodes, times * step / tonnes[nodes]
