"""Each kind of problem that a network can have. The kinds are codes, and are never translated."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..analysis.summary import node_label
from ..arrays import Floats, Ints
from ..inputs.junctions import find_gaps
from ..inputs.railway import Railway, duplicate_arcs
from ..inputs.sites import OFF_NETWORK
from ..problem import SAME_STATION, Problem
from ..text import amount, listed, tr
from .connectivity import Connectivity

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


def near_misses(railway: Railway, reach: float) -> Iterator[Finding]:
    lines, track = railway.lines, railway.track
    if not len(track.segments):
        return
    gaps, seen = find_gaps(track, reach), set()
    for end, segment, along, metres in zip(*gaps):
        other = segment + along  # a vertex, if the gap lies between two loose ends
        if (other, end) not in seen:
            seen.add((end, other))
            one, two = (lines.feature_ids[row] for row in track.row[[end, segment]])
            text = tr("Line {one} ends {metres} m from line {other}, and they do not connect.")
            detail = text.format(one=one, other=two, metres=amount(metres))
            yield Finding(NEAR_MISS, detail, track.xy[end], metres)


def undrawn_lines(railway: Railway) -> Iterator[Finding]:
    lines = railway.lines
    for row in np.setdiff1d(np.arange(len(lines)), railway.track.row):
        text = tr("Line {line} has no geometry that can be used.")
        yield Finding("no_geometry", text.format(line=lines.feature_ids[row]))


def duplicates(railway: Railway) -> Iterator[Finding]:
    network, arcs = railway.network, duplicate_arcs(railway.network)
    copies: dict[frozenset[int], list[int]] = {}
    for arc in arcs.tolist():
        copies.setdefault(frozenset((network.tail[arc], network.head[arc])), []).append(arc)
    first_of = {tuple(np.unique(network.line_id[same])): same[0] for same in copies.values()}
    for lines, arc in first_of.items():
        text = tr("Lines {lines} hold the same stretch more than once, and each adds its capacity.")
        detail = text.format(lines=listed(lines))
        yield Finding("duplicate", detail, _middle(railway, arc))


def stray_pieces(railway: Railway, connectivity: Connectivity) -> Iterator[Finding]:
    network, piece = railway.network, connectivity.piece
    pieces, first_arc = np.unique(piece[network.tail], return_index=True)
    stations = np.bincount(piece[railway.stations.node], minlength=pieces[-1] + 1)
    for number, arc in zip(pieces[1:], first_arc[1:]):
        text = tr(
            "Piece {piece}, with line {line}, is cut off from the main network. Stations: {count}."
        )
        detail = text.format(piece=number, line=network.line_id[arc], count=stations[number])
        yield Finding("stray_piece", detail, _middle(railway, arc))


def one_way_traps(railway: Railway, connectivity: Connectivity) -> Iterator[Finding]:
    texts = (
        tr("Freight can reach {node}, but one-way or closed lines let none go back."),
        tr("Freight can leave {node}, but one-way or closed lines let none come back."),
    )
    xy = _node_positions(railway)
    for text, nodes in zip(texts, connectivity.traps()):
        for node in nodes:
            yield Finding(
                "one_way_trap", text.format(node=node_label(railway.network, node)), xy[node]
            )


def far_stations(railway: Railway, reach: float) -> Iterator[Finding]:
    sites = railway.sites
    for row in np.flatnonzero((sites.place == OFF_NETWORK) | (sites.metres > reach)):
        if np.isnan(sites.metres[row]):
            text = tr("Station {station} has neither a position near a line nor a node's id.")
        elif sites.place[row] == OFF_NETWORK:
            text = tr("Station {station} is {metres} m from the nearest line.")
        else:
            text = tr("Station {station} is {metres} m from the node with its id.")
        detail = text.format(station=sites.label(row), metres=amount(sites.metres[row]))
        yield Finding("far_station", detail, sites.xy[row], sites.metres[row])


def unreachable_pairs(railway: Railway, problem: Problem, pairs: Ints) -> Iterator[Finding]:
    """The largest of these pairs, each at its origin."""
    demand, xy = problem.demand, _node_positions(railway)
    for pair in pairs[np.argsort(-demand.volume[pairs], kind="stable")[:MOST_PAIRS_SHOWN]]:
        nodes = demand.origin[pair], demand.destination[pair]
        origin, destination = (node_label(problem.network, node) for node in nodes)
        text = tr("{tonnes} t from {origin} to {destination} have no path.")
        detail = text.format(
            tonnes=amount(demand.volume[pair]), origin=origin, destination=destination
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
        yield Finding("unknown_station", text.format(tonnes=amount(out.volume[pair]), **ends))


def _middle(railway: Railway, arc: int) -> Floats:
    shapes = railway.network.shapes
    xy: Floats = _NOWHERE if shapes is None else shapes.middles(np.array([arc]))[0]
    return xy


def _node_positions(railway: Railway) -> Floats:
    xy, stations = railway.network.node_xy, railway.stations
    lost = np.isnan(xy[stations.node, 0])
    xy[stations.node[lost]] = np.column_stack([stations.x, stations.y])[lost]
    return xy
