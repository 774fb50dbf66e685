"""Each kind of problem that a network can have. The kinds are codes, and are never translated."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..analysis.labels import node_label
from ..arrays import Floats, Ints
from ..problem import SAME_STATION, Problem
from ..text import format_number, join_list, tr
from .build import NetworkBuild, duplicate_arcs
from .connectivity import Connectivity
from .junctions import find_gaps
from .station_features import OFF_NETWORK

NEAR_MISS = "near_miss"
MOST_PAIRS_SHOWN = 1000
_NOWHERE = np.full(2, np.nan)


class Finding(NamedTuple):
    kind: str
    detail: str
    xy: Floats = _NOWHERE
    metres: float = np.nan


def kind_names() -> dict[str, str]:
    return {
        NEAR_MISS: tr("Near misses"),
        "duplicate": tr("Lines stored twice"),
        "stray_piece": tr("Stray pieces"),
        "one_way_trap": tr("One-way traps"),
        "far_station": tr("Stations off the network"),
        "unreachable_pair": tr("Pairs with no path"),
        "unknown_station": tr("Pairs with an unknown station"),
        "no_geometry": tr("Lines with no geometry"),
    }


def near_misses(built: NetworkBuild, reach: float) -> Iterator[Finding]:
    lines, vertices = built.lines, built.vertices
    if not len(vertices.segments):
        return
    gaps, seen = find_gaps(vertices, reach), set()
    for end, segment, along, metres in zip(*gaps):
        other = segment + along  # a vertex, if the gap lies between two loose ends
        if (other, end) not in seen:
            seen.add((end, other))
            one, two = (lines.feature_ids[row] for row in vertices.row[[end, segment]])
            text = tr("Line {one} ends {metres} m from line {other}, and they do not connect.")
            detail = text.format(one=one, other=two, metres=format_number(metres))
            yield Finding(NEAR_MISS, detail, vertices.xy[end], metres)


def undrawn_lines(built: NetworkBuild) -> Iterator[Finding]:
    lines = built.lines
    for row in np.setdiff1d(np.arange(len(lines)), built.vertices.row):
        text = tr("Line {line} has no geometry that can be used.")
        yield Finding("no_geometry", text.format(line=lines.feature_ids[row]))


def duplicates(built: NetworkBuild) -> Iterator[Finding]:
    network, arcs = built.network, duplicate_arcs(built.network)
    copies: dict[frozenset[int], list[int]] = {}
    for arc in arcs.tolist():
        copies.setdefault(frozenset((network.tail[arc], network.head[arc])), []).append(arc)
    first_of = {tuple(np.unique(network.line_id[same])): same[0] for same in copies.values()}
    for lines, arc in first_of.items():
        text = tr("Lines {lines} hold the same stretch more than once, and each adds its capacity.")
        detail = text.format(lines=join_list(lines))
        yield Finding("duplicate", detail, _middle(built, arc))


def stray_pieces(built: NetworkBuild, connectivity: Connectivity) -> Iterator[Finding]:
    network, component = built.network, connectivity.component
    components, first_arc = np.unique(component[network.tail], return_index=True)
    stations = np.bincount(component[built.stations.node], minlength=components[-1] + 1)
    for number, arc in zip(components[1:], first_arc[1:]):
        text = tr(
            "Piece {piece}, with line {line}, is cut off from the main network. Stations: {count}."
        )
        detail = text.format(piece=number, line=network.line_id[arc], count=stations[number])
        yield Finding("stray_piece", detail, _middle(built, arc))


def one_way_traps(built: NetworkBuild, connectivity: Connectivity) -> Iterator[Finding]:
    texts = (
        tr("Freight can reach {node}, but one-way or closed lines let none go back."),
        tr("Freight can leave {node}, but one-way or closed lines let none come back."),
    )
    xy = _node_positions(built)
    for text, nodes in zip(texts, connectivity.traps()):
        for node in nodes:
            yield Finding(
                "one_way_trap", text.format(node=node_label(built.network, node)), xy[node]
            )


def far_stations(built: NetworkBuild, reach: float) -> Iterator[Finding]:
    station_features = built.station_features
    for row in np.flatnonzero(
        (station_features.vertex_id == OFF_NETWORK) | (station_features.metres > reach)
    ):
        if np.isnan(station_features.metres[row]):
            text = tr("Station {station} has neither a position near a line nor a node's id.")
        elif station_features.vertex_id[row] == OFF_NETWORK:
            text = tr("Station {station} is {metres} m from the nearest line.")
        else:
            text = tr("Station {station} is {metres} m from the node with its id.")
        detail = text.format(
            station=station_features.label(row), metres=format_number(station_features.metres[row])
        )
        yield Finding("far_station", detail, station_features.xy[row], station_features.metres[row])


def unreachable_pairs(built: NetworkBuild, problem: Problem, pairs: Ints) -> Iterator[Finding]:
    """The largest of these pairs, each at its origin."""
    demand, xy = problem.demand, _node_positions(built)
    for pair in pairs[np.argsort(-demand.volume[pairs], kind="stable")[:MOST_PAIRS_SHOWN]]:
        nodes = demand.origin[pair], demand.destination[pair]
        origin, destination = (node_label(problem.network, node) for node in nodes)
        text = tr("{tonnes} t from {origin} to {destination} have no path.")
        detail = text.format(
            tonnes=format_number(demand.volume[pair]), origin=origin, destination=destination
        )
        yield Finding("unreachable_pair", detail, xy[nodes[0]])


def unknown_stations(problem: Problem) -> Iterator[Finding]:
    out = problem.left_out
    pairs = np.flatnonzero(out.status != SAME_STATION)
    for pair in pairs[np.argsort(-out.volume[pairs], kind="stable")[:MOST_PAIRS_SHOWN]]:
        text = tr(
            "{tonnes} t from “{origin}” to “{destination}” name an unknown or ambiguous station."
        )
        ends = {"origin": out.origin_id[pair], "destination": out.dest_id[pair]}
        yield Finding(
            "unknown_station", text.format(tonnes=format_number(out.volume[pair]), **ends)
        )


def _middle(built: NetworkBuild, arc: int) -> Floats:
    shapes = built.network.shapes
    xy: Floats = _NOWHERE if shapes is None else shapes.middles(np.array([arc]))[0]
    return xy


def _node_positions(built: NetworkBuild) -> Floats:
    xy, stations = built.network.node_xy, built.stations
    lost = np.isnan(xy[stations.node, 0])
    xy[stations.node[lost]] = np.column_stack([stations.x, stations.y])[lost]
    return xy
